// A synthetic canopy in the published layout of the Meta/WRI version 2 files: a classic TIFF of 32,768 pixels a side,
// in Deflate blocks of 512, whose 14 directories are the heights, their mask, six overviews and the overviews' masks.
// The blocks follow, from the coarsest overview on, each with its mask. They are made only when asked for.
import { deflateSync } from 'node:zlib';
import { seededRandom } from '@/lib/forest/random';
import { latitudeAt, longitudeAt, startService, STATUSES } from './loopback';

const [SIDE, BLOCK, LEVELS] = [32_768, 512, 7];
const WORLD_M = 2 * Math.PI * 6378137;
const DATA_START = 100_000;
const MASK_BYTES = 2000;

export interface Canopy {
  /** The room that a block of each level takes in the file. */
  blockBytes(level: number): number;
  /** The compressed heights and mask of a block, by its place among the world's blocks of that level. */
  block(level: number, x: number, y: number): Buffer[];
}

/** Heights by longitude and latitude. NaN is masked, with a 0 beneath it, as in the real files. */
export const canopyOf = (
  heightAt: (longitude: number, latitude: number) => number,
  bytes = 20_000,
): Canopy => ({
  blockBytes: () => bytes,
  block(level, x, y) {
    const [heights, mask] = [Buffer.alloc(BLOCK ** 2), Buffer.alloc(BLOCK ** 2 / 8)];
    const count = 2 ** (16 - level);
    const longitudes = Array.from({ length: BLOCK }, (_, column) =>
      longitudeAt((x + (column + 0.5) / BLOCK) / count),
    );
    for (let row = 0, i = 0; row < BLOCK; row++) {
      const latitude = latitudeAt((y + (row + 0.5) / BLOCK) / count);
      for (let column = 0; column < BLOCK; column++, i++) {
        const heightM = heightAt(longitudes[column], latitude);
        heights[i] = Math.round(heightM);
        if (!Number.isNaN(heightM)) mask[i >> 3] |= 128 >> (i & 7);
      }
    }
    return [deflateSync(heights), deflateSync(mask)];
  },
});

/**
 * Rough forest everywhere. In wooded Kent a real block takes 43 kB at full resolution and about 69 kB at the first
 * overview. These take at least as much, and from the third overview on are noise of 5 bits, which no canopy exceeds.
 */
export function roughCanopy(): Canopy {
  const random = seededRandom(7);
  const blocks = Array.from({ length: LEVELS }, (_, level) => {
    const changes = [0.13, 0.24, 0.55][level] ?? 1;
    let heightM = 20;
    const heights = Uint8Array.from({ length: BLOCK ** 2 }, () =>
      random() < changes ? (heightM = 4 + Math.floor(32 * random())) : heightM,
    );
    return [deflateSync(heights), deflateSync(Buffer.alloc(BLOCK ** 2 / 8, 255))];
  });
  return { blockBytes: (level) => blocks[level][0].length, block: (level) => blocks[level] };
}

const TYPES = {
  short: [3, 2, 'writeUInt16LE'],
  long: [4, 4, 'writeUInt32LE'],
  double: [12, 8, 'writeDoubleLE'],
};

function writeHead(directories): Buffer {
  const head = Buffer.alloc(DATA_START);
  head.write('II*\0\x08', 'latin1');
  let [at, spare] = [8, 4096];
  directories.forEach((tags, index) => {
    at = head.writeUInt16LE(tags.length, at);
    for (const [id, type, values] of tags) {
      const [code, size, write] = TYPES[type];
      head.writeUInt16LE(id, at);
      head.writeUInt16LE(code, at + 2);
      head.writeUInt32LE(values.length, at + 4);
      const inline = values.length * size <= 4;
      if (!inline) head.writeUInt32LE(spare, at + 8);
      values.forEach((value, i) => head[write](value, (inline ? at + 8 : spare) + i * size));
      if (!inline) spare += values.length * size;
      at += 12;
    }
    at = head.writeUInt32LE(index < directories.length - 1 ? at + 4 : 0, at);
  });
  return head;
}

/** The file of a quadkey, to be read a range at a time. */
export function canopyFile(canopy: Canopy, quadkey: string) {
  const [x, y] = [0, 1].map((bit) => parseInt([...quadkey].map((digit) => (+digit >> bit) & 1).join(''), 2));
  let size = DATA_START;
  const slots = Array.from({ length: LEVELS }, (_, i) => LEVELS - 1 - i).flatMap((level) => {
    const across = SIDE / BLOCK / 2 ** level;
    const bytes = canopy.blockBytes(level);
    return Array.from({ length: across ** 2 }, (_, i) => {
      const start = (size += bytes + MASK_BYTES) - bytes - MASK_BYTES;
      return { level, start, bytes, x: x * across + (i % across), y: y * across + Math.floor(i / across) };
    });
  });
  const directory = (level: number, mask: boolean) => {
    const own = slots.filter((slot) => slot.level === level);
    const place = [
      [33550, 'double', [WORLD_M / 1024 / SIDE, WORLD_M / 1024 / SIDE, 0]],
      [33922, 'double', [0, 0, 0, (x / 1024 - 0.5) * WORLD_M, (0.5 - y / 1024) * WORLD_M, 0]],
      [34735, 'short', [1, 1, 0, 3, 1024, 0, 1, 1, 1025, 0, 1, 1, 3072, 0, 1, 3857]],
    ];
    return [
      [254, 'long', [(level ? 1 : 0) + (mask ? 4 : 0)]],
      [256, 'long', [SIDE >> level]],
      [257, 'long', [SIDE >> level]],
      [258, 'short', [mask ? 1 : 8]],
      [259, 'short', [8]],
      [262, 'short', [mask ? 4 : 1]],
      [277, 'short', [1]],
      [322, 'short', [BLOCK]],
      [323, 'short', [BLOCK]],
      [324, 'long', own.map(({ start, bytes }) => start + (mask ? bytes : 0))],
      [325, 'long', own.map(({ bytes }) => (mask ? MASK_BYTES : bytes))],
      ...(level || mask ? [] : place),
    ];
  };
  const overviews = (mask: boolean) => [1, 2, 3, 4, 5, 6].map((level) => directory(level, mask));
  const head = writeHead([directory(0, false), directory(0, true), ...overviews(false), ...overviews(true)]);
  function read(from: number, to: number): Buffer {
    const out = Buffer.alloc(Math.min(to, size) - from);
    const put = (piece: Buffer, start: number) =>
      start < to &&
      start + piece.length > from &&
      piece.copy(out, Math.max(0, start - from), Math.max(0, from - start));
    put(head, 0);
    for (const { level, start, bytes, x, y } of slots) {
      if (start >= to || start + bytes + MASK_BYTES <= from) continue;
      const [heights, mask] = canopy.block(level, x, y);
      if (heights.length > bytes || mask.length > MASK_BYTES)
        throw new Error('A block does not fit its room.');
      put(heights, start);
      put(mask, start + bytes);
    }
    return out;
  }
  return { size, read, levelAt: (byte: number) => slots.findLast(({ start }) => start <= byte)?.level };
}

/** `unranged` sends the whole file whatever is asked, and `slow` never answers. */
type Fault = 'missing' | 'slow' | 'error' | 'unavailable' | 'unranged' | 'page';
interface Request {
  quadkey: string;
  from: number;
  /** Of the first block asked for. The directories have none. */
  level?: number;
}

/** `before` can hold an answer back, or name a fault in its place. */
export async function startCanopyServer(
  canopy: Canopy,
  before: (request: Request) => Fault | void | Promise<Fault | void> = () => {},
) {
  const requests: Request[] = [];
  const sent = { bytes: 0, atOnce: 0 };
  const files = new Map<string, ReturnType<typeof canopyFile>>();
  let open = 0;
  const { root, close } = await startService(async ({ url, headers }, response) => {
    const [, quadkey] = /\/([0-3]{10})\.tif/.exec(url!) ?? [];
    if (!quadkey) return void response.writeHead(404).end();
    if (!files.has(quadkey)) files.set(quadkey, canopyFile(canopy, quadkey));
    const file = files.get(quadkey)!;
    const [from, last] = /(\d+)-(\d+)/.exec(headers.range!)!.slice(1).map(Number);
    const request = { quadkey, from, level: file.levelAt(from) };
    requests.push(request);
    sent.atOnce = Math.max(sent.atOnce, ++open);
    const fault = await before(request);
    if (fault === 'slow') return;
    open--;
    if (fault && fault in STATUSES) return void response.writeHead(STATUSES[fault]).end();
    if (fault === 'page') return void response.end('<p>Sign in to the Wi-Fi');
    if (fault !== 'unranged') {
      const body = file.read(from, last + 1);
      sent.bytes += body.length;
      const range = `bytes ${from}-${from + body.length - 1}/${file.size}`;
      return void response.writeHead(206, { 'Content-Range': range }).end(body);
    }
    response.writeHead(200, { 'Content-Length': file.size });
    for (let at = 0; at < file.size && !response.destroyed; at += 1 << 18) {
      const piece = file.read(at, at + (1 << 18));
      sent.bytes += piece.length;
      await new Promise((done) => response.write(piece, () => setImmediate(done)));
    }
    response.end();
  });
  return { url: `${root}/chm/{quadkey}.tif`, requests, sent, close };
}
