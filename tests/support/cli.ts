import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { onTestFinished } from 'vitest';

/** The built command, as users get it. */
export const CLI = resolve('dist/cli.js');

export function understory(...args: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...args], {
    encoding: 'utf8',
    maxBuffer: 1e8,
    timeout: 100_000,
  });
  return { status, stdout, stderr };
}

/** Starts the command without waiting for it. It is stopped when the test ends. */
export function startUnderstory(args: string[], env = {}, cli = CLI) {
  const child = spawn(process.execPath, [cli, ...args], { env: { ...process.env, PORT: '', ...env } });
  onTestFinished(() => void child.kill());
  let stderr = '';
  child.stderr.on('data', (text) => (stderr += text));
  const ended = once(child, 'close').then(([status, signal]) => ({ status, signal, stderr }));
  return { child, ended };
}

/** The smallest project file, with a quick map. */
export const smallProject = (changes = {}) => ({
  format: 'understory',
  version: 1,
  radio: { frequencyMHz: 169.87 },
  transmitters: [{ id: 'base', position: [0, 0] }],
  grid: { radiusM: 50, cellM: 1 },
  ...changes,
});
