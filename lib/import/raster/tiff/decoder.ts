// The geotiff package's LZW loops until memory runs out on damaged data, its predictors misread
// big-endian and 64-bit samples, and its LERC turns gaps into zeros. These stand in for all three.
import type { GeoTIFFImage, Pool } from 'geotiff';

const LZW = 5;
const LERC = 34887;
/** The compressions that a LERC block may be wrapped in: none, Deflate and Zstandard. */
const LERC_WRAPPINGS = [1, 8, 50000];
const CLEAR = 256;
const END = 257;

/** TIFF 6.0, section 13. Each table entry is a stretch of the output so far. */
function unpackLzw(input: Uint8Array, maxBytes: number): Uint8Array<ArrayBuffer> {
  const output = new Uint8Array(maxBytes);
  const starts = new Uint32Array(4097);
  let next = END + 1;
  let size = 0;
  for (let bit = 0; size < maxBytes;) {
    const width = Math.min(12, 32 - Math.clz32(next));
    if (bit + width > input.length * 8) break;
    const at = Math.floor(bit / 8);
    const code =
      (((input[at] << 16) | (input[at + 1] << 8) | input[at + 2]) >> (24 - width - (bit % 8))) &
      ((1 << width) - 1);
    bit += width;
    if (code === END) break;
    if (code === CLEAR) {
      next = END + 1;
      continue;
    }
    if (code >= next) throw new Error('Unknown LZW code');
    if (next < starts.length) starts[next++] = size;
    if (code < CLEAR) output[size++] = code;
    else
      for (let from = starts[code]; from <= starts[code + 1] && size < maxBytes; from++)
        output[size++] = output[from];
  }
  return output.subarray(0, size);
}

/** Predictor 2: each sample is stored as its difference from the pixel before. */
function addSamples(row: Uint8Array, sampleBytes: number, samples: number, little: boolean): void {
  const back = sampleBytes * samples;
  for (let start = back; start < row.length; start += sampleBytes)
    for (let i = 0, sum = 0; i < sampleBytes; i++) {
      const at = start + (little ? i : sampleBytes - 1 - i);
      row[at] = sum = row[at] + row[at - back] + (sum >> 8);
    }
}

/** Predictor 3: bytes are grouped by significance, highest first, then differenced. */
function addFloats(row: Uint8Array, sampleBytes: number, samples: number, little: boolean): void {
  const grouped = row.slice();
  addSamples(grouped, 1, samples, little);
  const count = row.length / sampleBytes;
  for (let byte = 0; byte < sampleBytes; byte++)
    for (let i = 0; i < count; i++)
      row[i * sampleBytes + (little ? sampleBytes - 1 - byte : byte)] = grouped[byte * count + i];
}

/** To pass to `readRasters` as its pool. It works on the calling thread. */
export function decoderFor(image: GeoTIFFImage): Pool {
  const samples = image.planarConfiguration === 2 ? 1 : image.getSamplesPerPixel();
  const sampleBytes = image.getSampleByteSize(0);
  const rowBytes = image.getTileWidth() * samples * sampleBytes;
  const bindParameters: Pool['bindParameters'] = (compression, parameters) => ({
    async decode(buffer) {
      const { getDecoder } = await import('geotiff');
      const unpack = async (method: number) =>
        (await getDecoder(method, { ...parameters, predictor: 1 })).decode(buffer);
      if (compression === LERC) {
        const [, wrapping = 0] = (await image.getFileDirectory().loadValue('LercParameters')) ?? [];
        return (await import('./lerc-block')).unpackLerc(
          await unpack(LERC_WRAPPINGS[wrapping]),
          image.getGDALNoData(),
        );
      }
      const bytes =
        compression === LZW
          ? unpackLzw(new Uint8Array(buffer), rowBytes * image.getTileHeight()).slice()
          : new Uint8Array(await unpack(compression));
      const add =
        parameters.predictor === 2 ? addSamples : parameters.predictor === 3 ? addFloats : undefined;
      for (let at = 0; add && at < bytes.length; at += rowBytes)
        add(bytes.subarray(at, at + rowBytes), sampleBytes, samples, image.littleEndian);
      return bytes.buffer;
    },
  });
  return { bindParameters } as Pool;
}
