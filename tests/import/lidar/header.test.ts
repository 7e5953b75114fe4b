import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { WITHHELD } from '@/lib/import/lidar/classes';
import { readHeader } from '@/lib/import/lidar/header';
import { PointReader } from '@/lib/import/lidar/points';
import { readSystem } from '@/lib/import/lidar/system';
import { InputError } from '@/lib/text/message';
import { geoKeys, lasFile, RECORD_LENGTHS, stand } from './las';

const LAZ = readFileSync('tests/fixtures/synthetic-stand-1.2.laz');

async function pointsOf(bytes) {
  const points = [];
  await new PointReader().read(
    { name: '', bytes, header: readHeader(bytes) },
    (...point) => points.push(point),
    () => {},
  );
  return points;
}

const steps = fc.integer({ min: -1e9, max: 1e9 });
const files = fc
  .record({
    minor: fc.nat(5),
    format: fc.nat(10),
    extraBytes: fc.nat(40),
    scale: fc.constantFrom(1, 0.01, 0.00025, 1e-7),
    offset: fc.tuple(steps, steps, steps).map((all) => all.map((step) => step / 100)),
    stored: fc.array(fc.tuple(steps, steps, steps, fc.nat(31), fc.nat(1)), { minLength: 1, maxLength: 20 }),
    records: fc.array(
      fc.tuple(
        fc.nat(2000),
        fc.uint8Array().map((bytes) => Buffer.from(bytes)),
      ),
      { maxLength: 3 },
    ),
  })
  .map((options) => {
    const points = options.stored.map((point) =>
      point.map((value, i) => (i < 3 ? value * options.scale + options.offset[i] : value)),
    );
    return { ...options, points, bytes: lasFile(points, options) };
  });

test('every version and point format is read as it was written', () =>
  fc.assert(
    fc.asyncProperty(files, async ({ bytes, minor, format, extraBytes, points, records }) => {
      const header = readHeader(bytes);
      expect(header).toMatchObject({
        version: `1.${minor}`,
        pointFormat: format,
        compressed: false,
        recordLength: RECORD_LENGTHS[format] + extraBytes,
        points: points.length,
        max: [0, 1, 2].map((axis) => Math.max(...points.map((point) => point[axis]))),
      });
      expect(header.projection).toEqual(new Map(records));
      expect(await pointsOf(bytes)).toEqual(
        points.map(([x, y, z, kind, withheld]) => [x, y, z, withheld ? WITHHELD : kind]),
      );
    }),
  ));

test('a file cut anywhere is refused from its header', () => {
  const cutFrom = (whole) =>
    whole.chain((bytes) => fc.nat(bytes.length - 1).map((end) => bytes.subarray(0, end)));
  fc.assert(
    fc.property(
      cutFrom(files.map(({ bytes }) => bytes)),
      (cut) => void expect(() => readHeader(cut)).toThrow(InputError),
    ),
  );
  // The last bytes are the table of chunks, whose loss the decoder reports.
  fc.assert(
    fc.property(
      cutFrom(fc.constant(LAZ.subarray(0, -8))),
      (cut) => void expect(() => readHeader(cut)).toThrow(InputError),
    ),
  );
});

test('a scrambled header is refused in words, or describes points that lie inside the file', () =>
  fc.assert(
    fc.asyncProperty(
      fc.oneof(
        files.map(({ bytes }) => bytes),
        fc.constant(LAZ),
      ),
      fc.array(fc.tuple(fc.nat(420), fc.nat(255)), { minLength: 1, maxLength: 6 }),
      async (whole, changes) => {
        const bytes = Buffer.from(whole);
        for (const [at, value] of changes) bytes[at] = value;
        try {
          const header = readHeader(bytes);
          await readSystem(header);
          const { pointsStart, points, recordLength, compressed } = header;
          expect(pointsStart + (compressed ? 0 : points * recordLength)).toBeLessThanOrEqual(bytes.length);
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
      },
    ),
    { numRuns: 1000 },
  ));

test.each([
  ['1.2', lasFile(stand(20, 9))],
  ['1.4', lasFile(stand(50), { minor: 4, format: 6 })],
])('LAZ %s, as laspy packed it, gives the points of its LAS', async (version, las) => {
  const handlers = process.listenerCount('uncaughtException');
  const unpacked = await pointsOf(readFileSync(`tests/fixtures/synthetic-stand-${version}.laz`));
  expect(unpacked.join()).toBe((await pointsOf(las)).join());
  expect(process.listenerCount('uncaughtException')).toBe(handlers);
});

const laszip = LAZ.indexOf('laszip encoded') + 52;
test.each([
  [
    'waveforms',
    (bytes) => [(bytes[104] = 128 + 4), bytes.writeUInt16LE(57, 105)],
    /format 4, with waveforms/,
  ],
  ['LASzip 1', (bytes) => bytes.writeUInt16LE(1, laszip), /older than version 2/],
  ['a later version', (bytes) => (bytes[24] = 2), /LAS 2\.2/],
  ['too many points', (bytes) => bytes.writeUInt32LE(200_000_001, 107), /200,000,001 points, over the limit/],
  ['no points', (bytes) => bytes.writeUInt32LE(0, 107), /no points/],
  ['another format', (bytes) => bytes.write('PK'), /not a LAS or LAZ file/],
])('%s is refused by name', (_, change, message) => {
  const bytes = Buffer.from(LAZ);
  change(bytes);
  expect(() => readHeader(bytes)).toThrow(message);
});

const wkt = (text) => [2112, Buffer.from(`${text}\0`)];
const COMPOUND =
  'COMPD_CS["Both",PROJCS["A",UNIT["metre",1]],VERT_CS["B",VERT_DATUM["C",2005],UNIT["US survey foot",0.3048006]]]';
test.each([
  [[geoKeys({ 3072: 2154 })], { crs: 'EPSG:2154' }],
  [[geoKeys({ 3072: 26910, 4099: 9002 })], { crs: 'EPSG:26910', unitM: 0.3048 }],
  [[geoKeys({ 3072: 26910, 3076: 9002 })], { crs: expect.stringContaining('+to_meter=0.3048') }],
  [[geoKeys({ 1024: 2, 2048: 4326 })], { crs: 'EPSG:4326' }],
  [[geoKeys({ 3072: 32767, 0: 0 }), wkt('PROJCS["Own"]')], { crs: 'PROJCS["Own"]' }],
  [[wkt(COMPOUND)], { crs: COMPOUND, unitM: 0.3048006 }],
  [[wkt("''")], {}],
])('the coordinate system is found in records %#', async (records, system) =>
  expect(await readSystem(readHeader(lasFile([[0, 0, 0, 1]], { records, offset: [0, 0, 0] })))).toEqual(
    system,
  ),
);
