import {
  accessSync,
  constants,
  existsSync,
  openSync,
  closeSync,
  fsyncSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFile,
  createReadStream,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { checkFileSize } from '../project/limits';
import { aboutFile, InputError, msg, refuse, type Message } from '../text/message';
import { randomId } from '../threads/bulk';

const NOT_FOUND = msg('There is no such file or folder. Check the path.');
const NOT_ALLOWED = msg('Permission is denied. Change its permissions, or choose another place.');
const FOLDER = msg('It is a folder. Name a file.');
const FAULTS: Record<string, Message> = {
  ENOENT: NOT_FOUND,
  ENOTDIR: NOT_FOUND,
  EACCES: NOT_ALLOWED,
  EPERM: NOT_ALLOWED,
  EROFS: NOT_ALLOWED,
  EISDIR: FOLDER,
  ENOSPC: msg('The disk is full. Free some space, or choose another place.'),
};

/** Words the system's complaints, and puts the path before them. */
const withFile = <T>(path: string, work: () => T | Promise<T>): Promise<T> =>
  aboutFile(path, async () => {
    try {
      return await work();
    } catch (error) {
      const { code = '', syscall, message } = error as NodeJS.ErrnoException;
      if (!syscall) throw error;
      throw new InputError(FAULTS[code] ?? msg('The system refuses it ({cause}).', { cause: message }));
    }
  });

/** Hands a file's bytes to `read`. One over the size limit is refused unread; a pipe, as soon as it passes it. */
export const readFileWith = <T>(path: string, read: (bytes: Uint8Array) => T | Promise<T>): Promise<T> =>
  withFile(path, async () => {
    checkFileSize(statSync(path).size);
    const pieces: Buffer[] = [];
    let size = 0;
    for await (const piece of createReadStream(path, { highWaterMark: 1 << 20 })) {
      checkFileSize((size += piece.length));
      pieces.push(piece);
    }
    return read(Buffer.concat(pieces.splice(0)));
  });

/** Refuses a place that cannot be written, so that no long computation is lost to a slip in a path. */
export const checkWritable = (path: string): Promise<void> =>
  withFile(path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw new InputError(FOLDER);
    if (existing && !existing.isFile()) refuse('It is not an ordinary file. Choose another name.');
    accessSync(existing ? path : dirname(path), constants.W_OK);
  });

const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Writes a file whole or not at all: a fault or Ctrl+C leaves what was there before, and nothing else. */
export const writeWhole = (path: string, content: string | Uint8Array): Promise<void> =>
  withFile(path, async () => {
    const replaces = existsSync(path);
    const target = replaces ? realpathSync(path) : path;
    const draft = join(dirname(target), `.understory-${randomId()}.tmp`);
    const tidy = () => {
      for (const signal of STOP_SIGNALS) process.off(signal, stop);
      rmSync(draft, { force: true });
    };
    const stop = (signal: NodeJS.Signals) => {
      tidy();
      process.kill(process.pid, signal);
    };
    for (const signal of STOP_SIGNALS) process.on(signal, stop);
    try {
      const file = openSync(draft, 'wx', replaces ? statSync(target).mode : undefined);
      try {
        await promisify(writeFile)(file, content);
        fsyncSync(file);
      } finally {
        closeSync(file);
      }
      renameSync(draft, target);
    } finally {
      tidy();
    }
  });
