/** @module-tag long */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { longitudeNear, type Position } from '@/lib/geo/frame';
import { assumptionNotes } from '@/lib/links/assumptions';
import { ENGLISH } from '@/lib/text/message';
import { findNeeds } from '@/lib/world/needs';
import { sourcesText } from '@/lib/world/sources';
import { decodeTile } from '@/lib/world/terrain/decode';
import { TERRARIUM } from '@/lib/world/terrain/terrarium';
import { keyOf } from '@/lib/world/tile-grid';
import { someCells } from '../import/terrain/support';
import { bareGround } from '../support/engine';
import { startService } from '../support/loopback';
import { SITE } from '../support/plans';
import { BLACK, startTileServer, terrariumPng, withSpike } from '../support/tile-server';
import { fetched, planAt, started } from './support';

const NEAR = planAt(SITE, 400);
const WIDE = planAt(SITE, 50_000, { grid: { radiusM: 50_000, cellM: 30 } });
const serve = (...args: Parameters<typeof startTileServer>) => started(startTileServer(...args));

test.each<Position>([SITE, [179.999, -16.8], [20, 78]])(
  'a slope at %d, %d arrives in place',
  async (...site) => {
    const slope = (x: number, y: number) =>
      900 + 4000 * (longitudeNear(x, site[0]) - site[0]) + 9000 * (y - site[1]);
    const { plan, said } = await fetched(planAt(site, 400), { terrain: (await serve(slope)).url });
    const { elevation } = plan.terrain!;
    expect([said, plan.ground, findNeeds(plan)]).toEqual(['', 'terrain', undefined]);
    // The map and its margins of 500 m, less a rim.
    expect(elevation.lattice.columns * elevation.lattice.cellM).toBeGreaterThanOrEqual(1750);
    for (const { position, heightM } of someCells(elevation))
      expect(heightM).toBeCloseTo(slope(...position), 1);
  },
);

test('a wide map takes at most 64 tiles, and each coarser one is tried once', async () => {
  const { url, requests } = await serve(() => 5, 'missing');
  const { plan, troubles, said } = await fetched(WIDE, { terrain: url });
  expect([plan.terrain, plan.ground, troubles[0].empty]).toEqual([undefined, 'flat', true]);
  expect(said).toMatch(/terrain service \(127.0.0.1:\d+\) has no tiles for this area/);
  const finest = requests.filter(({ z }) => z === requests[0].z);
  expect(finest.length).toBeGreaterThan(16);
  expect(finest.length).toBeLessThanOrEqual(64);
  expect(new Set(requests.map((tile) => JSON.stringify(tile))).size).toBe(requests.length);
});

test.each([
  ['missing', /no tiles for part/],
  ['corrupt', /damaged tiles/],
  ['picture', /tiles of another kind/],
  ['error', /failed to send/],
  ['black', /blank tiles for part/],
] as const)('a coarser tile stands in for one that is %s', async (fault, message) => {
  const { url, requests } = await serve(
    () => 80,
    (tile) => (keyOf(tile) === keyOf(requests[0]) ? fault : undefined),
  );
  const { plan, said } = await fetched(NEAR, { terrain: url });
  expect(said).toMatch(message);
  expect(said).toContain('Coarser tiles, with pixels of 9.5 m, stand in.');
  expect(new Set(plan.terrain!.elevation.valuesM)).toEqual(new Set([80]));
  const final = ['missing', 'black'].includes(fault);
  expect(findNeeds(plan)?.parts).toEqual(final ? undefined : ['terrain']);
  const notes = assumptionNotes(plan, { link: { leftOut: [] } }, ENGLISH).map(({ text }) => text);
  expect(notes.includes('Not all of the terrain has arrived, so hills may be missing.')).toBe(!final);
});

test('a tile that is black in part gets that part from the next zoom, and a lone impossible pixel from those beside it', async () => {
  const patched = (longitude, _, { z }) => (z === 15 && Math.abs(longitude - SITE[0]) < 0.001 ? BLACK : 80);
  for (const [ground, message] of [
    [patched, /blank tiles for part.*pixels of 9.5 m/],
    [withSpike(() => 80, SITE, 32_767), /^$/],
  ]) {
    const { plan, said } = await fetched(NEAR, { terrain: (await serve(ground)).url });
    expect([new Set(plan.terrain!.elevation.valuesM), said]).toEqual([
      new Set([80]),
      expect.stringMatching(message),
    ]);
  }
});

test('a server’s error is tried again, but a server that keeps failing is not pressed', async () => {
  const passing = await serve(
    () => 80,
    (_, index) => (index < 3 ? 'unavailable' : undefined),
  );
  expect((await fetched(NEAR, { terrain: passing.url })).said).toBe('');
  const { url, requests } = await serve(() => 80, 'error');
  expect((await fetched(NEAR, { terrain: url })).said).toMatch(/failed to send this area/);
  // Only the six that were under way at once are each asked for twice more.
  expect(requests.length).toBeLessThanOrEqual(new Set(requests.map(keyOf)).size + 12);
});

test('tiles from elsewhere are named by their host alone', async () => {
  const { url, root } = await serve(() => 80);
  const { name, credit } = (await fetched(NEAR, { terrain: `${url}?key=1` })).plan.terrain!;
  expect([name, credit]).toEqual([new URL(root).host, undefined]);
});

test('a server that ends at zoom 13 serves a map that wants 15', async () => {
  const { url } = await serve(
    () => 80,
    ({ z }) => (z === 13 ? undefined : 'missing'),
  );
  const { plan, said } = await fetched(NEAR, { terrain: url });
  expect(said).toContain('pixels of 19 m');
  expect(new Set(plan.terrain!.elevation.valuesM)).toEqual(new Set([80]));
});

test('a tile that hangs leaves a hole, which the next round fills', { tags: 'long' }, async () => {
  const { url } = await serve(
    () => 80,
    (_, index) => (index === 0 ? 'slow' : undefined),
  );
  const { plan, said } = await fetched(NEAR, { terrain: url }, { timeoutMs: 3000 });
  expect(said).toMatch(/too slow to send part/);
  expect(new Set(plan.terrain!.elevation.valuesM)).toEqual(new Set([80, NaN]));
  const again = await fetched(plan, { terrain: url });
  expect(new Set(again.plan.terrain!.elevation.valuesM)).toEqual(new Set([80]));
});

test.each(['slow', 'busy'] as const)('a server that is %s is not pressed', async (fault) => {
  const server = await serve(() => 5, fault);
  const { said } = await fetched(
    WIDE,
    { terrain: server.url },
    { timeoutMs: fault === 'slow' ? 50 : undefined },
  );
  expect(said).toMatch(fault === 'slow' ? /too slow/ : /refused/);
  expect(server.requests.length).toBeLessThanOrEqual(6);
});

test('a round can be cancelled, and a closed server or a wrong address is named', async () => {
  const { url, close } = await serve(() => 5, 'slow');
  await expect(fetched(NEAR, { terrain: url }, { signal: AbortSignal.timeout(50) })).rejects.toMatchObject({
    name: 'TimeoutError',
  });
  await close();
  expect((await fetched(NEAR, { terrain: url })).said).toMatch(/could not be reached/);
  expect((await fetched(NEAR, { terrain: url.replace('{z}', '1') })).said).toMatch(
    /not an address for this service/,
  );
});

test('water is at its surface, unless the user says that it is land', async () => {
  const { url } = await serve(() => -40);
  const levels = (plan) => new Set(bareGround(plan)!.valuesM);
  const { plan } = await fetched(NEAR, { terrain: url });
  expect(levels(plan)).toEqual(new Set([0]));
  expect(sourcesText(plan)).toContain('Ground below 0 m is taken for the bed of water');
  expect(levels({ ...plan, groundFix: { waterLevelM: 'none' } })).toEqual(new Set([-40]));
  // The Caspian Sea, and Death Valley.
  expect(levels((await fetched(planAt([51, 42], 400), { terrain: url })).plan)).toEqual(new Set([-29]));
  expect(levels((await fetched(planAt([-116.8, 36.25], 400), { terrain: url })).plan)).toEqual(
    new Set([-40]),
  );
});

test.each([
  ['Manaus', [-60, -3.1], 'canopy'],
  ['the Black Forest', [8.2, 48.2], 'canopy'],
  ['the Highlands', [-4.5, 57.1], 'canopy'],
  ['Fairbanks', [-147.7, 64.8], 'canopy'],
  ['Fiji', [178, -17.8], 'canopy'],
  ['Kent, Washington', [-122.23, 47.38], 'bare'],
  ['Tofino', [-125.9, 49.15], 'bare'],
  ['Styria', [15, 47.4], 'bare'],
  ['the New Forest', [-1.6, 50.87], 'bare'],
  ['Rotorua', [176.25, -38.14], 'bare'],
  ['Chiapas', [-92.6, 16.7], 'maybe-bare'],
])('the public set at %s is known by its place', async (_, position, surface) =>
  expect(await TERRARIUM.surfaceAt(position, 13)).toBe(surface),
);

const STYRIA = planAt([15, 47.4], 400);
const STEPS = /more than one source|steps by tens/;

test.each([
  ['eudem/a.tif', 'canopy', /come from EU-DEM/, false],
  ['ned13/a.tif, ned/b.tif', 'bare', /come from USGS 3DEP/, false],
  ['srtm/a.tif, srtm/b.tif, gmted/c.tif, etopo1/d.tif', 'canopy', /SRTM radar of 2000/, false],
  ['gmted/a.tif, etopo1/d.tif', 'canopy', /come from GMTED2010.*misses small hills/, false],
  [
    'srtm/a.tif, ned13/b.tif',
    'bare',
    /Some elevations here come from .*SRTM.* Others come from USGS 3DEP/,
    true,
  ],
  ['pgdc_5m/a.tif', 'canopy', /come from ArcticDEM/, true],
  ['constructor/a.tif', 'canopy', /from a source that the tiles call “constructor”/, false],
])(
  'tiles that name %s are %s, whatever the place, and are called so',
  async (sources, surface, words, steps) => {
    const { plan } = await fetched(STYRIA, {
      terrain: (await serve(() => 80, undefined, sources)).publicUrl,
    });
    expect([plan.terrain!.fetched!.surface, STEPS.test(sourcesText(plan))]).toEqual([surface, steps]);
    expect(sourcesText(plan)).toMatch(words);
  },
);

test.each([
  ['land', 80, true],
  ['the sea', 0, false],
])('a step is warned of if tiles of another source hold %s: %d m, %s', async (_, heightM, steps) => {
  const { publicUrl } = await serve(
    (_x, _y, { x }) => (x % 2 ? heightM : 80),
    undefined,
    ({ x }) => (x % 2 ? 'gmted/a.tif' : 'srtm/a.tif'),
  );
  expect(STEPS.test(sourcesText((await fetched(NEAR, { terrain: publicUrl })).plan))).toBe(steps);
});

test('tiles that name nothing are not called SRTM north of its reach, nor bare ground at a coarse zoom', async () => {
  const { publicUrl } = await serve(() => 80);
  const { plan } = await fetched(planAt([25, 65], 400), { terrain: publicUrl });
  expect(sourcesText(plan)).toMatch(/mostly ArcticDEM.*steps by tens/);
  expect(await TERRARIUM.surfaceAt([10, 47.2], 10)).toBe('maybe-bare');
});

test('a damaged tile is never misread', async () => {
  const png = terrariumPng({ z: 0, x: 0, y: 0 }, (x) => (x < 0 ? NaN : 2523.25), 512);
  const whole = await decodeTile(png, 256);
  expect([whole![127], whole![128]]).toEqual([NaN, 2523.25]);
  await fc.assert(
    fc.asyncProperty(fc.nat(png.length - 1), fc.integer({ min: 1, max: 255 }), async (at, flip) => {
      expect(
        await decodeTile(
          png.map((byte, i) => (i === at ? byte ^ flip : byte)),
          256,
        ),
      ).toBeUndefined();
    }),
  );
});

test('a connection that is dropped midway is tried once more', async () => {
  let dropped = false;
  const png = terrariumPng({ z: 0, x: 0, y: 0 }, () => 80);
  const { root } = await started(
    startService((_, response) => {
      if (dropped) return void response.end(png);
      dropped = true;
      response.write(png.subarray(0, 100), () => response.destroy());
    }),
  );
  expect((await fetched(NEAR, { terrain: `${root}/{z}/{x}/{y}` })).said).toBe('');
});
