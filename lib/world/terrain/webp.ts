import { lazy } from '../../cache/lazy';
import { fromBase64 } from '../../text/base64';

/** A browser's own decoder gives its pixels only through a canvas, which privacy modes perturb. */
const loadDecoder = lazy(async () => {
  const [{ default: create }, code] = await Promise.all([
    import('@jsquash/webp/codec/dec/webp_dec.js'),
    import('./webp-code.json'),
  ]);
  // Without `locateFile`, it would work out an address for the code that it is handed.
  const options = { wasmBinary: fromBase64(code.default), locateFile: () => '', printErr: () => undefined };
  return create(options);
});

const textAt = (bytes: Uint8Array, at: number) => String.fromCharCode(...bytes.subarray(at, at + 4));

export const isWebp = (bytes: Uint8Array): boolean =>
  textAt(bytes, 0) === 'RIFF' && textAt(bytes, 8) === 'WEBP';

/** The width and height of a lossless picture. A lossy one has none, since its colours are hundreds of metres out. */
export function losslessSize(bytes: Uint8Array): [number, number] | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 12; at + 13 <= bytes.length; at += 8 + 2 * Math.ceil(view.getUint32(at + 4, true) / 2)) {
    if (textAt(bytes, at) !== 'VP8L') continue;
    const bits = view.getUint32(at + 9, true);
    return [(bits & 0x3fff) + 1, ((bits >> 14) & 0x3fff) + 1];
  }
  return undefined;
}

/** Red, green, blue and alpha. Nothing if the file is damaged. */
export const decodeWebp = async (bytes: Uint8Array): Promise<Uint8ClampedArray | undefined> =>
  (await loadDecoder()).decode(bytes.slice())?.data;
