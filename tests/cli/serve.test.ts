import { once } from 'node:events';
import { cpSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { expect, it } from 'vitest';
import { CLI, startUnderstory } from '../support/cli';
import { scratchFolder } from '../support/scratch';

// The built command beside a stand-in site, as a package is laid out.
const { file } = scratchFolder();
for (const name of ['dist', 'bare/dist']) cpSync(dirname(CLI), file(name), { recursive: true });
mkdirSync(file('out'));
file('package.json', { type: 'module' });
file('out/index.html', '<h1>Site</h1>');
file('out/map.mjs', 'export {};');

const start = (args, env = {}) => startUnderstory(['serve', ...args], env, file('dist/cli.js'));

async function addressOf({ child, ended }) {
  const [line] = await Promise.race([
    once(child.stdout, 'data'),
    ended.then(({ stderr }) => Promise.reject(new Error(stderr))),
  ]);
  return new URL(/http:\S+/.exec(line)[0]);
}

it('serves the site, and only the site, on loopback', async () => {
  const address = await addressOf(start(['--port', '0']));
  expect(address.hostname).toBe('127.0.0.1');
  expect(await (await fetch(address)).text()).toBe('<h1>Site</h1>');
  expect((await fetch(`${address}map.mjs`)).headers.get('content-type')).toMatch(/javascript/);
  for (const path of ['absent', '..%2fpackage.json', '%'])
    expect((await fetch(address + path)).status).toBe(404);
});

it('refuses a busy port that was asked for, by option or by PORT', async () => {
  const { port } = await addressOf(start([], { PORT: '0' }));
  for (const { ended } of [start(['--port', port]), start([], { PORT: port })])
    expect(await ended).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`Port ${port} is in use`),
    });
});

it('moves on to a free port when none was asked for', async () => {
  const first = Number((await addressOf(start([]))).port);
  expect(first).toBeGreaterThanOrEqual(3000);
  expect(Number((await addressOf(start([]))).port)).toBeGreaterThan(first);
});

it('says how to build a missing site', async () => {
  const { ended } = startUnderstory(['serve', '--port', '0'], {}, file('bare/dist/cli.js'));
  expect(await ended).toMatchObject({ status: 1, stderr: expect.stringContaining('npm run build') });
});
