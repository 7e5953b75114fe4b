import { refuse } from '../text/message';

const OPENING = 'version https://git-lfs.github.com/spec/';

/** Gives the bytes back, unless they are what Git leaves in place of a large file that it has not fetched. */
export function unlessLfsPointer(bytes: Uint8Array): Uint8Array {
  if (new TextDecoder().decode(bytes.subarray(0, OPENING.length + 3)).startsWith(OPENING))
    refuse(
      'It is a Git LFS pointer: a note that stands in for the real file. Run "git lfs pull", or download the file itself.',
    );
  return bytes;
}
