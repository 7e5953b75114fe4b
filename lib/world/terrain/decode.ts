import { HIGHEST_M } from '../../import/terrain/elevation';
import { decodeWebp, isWebp, losslessSize } from './webp';

const LARGEST_PIXELS = 1024;
/** Below the deepest trench. */
const DEEPEST_M = -11_500;

/** Three or four bytes for each pixel of a square picture, if its side `fits`. That is checked before a library allocates by it. */
async function readPixels(bytes: Uint8Array, fits: (side: number) => boolean) {
  const square = ([side, other]: number[] = []) => (side === other && fits(side) ? side : undefined);
  if (isWebp(bytes)) {
    const side = square(losslessSize(bytes));
    const data = side && (await decodeWebp(bytes));
    return data ? { side, data } : undefined;
  }
  const { decode, convertIndexedToRgb } = await import('fast-png');
  try {
    const header = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const side = square([header.getUint32(16), header.getUint32(20)]);
    const png = side && decode(bytes, { checkCrc: true });
    if (!png || png.depth > 8) return undefined;
    return { side, data: png.palette && png.channels === 1 ? convertIndexedToRgb(png) : png.data };
  } catch {
    return undefined;
  }
}

/**
 * A PNG or a lossless WebP as a square of heights, north row first: 256 · red + green + blue / 256 − 32768 metres.
 * Larger tiles are averaged down. Undefined if the bytes are damaged or are some other picture.
 */
export async function decodeTile(bytes: Uint8Array, pixels: number): Promise<Float32Array | undefined> {
  const picture = await readPixels(
    bytes,
    (side) => side > 0 && side % pixels === 0 && side <= LARGEST_PIXELS,
  );
  if (!picture) return undefined;
  const { side, data } = picture;
  const [scale, channels] = [side / pixels, data.length / side ** 2];
  if (channels !== 3 && channels !== 4) return undefined;
  const heightsM = new Float32Array(pixels ** 2);
  let impossible = 0;
  for (let i = 0, at = 0; i < side ** 2; i++, at += channels) {
    const heightM = 256 * data[at] + data[at + 1] + data[at + 2] / 256 - 32768;
    const blank = heightM === -32768 || (channels === 4 && data[at + 3] === 0);
    const wrong = !blank && (heightM < DEEPEST_M || heightM > HIGHEST_M);
    if (wrong) impossible++;
    const cell = Math.floor(i / side / scale) * pixels + Math.floor((i % side) / scale);
    heightsM[cell] += blank || wrong ? NaN : heightM / scale ** 2;
  }
  return impossible > side ** 2 / 100 ? undefined : heightsM;
}
