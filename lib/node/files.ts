import { accessSync, constants, statSync } from 'node:fs';
import { open, type FileHandle } from 'node:fs/promises';
import { dirname } from 'node:path';
import { unlessLfsPointer } from '../import/lfs-pointer';
import { checkFileSize } from '../plan/limits';
import { aboutFile, InputError, msg, refuse, type Message } from '../text/message';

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
export const withFile = <T>(path: string, work: () => T | Promise<T>): Promise<T> =>
  aboutFile(path, async () => {
    try {
      return await work();
    } catch (error) {
      const { code = '', syscall, message } = error as NodeJS.ErrnoException;
      if (!syscall) throw error;
      throw new InputError(FAULTS[code] ?? msg('The system refuses it ({cause}).', { cause: message }));
    }
  });

const PIECE_BYTES = 1 << 16;

/** An ordinary file comes in one piece, so that it is in memory only once. A pipe has no size, and comes in many. */
async function readAll(file: FileHandle): Promise<Uint8Array> {
  const stated = (await file.stat()).size;
  checkFileSize(stated);
  const pieces: Uint8Array[] = [];
  for (let size = 0; ;) {
    const buffer = Buffer.allocUnsafeSlow(size < stated ? stated - size : PIECE_BYTES);
    const { bytesRead } = await file.read(buffer, 0, buffer.length);
    if (!bytesRead) return pieces.length === 1 ? pieces[0] : Buffer.concat(pieces);
    checkFileSize((size += bytesRead));
    pieces.push(bytesRead === buffer.length ? buffer : Buffer.from(buffer.subarray(0, bytesRead)));
  }
}

/** Hands a file's bytes to `read`. One over the size limit is refused unread; a pipe, as soon as it passes it. */
export const readFileWith = <T>(path: string, read: (bytes: Uint8Array) => T | Promise<T>): Promise<T> =>
  withFile(path, async () => {
    const file = await open(path);
    return read(unlessLfsPointer(await readAll(file).finally(() => file.close())));
  });

/** Refuses a place that cannot be written, so that no long computation is lost to a slip in a path. */
export const checkWritable = (path: string): Promise<void> =>
  withFile(path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing?.isDirectory()) throw new InputError(FOLDER);
    if (existing && !existing.isFile()) refuse('It is not an ordinary file. Choose another name.');
    accessSync(existing ? path : dirname(path), constants.W_OK);
  });
