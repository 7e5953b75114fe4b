import { Inflate } from 'fflate';
import { LIMITS } from '../../plan/limits';
import { refuse } from '../../text/message';
import { unlessLfsPointer } from '../lfs-pointer';
import { decodeText } from '../text';
import { damaged, dataView, span } from './layer';

/** A file whose bytes are fetched or unpacked only when needed. */
export interface Source {
  name: string;
  load(): Uint8Array;
}

/** Deflate swells at most about a thousandfold, so a false size shows within 16 MB. */
const STEP_BYTES = 16_384;
const IN_ZIP64 = 0xffffffff;

/** Four tables of 256: what a byte adds to the sum from one, two, three and four bytes before the end. */
const CRC_TABLES = Int32Array.from({ length: 1024 }, (_, at) => {
  let value = at & 255;
  for (let bit = 0; bit < 8 * (1 + (at >> 8)); bit++) value = (value >>> 1) ^ (value & 1 ? 0xedb88320 : 0);
  return value;
});

function crc32(bytes: Uint8Array): number {
  const [view, tables] = [dataView(bytes), CRC_TABLES];
  let [crc, at] = [-1, 0];
  for (; at + 4 <= bytes.length; at += 4) {
    crc ^= view.getInt32(at, true);
    crc =
      tables[768 + (crc & 255)] ^
      tables[512 + ((crc >>> 8) & 255)] ^
      tables[256 + ((crc >>> 16) & 255)] ^
      tables[crc >>> 24];
  }
  for (; at < bytes.length; at++) crc = tables[(crc ^ bytes[at]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

function inflate(packed: Uint8Array, size: number): Uint8Array {
  const bytes = new Uint8Array(size);
  let length = 0;
  const stream = new Inflate((chunk) => {
    if (length + chunk.length > size)
      refuse('The zip unpacks to more than it declares. Zip the files again.');
    bytes.set(chunk, length);
    length += chunk.length;
  });
  for (let at = 0; at < packed.length; at += STEP_BYTES)
    stream.push(packed.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= packed.length);
  return bytes;
}

/** The files in a zip (PKWARE's APPNOTE, section 4.3). Zips within zips share one `budget`. */
export function listZip(bytes: Uint8Array, budget: { bytes: number }): Source[] {
  const view = dataView(bytes);
  const [u16, u32] = [(at: number) => view.getUint16(at, true), (at: number) => view.getUint32(at, true)];
  const u64 = (at: number) => Number(view.getBigUint64(at, true));
  let end = bytes.length - 22;
  while (u32(end) !== 0x06054b50) if (--end < bytes.length - 22 - 0xffff) damaged();
  let [count, at] = [u16(end + 10), u32(end + 16)];
  if (end >= 20 && u32(end - 20) === 0x07064b50)
    [count, at] = [u64(u64(end - 12) + 32), u64(u64(end - 12) + 48)];
  const sources: Source[] = [];
  for (; count > 0; count--) {
    const entry = at;
    if (u32(entry) !== 0x02014b50) damaged();
    const name = decodeText(span(bytes, entry + 46, u16(entry + 28))).replaceAll('\\', '/');
    let extra = entry + 46 + u16(entry + 28);
    const extraEnd = extra + u16(entry + 30);
    at = extraEnd + u16(entry + 32);
    while (extra < extraEnd && u16(extra) !== 1) extra += 4 + u16(extra + 2);
    const [size, packedSize, local] = [24, 20, 42].map((field) =>
      u32(entry + field) === IN_ZIP64 && extra < extraEnd ? u64((extra += 8) - 4) : u32(entry + field),
    );
    if ((budget.bytes -= size) < 0)
      refuse('It unpacks to more than the limit of {limit} MB. Zip only the files and the area you need.', {
        limit: LIMITS.fileBytes / 1e6,
      });
    const load = () => {
      const method = u16(entry + 10);
      if (u16(entry + 8) & 1) refuse('The zip has a password. Unzip it, and choose the files inside.');
      if (method !== 0 && method !== 8)
        refuse('The zip uses an unusual compression. Unzip it, and choose the files inside.');
      const packed = span(bytes, local + 30 + u16(local + 26) + u16(local + 28), packedSize);
      const content = method ? inflate(packed, size) : packed;
      return content.length === size && crc32(content) === u32(entry + 16)
        ? unlessLfsPointer(content)
        : damaged();
    };
    if (!/\/$|(^|\/)(__MACOSX\/|\._|~\$)/.test(name)) sources.push({ name, load });
  }
  return sources;
}
