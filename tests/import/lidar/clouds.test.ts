import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { eachTree } from '@/lib/forest/tree-set';
import { resolveCrs } from '@/lib/geo/crs';
import { distanceM } from '@/lib/geo/frame';
import { elevationReader } from '@/lib/geo/raster';
import { openForest } from '@/lib/import/interpret/forest';
import { readHeader } from '@/lib/import/lidar/header';
import { PointReader } from '@/lib/import/lidar/points';
import { openCanopyMap, openTerrain } from '@/lib/import/terrain/open';
import { InputError, render } from '@/lib/text/message';
import { expectedOf, sharedData, skipShared } from '../../support/shared';
import { CORNER, geoKeys, groundAt, lasFile, shifted, stand, treeHeightAt } from './las';

const utm = await resolveCrs('EPSG:32720');
const named = (...tiles) => tiles.map((bytes, i) => ({ name: `tile-${i}.laz`, bytes }));
const read = async (files, options = {}) => (await openForest(files))(options);
const said = ({ warnings }) => warnings.map((each) => render(each)).join(' ');
const placeAt = (x, y) => utm.toPosition(CORNER[0] + x, CORNER[1] + y);
const STAND = [...stand(50)];
const LAZ = readFileSync('tests/fixtures/synthetic-stand-1.4.laz');

/** Each cone, and nothing else, has a tree of its height. */
function expectCones({ trees }, count = 25, withinM = 0.8) {
  const found = [...eachTree(trees)];
  expect(found).toHaveLength(count);
  for (const { position, heightM } of found) {
    const [x, y] = utm.fromPosition(position).map((m, axis) => (m - CORNER[axis]) % 50);
    expect(Math.hypot((x % 10) - 5, (y % 10) - 5)).toBeLessThan(0.8);
    expect(Math.abs(heightM - treeHeightAt(x, y))).toBeLessThan(withinM);
  }
}

test('a cloud gives its tree tops, its canopy and its terrain', async () => {
  const reading = await read(named(LAZ));
  expectCones(reading);
  expect(reading.cloud).toMatchObject({ points: 40_000, pointsPerM2: 16, ground: 'classified' });
  const { elevation } = await (await openTerrain(named(LAZ)))({});
  for (const [x, y] of [
    [5, 5],
    [25, 35],
    [44, 12],
  ])
    expect(elevationReader(elevation)(placeAt(x, y))).toBeCloseTo(groundAt(x, y), 1);
  const { heights, tallestM } = await (await openCanopyMap(named(LAZ)))({});
  expect(heights.lattice.cellM).toBe(6);
  expect(tallestM).toBeGreaterThan(20);
  expect(tallestM).toBeLessThan(27);
});

test('tiles join, and the ground between those that lie apart stays unknown', async () => {
  const reading = await read(named(LAZ, shifted(LAZ, 50, 0), shifted(LAZ, 450, 0)));
  expect([...eachTree(reading.trees)]).toHaveLength(75);
  const heightAt = elevationReader(reading.cloud.elevation);
  expect([heightAt(placeAt(75, 25)), heightAt(placeAt(300, 25))]).toEqual([
    expect.closeTo(groundAt(25, 25), 1),
    NaN,
  ]);
  const other = lasFile(STAND, { records: [geoKeys({ 3072: 32721 })] });
  await expect(read(named(LAZ, other))).rejects.toThrow(/tile-0.laz and tile-1.laz state different/);
  await expect(read(named(LAZ, LAZ.subarray(0, 5000)))).rejects.toThrow(
    /tile-1.laz: This point cloud is cut short/,
  );
});

test('noise, roofs, withheld points and birds are no trees, and water is its surface', async () => {
  const over = (x, y, heightM, ...kind) => [CORNER[0] + x, CORNER[1] + y, groundAt(x, y) + heightM, ...kind];
  const others = [
    over(10, 10, 60, 18),
    over(20, 10, -30, 7),
    over(20, 20, 40, 6),
    over(30, 30, 50, 1, 1),
    over(40, 40, 300, 1),
  ];
  const flooded = STAND.map(([x, y, z, kind]) => [x, y, z, kind === 2 && x < CORNER[0] + 20 ? 9 : kind]);
  const reading = await read(named(lasFile([...flooded, ...others])));
  expectCones(reading);
  expect(said(reading)).toContain('higher than any tree: 1');
});

test('heights above the ground give no terrain, with a ground class or without', async () => {
  for (const ground of [2, 1]) {
    const level = STAND.map(([x, y, z, kind]) => [
      x,
      y,
      z - groundAt(x - CORNER[0], y - CORNER[1]),
      kind === 2 ? ground : 1,
    ]);
    const reading = await read(named(lasFile(level)));
    expectCones(reading);
    expect(reading.cloud).toMatchObject({ ground: 'level', elevation: undefined });
    await expect((await openTerrain(named(lasFile(level))))({})).rejects.toThrow(/holds no terrain/);
  }
});

test('unclassified elevations get an estimated ground, and say so', async () => {
  const files = named(lasFile(STAND.map(([x, y, z]) => [x, y, z, 0])));
  const reading = await read(files);
  expectCones(reading, 25, 1.5);
  expect(said(reading)).toContain('the ground was estimated');
  await expect((await openTerrain(files))({})).rejects.toThrow(/No point is classified as ground/);
});

test('feet and degrees are turned into metres', async () => {
  const inFeet = STAND.map(([x, y, z, kind]) => [x / 0.3048, y / 0.3048, z / 0.3048, kind]);
  const feet = await read(
    named(lasFile(inFeet, { offset: [2.7e6, 3.17e7, 0], records: [geoKeys({ 3072: 32720, 3076: 9002 })] })),
  );
  expectCones(feet);
  expect(said(feet)).toContain('Z was read in feet');
  const inDegrees = STAND.map(([x, y, z, kind]) => [...utm.toPosition(x, y), z, kind]);
  const records = [geoKeys({ 1024: 2, 2048: 4326 })];
  expectCones(await read(named(lasFile(inDegrees, { scale: 1e-7, offset: [-60, -3, 200], records }))));
});

test('a cloud with no coordinate system asks for one, unless a .prj file has it', async () => {
  const files = named(lasFile(STAND, { records: [] }));
  expect((await read(files)).question.about).toBe('crs');
  expectCones(await read(files, { crs: '20S' }));
  expectCones(await read([...files, { name: 'tile-0.prj', bytes: Buffer.from('EPSG:32720') }]));
});

test.each([[-20], [900]])('bounds that are %d m off in the header are found anew', async (offM) => {
  const bytes = lasFile(STAND);
  bytes.writeDoubleLE(bytes.readDoubleLE(179) + offM, 179);
  expectCones(await read(named(bytes)));
  expectCones(await read(named(bytes.fill(0, 179, 227))));
});

test('damage inside packed points is refused', () => {
  const whole = readFileSync('tests/fixtures/synthetic-stand-1.2.laz');
  return fc.assert(
    fc.asyncProperty(fc.integer({ min: 600, max: whole.length - 2000 }), async (at) => {
      await expect(read(named(Buffer.from(whole).fill(0x55, at, at + 16)))).rejects.toThrow(InputError);
    }),
    { numRuns: 25 },
  );
});

describe.skipIf(skipShared)('real clouds', () => {
  function cloudIn(folder) {
    const [[name, expected]] = Object.entries(expectedOf(`lidar/${folder}`));
    return { expected, file: { name, bytes: readFileSync(sharedData('lidar', folder, name)) } };
  }

  test.each(['chablais', 'topography', 'autzen-feet', 'amazon-no-crs', 'lone-star-copc'])(
    '%s',
    async (folder) => {
      const { expected, file } = cloudIn(folder);
      const header = readHeader(file.bytes);
      expect([header.version, header.pointFormat, header.recordLength]).toEqual([
        expected.las_version,
        expected.point_format,
        expected.record_length,
      ]);
      const near = (values, digits) => values.map((value) => expect.closeTo(value, digits));
      let first;
      await new PointReader().read(
        { ...file, header },
        (x, y, z) => (first ??= [x, y, z]),
        () => {},
      );
      expect(first).toEqual(near(expected.first_point_xyz, 3));

      const open = await openForest([file]);
      const assumed = Object.keys(expected).find((key) => key.includes('if_EPSG'));
      expect((await open({})).question?.about).toBe(assumed && 'crs');
      const { cloud, bbox, trees, heightUnit } = await open({ crs: assumed?.split('_').at(-1) });
      expect(bbox).toEqual(near(expected[assumed ?? 'bbox_wgs84'], 4.8));
      expect(cloud).toMatchObject({ points: expected.points, classes: expected.classes });
      expect([cloud.min, cloud.max]).toEqual([near(expected.min_xyz, 2), near(expected.max_xyz, 2)]);
      expect(cloud.pointsPerM2 / expected.points_per_m2).toBeCloseTo(1, 1);
      expect(heightUnit).toBe(expected.metres_per_unit === 1 ? 'm' : 'ft');
      expect(cloud.ground === 'level').toBe(expected.heights_already_above_ground);
      const tallest = [...eachTree(trees)].reduce((one, other) =>
        other.heightM > one.heightM ? other : one,
      );
      if (!expected.highest_above_ground_m) return expect(tallest.heightM).toBeLessThan(expected.z_range_m);
      expect(Math.abs(cloud.tallestM - expected.highest_above_ground_m)).toBeLessThan(0.1);
      expect(Math.abs(tallest.heightM - expected.highest_above_ground_m)).toBeLessThan(0.5);
      if (!expected.ground_z_range) return expect(cloud.elevation).toBeUndefined();
      const { rangeM } = await (await openTerrain([file]))({});
      for (const end of [0, 1])
        expect(Math.abs(rangeM[end] - expected.ground_z_range[end] * expected.metres_per_unit)).toBeLessThan(
          0.5,
        );
    },
  );

  test('the tall trees measured at Chablais have tops', async () => {
    const tops = [...eachTree((await read([cloudIn('chablais').file])).trees)];
    const crs = await resolveCrs('EPSG:2154');
    const tall = readFileSync(sharedData('trees/chablais/tree_inventory_chablais3.converted.csv'), 'utf8')
      .split('\n')
      .map((line) => line.split(',').map(Number))
      .filter((cells) => cells[3] >= 20);
    const found = tall.filter(([x, y]) =>
      tops.some((top) => distanceM(top.position, crs.toPosition(x, y)) <= 3),
    );
    expect(tall).toHaveLength(26);
    expect(found.length).toBeGreaterThanOrEqual(23);
    // Tops everywhere would pass too.
    expect(tops.length).toBeLessThan(220);
  });
});
