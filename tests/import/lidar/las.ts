// Writes synthetic LAS files, after the ASPRS specification.
import { seededRandom } from '@/lib/forest/random';

export const RECORD_LENGTHS = [20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67];
/** In UTM zone 20 south, north of Manaus. */
export const CORNER = [830_000, 9_670_000];

export const geoKeys = (keys: Record<number, number>): [number, Buffer] => [
  34735,
  Buffer.from(
    Uint16Array.from([
      1,
      1,
      0,
      Object.keys(keys).length,
      ...Object.entries(keys).flatMap(([id, value]) => [+id, 0, 1, value]),
    ]).buffer,
  ),
];

/** A point is x, y, z, its class and whether it is withheld. Records are pairs of an id and its bytes. */
export function lasFile(
  points: Iterable<number[]> & { length: number },
  {
    minor = 2,
    format = 1,
    extraBytes = 0,
    scale = 0.01,
    offset = [...CORNER, 0],
    records = [geoKeys({ 3072: 32720 })],
  } = {},
): Buffer {
  const headerSize = [227, 227, 227, 235, 375, 393][minor];
  const start = records.reduce((at, [, data]) => at + 54 + data.length, headerSize);
  const length = RECORD_LENGTHS[format] + extraBytes;
  const file = Buffer.alloc(start + length * points.length);
  file.write('LASF');
  file.set([1, minor], 24);
  file.writeUInt16LE(headerSize, 94);
  file.writeUInt32LE(start, 96);
  file.writeUInt32LE(records.length, 100);
  file[104] = format;
  file.writeUInt16LE(length, 105);
  if (minor >= 4) file.writeBigUInt64LE(BigInt(points.length), 247);
  else file.writeUInt32LE(points.length, 107);
  let at = headerSize;
  for (const [id, data] of records) {
    file.write('LASF_Projection', at + 2);
    file.writeUInt16LE(id, at + 18);
    file.writeUInt16LE(data.length, at + 20);
    at += 54 + data.copy(file, at + 54);
  }
  const [min, max] = [Infinity, -Infinity].map((far) => [far, far, far]);
  for (const point of points) {
    for (let axis = 0; axis < 3; axis++) {
      const stored = Math.round((point[axis] - offset[axis]) / scale);
      file.writeInt32LE(stored, at + 4 * axis);
      min[axis] = Math.min(min[axis], stored * scale + offset[axis]);
      max[axis] = Math.max(max[axis], stored * scale + offset[axis]);
    }
    // The flags for a synthetic point and a key point are set, to be left out of the class.
    if (format < 6) file[at + 15] = point[3] | 96 | (point[4] ? 128 : 0);
    else file.set([3 | (point[4] ? 4 : 0), point[3]], at + 15);
    at += length;
  }
  for (let axis = 0; axis < 3; axis++) {
    file.writeDoubleLE(scale, 131 + 8 * axis);
    file.writeDoubleLE(offset[axis], 155 + 8 * axis);
    file.writeDoubleLE(max[axis], 179 + 16 * axis);
    file.writeDoubleLE(min[axis], 187 + 16 * axis);
  }
  return file;
}

/** The ground of the synthetic stand, in metres from `CORNER`. */
export const groundAt = (x: number, y: number) => 200 + 0.2 * x + 0.1 * y;
/** A cone stands in the middle of each square of 10 m. */
export const treeHeightAt = (x: number, y: number) =>
  15 + ((Math.floor(x / 10) + 2 * Math.floor(y / 10)) % 5) * 3;

/** A square of that stand, scanned in lines. Three pulses in ten reach the ground under a crown. */
export function stand(sideM: number, perM2 = 16, [westM, southM] = [0, 0]) {
  const across = Math.round(sideM * Math.sqrt(perM2));
  return {
    length: across ** 2,
    *[Symbol.iterator]() {
      const random = seededRandom(3);
      for (let i = 0; i < across ** 2; i++) {
        const x = westM + (((i % across) + random()) * sideM) / across;
        const y = southM + ((Math.floor(i / across) + random()) * sideM) / across;
        const offM = Math.hypot((x % 10) - 5, (y % 10) - 5);
        const heightM = offM < 4 && (offM < 1 || random() > 0.3) ? treeHeightAt(x, y) - 2 * offM : 0;
        yield [CORNER[0] + x, CORNER[1] + y, groundAt(x, y) + heightM, heightM ? 1 : 2];
      }
    },
  };
}

/** The same file, LAS or LAZ, moved by its header alone. */
export function shifted(file: Buffer, eastM: number, northM: number): Buffer {
  const moved = Buffer.from(file);
  for (const at of [155, 179, 187]) moved.writeDoubleLE(file.readDoubleLE(at) + eastM, at);
  for (const at of [163, 195, 203]) moved.writeDoubleLE(file.readDoubleLE(at) + northM, at);
  return moved;
}
