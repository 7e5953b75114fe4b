import {
  closeSync,
  existsSync,
  fsync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFile,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { promisify } from 'node:util';
import type { ExportFile } from '../export/writers';
import { randomId } from '../threads/bulk';
import { withFile } from './files';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

export type FileToWrite = [path: string, content: ExportFile['content']];

/** Signals reach their listeners when the event loop polls, which it does between two of these turns. */
async function hearSignals(): Promise<void> {
  await setImmediate();
  await setImmediate();
}

/** Runs `tidy` however `work` ends, also on Ctrl+C, which then stops the process as it would have. */
async function tidying(tidy: () => void, work: () => Promise<void>): Promise<void> {
  function finish(): void {
    try {
      tidy();
    } finally {
      // Not before: a second Ctrl+C would cut the tidying short.
      process.off('exit', tidy);
      for (const signal of STOP_SIGNALS) process.off(signal, stop);
    }
  }
  function stop(signal: NodeJS.Signals): void {
    finish();
    process.kill(process.pid, signal);
  }
  process.on('exit', tidy);
  for (const signal of STOP_SIGNALS) process.on(signal, stop);
  try {
    await work();
  } finally {
    // A signal that is still waiting would be lost with its listener.
    await hearSignals();
    finish();
  }
}

/** Writes all the files whole, or none: a fault or Ctrl+C leaves what was there before, and nothing else. */
export function writeWhole(files: Iterable<FileToWrite>): Promise<void> {
  const drafts: { path: string; draft: string; target: string }[] = [];

  async function writeDraft([path, content]: FileToWrite): Promise<void> {
    const replaces = existsSync(path);
    const target = replaces ? realpathSync(path) : path;
    const draft = join(dirname(target), `.understory-${randomId()}.tmp`);
    // Opened at once, so that no draft can appear after the tidying.
    const file = openSync(draft, 'wx', replaces ? statSync(target).mode : undefined);
    drafts.push({ path, draft, target });
    try {
      for (const piece of [content].flat()) await promisify(writeFile)(file, piece);
      await promisify(fsync)(file);
    } finally {
      closeSync(file);
    }
  }

  return tidying(
    () => drafts.forEach(({ draft }) => rmSync(draft, { force: true })),
    async () => {
      for (const file of files) await withFile(file[0], () => writeDraft(file));
      await hearSignals();
      // The event loop does not turn here, so no signal comes between two files.
      for (const { path, draft, target } of drafts) await withFile(path, () => renameSync(draft, target));
    },
  );
}
