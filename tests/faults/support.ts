import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { CLI } from '../support/cli';

export const faultPath = (...path: string[]) => join('tests/fixtures/faults', ...path);

/** Runs the built command in the folder of a fault. */
export async function runIn(folder: string, command: string, ...more: string[]) {
  const child = spawn(process.execPath, [CLI, ...command.split(' '), ...more], { cwd: faultPath(folder) });
  const [stdout, stderr, [status]] = await Promise.all([
    text(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ]);
  return { status, stdout, stderr };
}

export async function jsonIn(folder: string, command: string, ...more: string[]) {
  const { status, stdout, stderr } = await runIn(folder, command, ...more, '--json');
  if (status) throw new Error(stderr);
  return JSON.parse(stdout);
}
