import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { runCommandLine } from '@/lib/cli/run';

/** The built command, as users get it. */
export const CLI = resolve('dist/cli.js');

async function runCaptured(folder: string, args: string[]) {
  const printed = { stdout: '', stderr: '' };
  const spies = Object.keys(printed).map((name) =>
    vi.spyOn(process[name], 'write').mockImplementation((text) => Boolean((printed[name] += text))),
  );
  const before = process.cwd();
  process.chdir(folder);
  try {
    return { status: await runCommandLine(args), ...printed };
  } finally {
    process.chdir(before);
    for (const spy of spies) spy.mockRestore();
  }
}

let running: Promise<unknown> = Promise.resolve();

/** Runs a command in this process, and gives its exit code and all that it printed. Commands take turns, since they share its output. */
export function understoryIn(folder: string, ...args: string[]) {
  const result = running.then(() => runCaptured(folder, args));
  running = result.catch(() => undefined);
  return result;
}

export const understory = (...args: string[]) => understoryIn('.', ...args);

/** Starts the built command in a process of its own, for what needs one, such as signals and pipes. It is stopped when the test ends. */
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
