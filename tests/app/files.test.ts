import { strToU8, zipSync } from 'fflate';
import { expect, test, vi } from 'vitest';
import { importName } from '@/app/_import/name';
import { countTrees } from '@/lib/forest/tree-set';
import { smallProject } from '../support/cli';
import { openTab } from './browser';

const trees = (count) =>
  ['lat,lon,dbh_cm', ...Array.from({ length: count }, (_, i) => `${1 + i / 1e4},2,30`)].join('\n');
const NODES = 'name,lat,lon,power_dbm,gain_dbi\nGate,1,2,20,3';
const filesOf = (contents) => Object.entries(contents).map(([name, content]) => new File([content], name));
const zipOf = (contents) =>
  zipSync(Object.fromEntries(Object.entries(contents).map(([name, text]) => [name, strToU8(text)])));

/** Node, unlike a browser, loses a file's name in a message. So workers for tasks get theirs without a copy. */
async function keepFilesWhole() {
  const { expose } = await import('@/lib/threads/remote');
  const { tasks } = await import('@/app/_workers/tasks');
  const Others = Worker;
  vi.stubGlobal('Worker', function (address) {
    if (!/tasks\.worker/.test(address)) return new Others(address);
    const [page, worker] = [new EventTarget(), new EventTarget()];
    const postTo = (end) => (data) =>
      queueMicrotask(() => end.dispatchEvent(new MessageEvent('message', { data })));
    expose(tasks, Object.assign(worker, { postMessage: postTo(page) }));
    return Object.assign(page, { postMessage: postTo(worker), terminate() {} });
  });
}

test('files that come together are each offered under their own name, after their plan', async () => {
  const app = await openTab();
  await keepFilesWhole();
  async function next() {
    await vi.waitFor(() => expect(app.useImport.getState().open?.busy).toBe(false), {
      timeout: 30_000,
      interval: 5,
    });
    const { open } = app.useImport.getState();
    app.closeImport();
    return [importName(open), open.purpose, open.reading?.trees && countTrees(open.reading.trees)];
  }
  const opening = app.openFiles(
    filesOf({
      'north.csv': trees(2),
      'empty.csv': '',
      'broken.understory.json': '{',
      'nodes.csv': NODES,
      'plots.zip': zipOf({
        'all/east.csv': trees(3),
        'all/west.csv': trees(4),
        'all/readme.txt': 'Two plots',
      }),
      'plan.json': JSON.stringify(smallProject({ name: 'Dropped' })),
    }),
  );
  expect(await next()).toEqual(['north', 'forest', 2]);
  expect(app.currentPlan().name).toBe('Dropped');
  expect(app.notices()).toEqual([expect.stringContaining('broken.understory.json')]);
  expect([await next(), await next(), await next(), await next()]).toEqual([
    ['empty', 'forest', undefined],
    ['nodes', 'transmitters', undefined],
    ['east', 'forest', 3],
    ['west', 'forest', 4],
  ]);
  await opening;

  const collection = Object.fromEntries([...'abcde'].map((name) => [`${name}.csv`, 'note,by\nDry,Ana']));
  void app.openFiles(filesOf({ 'all.zip': zipOf({ ...collection, 'census.csv': trees(5) }) }));
  expect(await next()).toEqual(['census', 'forest', 5]);

  void app.openFiles(filesOf({ 'a.csv': trees(1), 'b.csv': trees(2) }), 'candidates');
  expect([await next(), await next()]).toEqual([
    ['a', 'candidates', undefined],
    ['b', 'candidates', undefined],
  ]);
});

test('a file ends the wait for the other radio to be marked', async () => {
  const app = await openTab();
  await keepFilesWhole();
  app.chooseTool('receiver');
  app.startImport(filesOf({ 'nodes.csv': NODES }));
  expect(app.useWorkspace.getState().tool).toBe('select');
  await vi.waitFor(() => expect(app.useImport.getState().open?.busy).toBe(false), 30_000);
});
