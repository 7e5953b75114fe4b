import { excerpt, refuse } from '../../text/message';
import { decodeText } from '../text';
import { checkPixelCount, type RasterFile } from './raster-file';

const HEADER_LINE = /^\s*(ncols|nrows|[xy]ll(?:corner|center)|cellsize|d[xy]|nodata(?:_value)?)\s+(\S+)/i;
const HEADER_BYTES = 2048;
const PIECE_BYTES = 1 << 22;
const SPACE = 32;

/** Some programs write a decimal comma. Hexadecimal and empty text, which `Number` accepts, are no values. */
const toNumber = (word: string): number | undefined =>
  /^[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d+)?$/i.test(word)
    ? Number(word.replace(',', '.'))
    : /^-?nan$/i.test(word)
      ? NaN
      : undefined;

/** As plain ASCII, whatever a text editor saved it as. */
const asAscii = (bytes: Uint8Array): Uint8Array =>
  bytes[0] > 127 || bytes.subarray(0, 2).includes(0) ? new TextEncoder().encode(decodeText(bytes)) : bytes;

function readHeader(bytes: Uint8Array) {
  const values = new Map<string, number | undefined>();
  const text = new TextDecoder('latin1').decode(bytes.subarray(0, HEADER_BYTES));
  let end = 0;
  for (let line; (line = HEADER_LINE.exec(text.slice(end))); end += line[0].length)
    values.set(line[1].toLowerCase().replace('_value', ''), toNumber(line[2]));
  const need = (...keys: string[]): number =>
    keys.map((key) => values.get(key)).find(Number.isFinite) ??
    refuse('Its header has no number for {key}. Export it again as an Esri ASCII grid.', { key: keys[0] });
  const [columns, rows, width, height] = [
    need('ncols'),
    need('nrows'),
    need('cellsize', 'dx'),
    need('cellsize', 'dy'),
  ];
  if (!(columns > 0 && rows > 0 && width > 0 && height > 0) || columns % 1 || rows % 1)
    refuse('Its header gives an impossible size. Export it again as an Esri ASCII grid.');
  const west = need('xllcorner', 'xllcenter') - (values.has('xllcenter') ? width / 2 : 0);
  const south = need('yllcorner', 'yllcenter') - (values.has('yllcenter') ? height / 2 : 0);
  return { columns, rows, width, height, west, south, end, noData: values.get('nodata') };
}

/** An Esri ASCII grid: a few lines of header, and then the values from the north row down, however they are wrapped. */
export function openAsciiGrid(file: Uint8Array): RasterFile {
  const bytes = asAscii(file);
  const { columns, rows, width, height, west, south, end, noData } = readHeader(bytes);
  checkPixelCount(columns, rows);
  const refuseCount = (count: number): never =>
    refuse(
      'It holds {count} values, where its header promises {wanted}. It is cut short or damaged; export it again.',
      {
        count,
        wanted: columns * rows,
      },
    );
  return {
    columns,
    rows,
    bands: 1,
    picture: false,
    transform: [west, width, 0, south + rows * height, 0, -height],
    async readBand(_, onProgress) {
      // No value takes fewer than two bytes, so a false header cannot claim memory.
      const values = new Float32Array(Math.min(columns * rows, bytes.length >> 1));
      let count = 0;
      for (let from = end, to; from < bytes.length; from = to) {
        for (to = from + PIECE_BYTES; bytes[to] > SPACE;) to++;
        for (const word of new TextDecoder().decode(bytes.subarray(from, to)).match(/[^\s\x1a]+/g) ?? []) {
          const value =
            toNumber(word) ??
            refuse('Row {row} holds "{text}", which is not a number. Mend it, or export the grid again.', {
              row: Math.floor(count / columns) + 1,
              text: excerpt(word),
            });
          values[count++] = value === noData || Math.abs(value) > 1e30 ? NaN : value;
        }
        onProgress?.(Math.min(1, to / bytes.length));
      }
      return count === columns * rows ? values : refuseCount(count);
    },
  };
}
