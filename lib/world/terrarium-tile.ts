import { HIGHEST_M } from '../import/terrain/elevation';

export const TILE_PIXELS = 256;
const LARGEST_PIXELS = 1024;
/** Below the deepest trench. */
const DEEPEST_M = -11_500;

/**
 * A Terrarium PNG as 256 × 256 heights, north row first: 256 · red + green + blue / 256 − 32768 metres.
 * Larger tiles are averaged down. Undefined if the bytes are damaged or are some other picture.
 */
export async function decodeTile(bytes: Uint8Array): Promise<Float32Array | undefined> {
  const { decode, convertIndexedToRgb } = await import('fast-png');
  try {
    // The size is checked before the library allocates by it.
    const header = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const side = header.getUint32(16);
    const scale = side / TILE_PIXELS;
    if (!side || side % TILE_PIXELS || side > LARGEST_PIXELS || header.getUint32(20) !== side)
      return undefined;
    const png = decode(bytes, { checkCrc: true });
    const data = png.palette && png.channels === 1 ? convertIndexedToRgb(png) : png.data;
    const channels = data.length / side ** 2;
    if (png.depth > 8 || (channels !== 3 && channels !== 4)) return undefined;
    const heightsM = new Float32Array(TILE_PIXELS ** 2);
    let impossible = 0;
    for (let i = 0, at = 0; i < side ** 2; i++, at += channels) {
      const heightM = 256 * data[at] + data[at + 1] + data[at + 2] / 256 - 32768;
      const blank = heightM === -32768 || (channels === 4 && data[at + 3] === 0);
      const wrong = !blank && (heightM < DEEPEST_M || heightM > HIGHEST_M);
      if (wrong) impossible++;
      const [column, row] = [Math.floor((i % side) / scale), Math.floor(i / side / scale)];
      heightsM[row * TILE_PIXELS + column] += blank || wrong ? NaN : heightM / scale ** 2;
    }
    return impossible > side ** 2 / 100 ? undefined : heightsM;
  } catch {
    return undefined;
  }
}
