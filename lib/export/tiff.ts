/** A tag's number, its type, and its values. */
export type TiffTag = [number, 'short' | 'long' | 'double', number[]] | [number, 'text', string];

const TYPES = {
  text: { code: 2, bytes: 1, set: 'setUint8' },
  short: { code: 3, bytes: 2, set: 'setUint16' },
  long: { code: 4, bytes: 4, set: 'setUint32' },
  double: { code: 12, bytes: 8, set: 'setFloat64' },
} as const;

const [STRIP_OFFSETS, STRIP_BYTE_COUNTS] = [273, 279];
const [HEADER_BYTES, ENTRY_BYTES] = [8, 12];

/** TIFF's text is 7-bit ASCII, ended by a zero. */
function encodeAscii(text: string): number[] {
  const plain = text
    .normalize('NFKD')
    .replaceAll('©', '(c)')
    .replaceAll('’', "'")
    .replace(/\p{Pd}/gu, '-')
    .replace(/\p{M}/gu, '')
    .replace(/[^\n -~]/gu, '?');
  return [...new TextEncoder().encode(plain), 0];
}

/** The pieces of a little-endian TIFF 6.0 file with one image. */
export function tiffFile(tags: TiffTag[], strips: Uint8Array[]): Uint8Array[] {
  const offsets = strips.map(() => 0);
  const all: TiffTag[] = [
    ...tags,
    [STRIP_OFFSETS, 'long', offsets],
    [STRIP_BYTE_COUNTS, 'long', strips.map(({ length }) => length)],
  ];
  let size = HEADER_BYTES + 2 + ENTRY_BYTES * all.length + 4;
  const entries = all
    .sort(([a], [b]) => a - b)
    .map(([id, type, given], i) => {
      const values = typeof given === 'string' ? encodeAscii(given) : given;
      const bytes = values.length * TYPES[type].bytes;
      const entryAt = HEADER_BYTES + 2 + ENTRY_BYTES * i;
      // Up to four bytes stand in the entry itself. The rest follow the entries, each on an even byte.
      const valuesAt = bytes > 4 ? size : entryAt + 8;
      if (bytes > 4) size += bytes + (bytes % 2);
      return { id, values, entryAt, valuesAt, ...TYPES[type] };
    });
  strips.forEach((_, i) => (offsets[i] = i ? offsets[i - 1] + strips[i - 1].length : size));

  const head = new Uint8Array(size);
  head.set([0x49, 0x49, 42, 0, HEADER_BYTES]);
  const view = new DataView(head.buffer);
  view.setUint16(HEADER_BYTES, entries.length, true);
  for (const { id, values, entryAt, valuesAt, code, bytes, set } of entries) {
    view.setUint16(entryAt, id, true);
    view.setUint16(entryAt + 2, code, true);
    view.setUint32(entryAt + 4, values.length, true);
    if (valuesAt !== entryAt + 8) view.setUint32(entryAt + 8, valuesAt, true);
    values.forEach((value, i) => view[set](valuesAt + i * bytes, value, true));
  }
  return [head, ...strips];
}
