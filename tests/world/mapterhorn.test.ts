import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { elevationReader } from '@/lib/geo/raster';
import { parseProject } from '@/lib/plan/file/parse';
import { serializeProject } from '@/lib/plan/file/serialize';
import { sameContent } from '@/lib/threads/bulk';
import { findNeeds } from '@/lib/world/needs';
import { AnswerCache } from '@/lib/world/service';
import { withSourcesNamed } from '@/lib/world/shared-plan';
import { sourcesText } from '@/lib/world/sources';
import { decodeTile } from '@/lib/world/terrain/decode';
import { smallProject, understory } from '../support/cli';
import { bareGround } from '../support/engine';
import { skipGdal } from '../support/gdal';
import { withCanopyMap } from '../support/landscapes';
import { at, SITE } from '../support/plans';
import { scratchFolder } from '../support/scratch';
import { startMapterhorn, startTileServer, terrariumPng, terrariumWebp } from '../support/tile-server';
import { inMetres } from '../support/world';
import { fetched, planAt, started } from './support';

const { file } = scratchFolder();
const NEAR = planAt(SITE, 400);
const WORLD = { z: 0, x: 0, y: 0 };
const [everywhere, nowhere] = [() => true, () => false];
const levelsOf = ({ terrain }) => new Set(terrain.elevation.valuesM);

/** The two differ in height, so that each result shows where it came from. */
async function servers(isBare, { mapterhornFault, terrariumFault, ground = () => 100 } = {}) {
  const mapterhorn = await started(startMapterhorn(ground, isBare, mapterhornFault));
  const terrarium = await started(startTileServer(() => 115, terrariumFault, 'srtm/a.tif'));
  return { mapterhorn, terrarium, terrain: [terrarium.publicUrl, mapterhorn.url] };
}

test('bare ground is preferred, credited, and keeps a real bank at a forest’s edge', async () => {
  const ground = inMetres((x) => (x > 0 ? 112 : 100), SITE);
  const { terrain, terrarium } = await servers(everywhere, { ground });
  const wooded = planAt(
    SITE,
    400,
    withCanopyMap((x) => (x > 0 ? 20 : 0), 1000, 10),
  );
  const { plan, said } = await fetched(wooded, { terrain });
  expect([said, terrarium.requests, findNeeds(plan)]).toEqual(['', [], undefined]);
  expect([at(-8, 0), at(8, 0)].map(elevationReader(bareGround(plan)))).toEqual([100, 112]);
  expect(sourcesText(plan)).toMatch(
    /© Mapterhorn.*mapterhorn.com\/attribution.*national survey.*bare ground/,
  );
  expect(sameContent(parseProject(serializeProject(plan)), plan)).toBe(true);
  expect(withSourcesNamed(plan, { terrain }).world.terrain).toEqual({ address: terrain[1] });
});

test('a national model that ends at zoom 13 is no fault', async () => {
  const { terrain } = await servers(everywhere, {
    mapterhornFault: ({ z }) => (z > 13 ? 'missing' : undefined),
  });
  const { plan, said } = await fetched(NEAR, { terrain });
  expect([said, levelsOf(plan), plan.terrain.fetched.surface]).toEqual(['', new Set([100]), 'bare']);
});

test('where it has no bare ground, it is only asked whether it has, and only once', async () => {
  const { terrain, mapterhorn } = await servers(nowhere);
  const cache = new AnswerCache();
  const { plan, said } = await fetched(NEAR, { terrain }, { cache });
  expect([said, levelsOf(plan), mapterhorn.sent.bytes]).toEqual(['', new Set([115]), 0]);
  expect(mapterhorn.requests.length).toBeLessThanOrEqual(9);
  const asked = [...mapterhorn.requests];
  await fetched(NEAR, { terrain }, { cache });
  expect(mapterhorn.requests).toEqual(asked);
});

describe('over an area of several tiles', () => {
  const WIDE = planAt(SITE, 6000, { grid: { radiusM: 6000, cellM: 200 } });
  const inland = inMetres((x) => Number(x < -2500), SITE);

  test('a national model that covers a part is warned of, and the most of the land decides', async () => {
    const surfaceOf = async (isBare) => {
      const { plan } = await fetched(WIDE, { terrain: (await servers(inMetres(isBare, SITE))).terrain });
      expect(sourcesText(plan)).toMatch(/national survey.*Copernicus GLO-30.*may step where they meet/);
      return plan.terrain.fetched.surface;
    };
    expect([await surfaceOf((x) => x < 3000), await surfaceOf((x) => x < -3000)]).toEqual(['bare', 'canopy']);
  });

  test('the sea, which has no tiles, is neither a fault nor a second source', async () => {
    const { terrain, mapterhorn } = await servers(inland, {
      ground: (x, y) => 100 * inland(x, y),
      mapterhornFault: ({ z, x }) =>
        z > 6 && (x / 2 ** z) * 360 - 180 > SITE[0] - 0.01 ? 'missing' : undefined,
    });
    const { plan, said } = await fetched({ ...WIDE, grid: { ...WIDE.grid, cellM: 20 } }, { terrain });
    expect(mapterhorn.requests.some(({ z }) => z < 12)).toBe(true);
    expect([said, plan.terrain.fetched]).toMatchObject([
      '',
      { surface: 'bare', origins: ['national'], unknown: 0 },
    ]);
  });
});

describe('when a server fails', () => {
  test('Mapterhorn’s surface model stands in, and is not taken for bare ground', async () => {
    const { terrain, mapterhorn } = await servers(nowhere, { terrariumFault: 'busy' });
    const { plan, said, troubles } = await fetched(NEAR, { terrain });
    expect([levelsOf(plan), plan.terrain.fetched.surface, troubles[0].empty]).toEqual([
      new Set([100]),
      'canopy',
      false,
    ]);
    expect(said).toMatch(
      new RegExp(`refused or failed.*The terrain of ${new URL(mapterhorn.root).host} stands in`),
    );
    expect(sourcesText(plan)).toContain('come from Copernicus GLO-30');
  });

  test.each([
    ['refuses', () => 'busy', /refused/],
    ['sends damaged tiles', () => 'corrupt', /damaged/],
    ['has only far coarser tiles', ({ z }) => (z > 9 ? 'black' : undefined), /blank tiles/],
  ])('Terrarium stands in if Mapterhorn %s', async (_, mapterhornFault, words) => {
    const { plan, said } = await fetched(NEAR, {
      terrain: (await servers(everywhere, { mapterhornFault })).terrain,
    });
    expect([levelsOf(plan), plan.terrain.name, findNeeds(plan)]).toEqual([
      new Set([115]),
      'Mapzen Terrain Tiles on AWS',
      undefined,
    ]);
    expect(said).toMatch(words);
    expect(said).toMatch(/The terrain of .* stands in/);
  });

  test('each fills the other’s holes, with both credits and a warning of steps', async () => {
    const half = (side, heightM) => inMetres((x) => (side * x > -100 ? heightM : NaN), SITE);
    const mapterhorn = await started(startMapterhorn(half(1, 100), everywhere));
    const terrarium = await started(startTileServer(half(-1, 115), undefined, 'srtm/a.tif'));
    const { plan } = await fetched(NEAR, { terrain: [terrarium.publicUrl, mapterhorn.url] });
    expect([at(-500, 0), at(500, 0)].map(elevationReader(plan.terrain.elevation))).toEqual([115, 100]);
    expect(plan.terrain.fetched.unknown).toBe(0);
    for (const words of ['© Mapterhorn', 'Mapzen', 'may step']) expect(sourcesText(plan)).toContain(words);
  });

  test('if both do, both are named, and the plan keeps what it had', async () => {
    const before = (await fetched(NEAR, { terrain: (await servers(nowhere)).terrain })).plan;
    const { terrain } = await servers(everywhere, {
      mapterhornFault: () => 'busy',
      terrariumFault: 'missing',
    });
    const { plan, said, troubles } = await fetched(
      { ...before, grid: { ...before.grid, radiusM: 2000 } },
      { terrain },
    );
    expect([plan.terrain.elevation === before.terrain.elevation, troubles[0].empty]).toEqual([true, true]);
    expect(said).toMatch(/has no tiles.*refused/);
  });
});

test('PNG tiles that were made from Mapterhorn’s are read as any other server’s', async () => {
  const { root } = await started(startTileServer(() => 80));
  const { plan, said } = await fetched(NEAR, { terrain: `${root}/mapterhorn/{z}/{x}/{y}.png` });
  expect(said).toBe('');
  expect([levelsOf(plan), plan.terrain.fetched.surface]).toEqual([new Set([80]), 'canopy']);
});

test('the command line takes several servers', async () => {
  const { terrain } = await servers(everywhere);
  const project = smallProject({ transmitters: [{ position: SITE }], receivers: [{ position: at(300, 0) }] });
  const { status, stderr } = await understory(
    'links',
    file('plan.json', project),
    '--terrain-tiles',
    terrain.join(),
  );
  expect([status, stderr]).toEqual([0, expect.stringMatching(/national survey[^]*© Mapterhorn/)]);
});

describe('WebP', () => {
  const slope = (longitude, latitude) => Math.round(256 * (1000 + 3.1 * longitude + 7.3 * latitude)) / 256;

  test.skipIf(skipGdal)('gives the very heights of the PNG that GDAL made it from', async () => {
    const png = terrariumPng(WORLD, slope, 512);
    execFileSync('gdal_translate', ['-q', '-co', 'LOSSLESS=YES', file('tile.png', png), file('tile.webp')]);
    const [fromPng, fromWebp] = [
      await decodeTile(png, 512),
      await decodeTile(readFileSync(file('tile.webp')), 512),
    ];
    expect(fromWebp[0]).toBeCloseTo(slope(-179.648, 85.021), 1);
    expect(fromWebp.every((heightM, i) => heightM === fromPng[i])).toBe(true);
  });

  test('that is lossy or cut short is not read, and leaves the decoder sound', async () => {
    const whole = await terrariumWebp(WORLD, slope);
    for (const bytes of [
      await terrariumWebp(WORLD, slope, { lossless: 0 }),
      whole.subarray(0, 12),
      whole.subarray(0, 900),
    ])
      expect(await decodeTile(bytes, 512)).toBeUndefined();
    expect(await decodeTile(whole, 512)).toHaveLength(512 ** 2);
  });
});
