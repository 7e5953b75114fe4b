import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { longitudeNear, type Position } from '@/lib/geo/frame';
import { fetchTerrain } from '@/lib/import/terrain/terrarium';
import { decodeTile } from '@/lib/import/terrain/terrarium-tile';
import { planExtent } from '@/lib/plan/extent';
import { render } from '@/lib/text/message';
import { planWith, SITE } from '../../support/plans';
import { startTileServer, terrariumPng } from '../../support/tile-server';
import { someCells } from './support';

const extentAt = (position: Position, radiusM = 400) =>
  planExtent(planWith({ transmitters: [{ position }], grid: { radiusM, cellM: radiusM / 10 } }));
const NEAR = extentAt(SITE);

async function serve(...args: Parameters<typeof startTileServer>) {
  const server = await startTileServer(...args);
  onTestFinished(server.close);
  return server;
}

test.each<Position>([SITE, [179.999, -16.8], [20, 78]])(
  'a slope at %d, %d arrives in place',
  async (...site) => {
    const slope = (x: number, y: number) =>
      900 + 4000 * (longitudeNear(x, site[0]) - site[0]) + 9000 * (y - site[1]);
    const { elevation, warnings } = await fetchTerrain((await serve(slope)).url, extentAt(site), 10);
    expect(warnings).toEqual([]);
    expect(elevation.lattice.columns * elevation.lattice.cellM).toBeGreaterThanOrEqual(1800);
    for (const { position, heightM } of someCells(elevation))
      expect(heightM).toBeCloseTo(slope(...position), 1);
  },
);

test('a wide map takes at most 64 tiles', async () => {
  const { url, requests } = await serve(() => 5, 'missing');
  await expect(fetchTerrain(url, extentAt(SITE, 50_000), 1)).rejects.toThrow(/No elevation arrived.*missing/);
  expect(requests.length).toBeGreaterThan(16);
  expect(requests.length).toBeLessThanOrEqual(64);
});

test.each([
  ['missing', /missing/],
  ['slow', /too slow/],
  ['corrupt', /corrupt/],
  ['picture', /not Terrarium/],
  ['error', /failed to send/],
] as const)(
  'a tile that is %s leaves a hole and one warning',
  async (fault, message) => {
    const { url } = await serve(
      () => 80,
      (_, index) => (index === 0 ? fault : undefined),
    );
    const { elevation, warnings } = await fetchTerrain(url, NEAR, 5, {
      timeoutMs: fault === 'slow' ? 3000 : undefined,
    });
    expect(warnings.map((each) => render(each))).toEqual([expect.stringMatching(message)]);
    expect(new Set(elevation.valuesM)).toEqual(new Set([80, NaN]));
  },
  20_000,
);

test('a silent server is given up on, and a closed one named', async () => {
  const server = await startTileServer(() => 5, 'slow');
  await expect(fetchTerrain(server.url, extentAt(SITE, 50_000), 1, { timeoutMs: 50 })).rejects.toThrow(
    /too slow/,
  );
  expect(server.requests.length).toBeLessThanOrEqual(12);
  await expect(fetchTerrain(server.url, NEAR, 5, { signal: AbortSignal.timeout(50) })).rejects.toMatchObject({
    name: 'TimeoutError',
  });
  await server.close();
  await expect(fetchTerrain(server.url, NEAR, 5)).rejects.toThrow(/could not be reached/);
  await expect(fetchTerrain(server.url.replace('{z}', '1'), NEAR, 5)).rejects.toThrow(/not a tile address/);
});

test('the sea floor is stated', async () => {
  const { warnings } = await fetchTerrain((await serve(() => -40)).url, NEAR, 100);
  expect(render(warnings[0])).toMatch(/40 m below sea level/);
});

test('a damaged tile is never misread', async () => {
  const png = terrariumPng({ z: 0, x: 0, y: 0 }, (x) => (x < 0 ? NaN : 2523.25), 512);
  const whole = await decodeTile(png);
  expect([whole![127], whole![128]]).toEqual([NaN, 2523.25]);
  await fc.assert(
    fc.asyncProperty(fc.nat(png.length - 1), fc.integer({ min: 1, max: 255 }), async (at, flip) => {
      expect(await decodeTile(png.map((byte, i) => (i === at ? byte ^ flip : byte)))).toBeUndefined();
    }),
  );
});
