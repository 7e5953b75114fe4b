/** At four bytes a letter, this leaves room for an extension within the usual 255 bytes. */
const MAX_LETTERS = 56;
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/;

/** A file name that every system accepts, from a plan's name and an extension such as `.geojson`. */
export function safeFileName(name: string, extension: string): string {
  const words = name
    .normalize()
    .toLowerCase()
    .match(/[\p{L}\p{M}\p{N}]+/gu) ?? ['plan'];
  const stem = [...words.join('-')].slice(0, MAX_LETTERS).join('').replace(/-$/, '');
  return `${WINDOWS_DEVICE.test(stem) ? `${stem}-plan` : stem}.${extension.replace(/^\./, '')}`;
}
