import { join } from 'node:path';
import { understoryIn } from '../support/cli';

export const faultPath = (...path: string[]) => join(import.meta.dirname, '../fixtures/faults', ...path);

/** Runs a command in the folder of a fault. */
export const runIn = (folder: string, command: string, ...more: string[]) =>
  understoryIn(faultPath(folder), ...command.split(' '), ...more);

export async function jsonIn(folder: string, command: string, ...more: string[]) {
  const { status, stdout, stderr } = await runIn(folder, command, ...more, '--json');
  if (status) throw new Error(stderr);
  return JSON.parse(stdout);
}
