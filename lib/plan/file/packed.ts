import { unzlibSync, zlibSync } from 'fflate';
import { fromBase64, toBase64 } from '../../text/base64';
import { refuse } from '../../text/message';

/** Numbers as text: little-endian bytes, compressed with zlib, in base64. */
export const packNumbers = (numbers: Float32Array | Float64Array): string =>
  toBase64(zlibSync(new Uint8Array(numbers.buffer, numbers.byteOffset, numbers.byteLength), { level: 3 }));

function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let i = 0; i < bytes.length; i++) {
    low = (low + bytes[i]) % 65521;
    high = (high + low) % 65521;
  }
  return high * 65536 + low;
}

/** Never allocates more than the size expected, and checks the sum that fflate does not. */
export function unpackNumbers(text: string, byteLength: number, field: string): ArrayBuffer {
  const out = new Uint8Array(byteLength);
  try {
    const packed = fromBase64(text);
    const whole = unzlibSync(packed, { out }).length === byteLength;
    if (whole && new DataView(packed.buffer).getUint32(packed.length - 4) === adler32(out)) return out.buffer;
  } catch {
    // Reported below, like any other damage.
  }
  return refuse('The packed data in {field} is damaged. Use another copy of the file.', { field });
}
