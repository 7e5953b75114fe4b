/** @module-tag long */
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { smallProject, startUnderstory, understory } from '../support/cli';
import { scratchFolder } from '../support/scratch';

const { file } = scratchFolder();
const project = file('plan.json', smallProject({ receivers: [{ position: [0.0001, 0] }] }));
const points = file('points.csv', 'latitude,longitude\n0.0001,0.0001\n0.0002,0.0001\n');
const HOOK = new URL('../support/interrupt.js', import.meta.url);

/** A folder with an older file under the first of some names. */
function outputs(...names: string[]) {
  const folder = mkdtempSync(file('out'));
  writeFileSync(join(folder, names[0]), 'old');
  return {
    flags: names.flatMap((name) => ['--out', join(folder, name)]),
    contents: () =>
      Object.fromEntries(
        readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'latin1')]),
      ),
  };
}

const interrupted = (args: string[], SIGNAL: string, STEP: string, NTH: number) =>
  startUnderstory(args, { NODE_OPTIONS: `--import ${HOOK}`, SIGNAL, STEP, NTH: String(NTH) }).ended;

it.each([
  ['reading', 'SIGINT', 'open', 1],
  ['computing', 'SIGINT', 'postMessage', 1],
  ['opening a draft', 'SIGINT', 'openSync', 1],
  ['writing', 'SIGTERM', 'writeFile', 3],
  ['flushing', 'SIGHUP', 'fsync', 1],
  ['closing the last draft', 'SIGINT', 'closeSync', 2],
])('stops, and leaves only the older file, when interrupted while %s', async (_, signal, step, nth) => {
  const { flags, contents } = outputs('map.geojson', 'map.csv');
  expect(await interrupted(['coverage', project, ...flags], signal, step, nth)).toMatchObject({ signal });
  expect(contents()).toEqual({ 'map.geojson': 'old' });
});

it('finishes the whole set, and then stops, once one file has taken its name', async () => {
  const [whole, stopped] = [outputs('map.png'), outputs('map.png')];
  await understory('coverage', project, ...whole.flags);
  const ended = await interrupted(['coverage', project, ...stopped.flags], 'SIGINT', 'renameSync', 1);
  expect(ended.signal).toBe('SIGINT');
  expect(Object.keys(whole.contents()).length).toBeGreaterThan(1);
  expect(stopped.contents()).toEqual(whole.contents());
});

it.each([
  ['trees', [points], 'trees.csv'],
  ['links', [project], 'links.csv'],
  ['place', [project, '--targets', points], 'placed.understory.json'],
])('keeps the older file when %s is interrupted', async (command, args, name) => {
  const { flags, contents } = outputs(name);
  const { signal } = await interrupted([command, ...args, ...flags], 'SIGINT', 'writeFile', 1);
  expect(signal).toBe('SIGINT');
  expect(contents()).toEqual({ [name]: 'old' });
});

it('writes its file even when the reader of its results has left', async () => {
  const { flags, contents } = outputs('placed.understory.json');
  const { child, ended } = startUnderstory(['place', project, '--targets', points, ...flags]);
  child.stdout.destroy();
  expect((await ended).status).toBe(0);
  expect(contents()).toEqual({ 'placed.understory.json': expect.stringContaining('"transmitters"') });
});
