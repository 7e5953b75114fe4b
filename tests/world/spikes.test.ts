import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { fromArrayBuffer } from 'geotiff';
import { describe, expect, test } from 'vitest';
import { decodeTile } from '@/lib/world/terrain/decode';
import { fillLonePixels, removeSpikes } from '@/lib/world/terrain/spikes';
import { sharedData, skipShared } from '../support/shared';

const SIDE = 41;

/** Heights by metres from the middle pixel, before and after. */
function filtered(heightAt: (x: number, y: number) => number, pixelM: number) {
  const before = Float32Array.from({ length: SIDE ** 2 }, (_, i) =>
    heightAt(((i % SIDE) - 20) * pixelM, (Math.floor(i / SIDE) - 20) * pixelM),
  );
  const after = before.slice();
  return { before, after, count: removeSpikes(after, { columns: SIDE, rows: SIDE, pixelM }) };
}

const pillar = (heightM, widthM, footM) => (x, y) => footM + (Math.hypot(x, y) <= widthM / 2 ? heightM : 0);
const PIXELS_M = [2.4, 4.8, 10, 19, 38, 76, 150];

// The sizes are about those of the real rocks.
test.each([
  ['a cliff of 1,000 m', (x) => (x < 0 ? 1200 : 2200)],
  ['the corner of that cliff', (x, y) => (x < 0 || y < 0 ? 1200 : 2200)],
  ['a wall one pixel thick', (x) => (x === 0 ? 900 : 500)],
  ['a slot canyon', (x) => (x === 0 ? 100 : 500)],
  ['the Old Man of Hoy, a sea stack', pillar(137, 30, 0)],
  ['the Totem Pole of Tasmania, a sea stack', pillar(65, 4, 0)],
  ['Ball’s Pyramid', (x, y) => Math.max(0, 551 - 3.7 * Math.hypot(x, y))],
  ['a summit with sides of 75°', (x, y) => Math.max(2000, 3100 - 3.7 * Math.hypot(x, y))],
  ['Devils Tower', pillar(265, 120, 1290)],
])('%s stays as it is', (_, heightAt) => {
  for (const pixelM of PIXELS_M) expect(filtered(heightAt, pixelM).count).toBe(0);
});

test.each([
  ['Spider Rock', 230, 30],
  ['the Totem Pole of Monument Valley', 116, 10],
])('%s stays, in pixels that each hold the mean of their ground', (_, heightM, widthM) => {
  const shares = [-0.4, -0.2, 0, 0.2, 0.4];
  const rock = pillar(heightM, widthM, 1800);
  for (const pixelM of PIXELS_M) {
    const mean = (x, y) =>
      shares.flatMap((u) => shares.map((v) => rock(x + u * pixelM, y + v * pixelM))).reduce((a, b) => a + b) /
      25;
    expect(filtered(mean, pixelM).count).toBe(0);
  }
});

test('a spike or a pit goes, also on a slope, and nothing else moves', () =>
  fc.assert(
    fc.property(
      fc.constantFrom(2.4, 4.8, 10, 19, 38),
      fc.integer({ min: 400, max: 8000 }),
      fc.constantFrom(1, -1),
      fc.integer({ min: 0, max: 30 }),
      (pixelM, sizeM, sign, percent) => {
        const ground = (x) => 600 + (percent / 100) * x;
        const { after, count } = filtered((x, y) => ground(x) + (x || y ? 0 : sign * sizeM), pixelM);
        expect([count, after]).toEqual([1, filtered(ground, pixelM).before]);
      },
    ),
  ));

test('a bad sample that resampling has spread over 30 m goes whole', () => {
  const tent = (m) => Math.max(0, 1 - Math.abs(m) / 30);
  const { after, count } = filtered((x, y) => 100 + 800 * tent(x) * tent(y), 4.8);
  expect([count, new Set(after)]).toEqual([1, new Set([100])]);
});

test('a lone unknown pixel is filled, and a gap is not', () => {
  const heightsM = new Float32Array(64).fill(7);
  for (const cell of [9, 44, 45]) heightsM[cell] = NaN;
  fillLonePixels(heightsM, 8);
  expect([9, 44, 45].map((cell) => heightsM[cell])).toEqual([7, NaN, NaN]);
});

describe.skipIf(skipShared)('real terrain', () => {
  function expectKeptAndCleaned(heightsM: Float32Array, pixels) {
    const kept = heightsM.slice();
    expect([removeSpikes(kept, pixels), kept.every((m, cell) => Object.is(m, heightsM[cell]))]).toEqual([
      0,
      true,
    ]);
    const middle = (pixels.rows >> 1) * pixels.columns + (pixels.columns >> 1);
    kept[middle] += 1500;
    expect(removeSpikes(kept, pixels)).toBe(1);
    expect(Math.abs(kept[middle] - heightsM[middle])).toBeLessThan(pixels.pixelM);
  }

  test.each([
    ['zion/srtm.tif', 74],
    ['scbi/plot_elevation.tif', 5],
    ['paracou/DTMParacou.converted.tif', 1],
  ])('no pixel of %s moves, and a spike in it goes', async (path, pixelM) => {
    const image = await (
      await fromArrayBuffer(new Uint8Array(readFileSync(sharedData('terrain', path))).buffer)
    ).getImage();
    const heightsM = Float32Array.from((await image.readRasters())[0], (m) => (m > 0 && m < 9000 ? m : NaN));
    expectKeptAndCleaned(heightsM, { columns: image.getWidth(), rows: image.getHeight(), pixelM });
  });

  test('a real tile of the Grand Canyon is read, and keeps its cliffs and buttes', async () => {
    const heightsM = (await decodeTile(readFileSync(sharedData('services/terrarium/11/385/803.png')), 256))!;
    const sorted = heightsM.toSorted();
    expect([sorted[0], sorted.at(-1)]).toEqual([expect.closeTo(715.2, 1), expect.closeTo(2489, 1)]);
    expectKeptAndCleaned(heightsM, { columns: 256, rows: 256, pixelM: 62 });
  });
});
