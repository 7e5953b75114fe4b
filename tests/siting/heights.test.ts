import { expect, it } from 'vitest';
import { statisticsOf } from '@/lib/analysis/statistics';
import { CoverageEngine } from '@/lib/coverage/engine';
import { resolvePlan } from '@/lib/land/resolve';
import { applyRadioPreset } from '@/lib/plan/edits/radios';
import { sweepMast } from '@/lib/siting/mast-curve';
import { SITE_DEFAULTS } from '@/lib/siting/types';
import { findSites, predictLinks } from '../support/engine';
import { canopyPlan, hills, rectangle } from '../support/landscapes';
import { at } from '../support/plans';
import { onTerrain } from '../support/terrain';

const wooded = (settings) =>
  applyRadioPreset(canopyPlan({ cover: { kind: 'tropical', heightM: 28 }, ...settings }), 'meshtastic-915');
const camps = (...places) => places.map(([x, y], i) => ({ id: `R${i}`, position: at(x, y) }));
const search = (plan, more) => findSites(plan, { ...SITE_DEFAULTS, goal: { kind: 'cover' }, ...more });
const allPass = (plan, transmitters) =>
  predictLinks({ ...plan, transmitters }).every(({ status }) => status === 'passing');

it('sites have the height that was asked for, and a limit that is too low says how far short it falls', async () => {
  const plan = wooded({ receivers: camps([-1200, 0], [1200, 0]) });
  expect((await search(plan, { mastHeightM: 33 })).sites).toMatchObject([{ heightM: 33 }]);
  const short = await search(plan, { mastHeightM: 5, lowest: true });
  expect(short.sites[0].heightM).toBeLessThanOrEqual(5);
  expect(short.outOfReach[0].shortDb).toBeGreaterThan(0);
  await expect(search(plan, { mastHeightM: 0 })).rejects.toThrow(/mast height is 0/);
});

it(
  'each of several lowest masts has its own height, and none can come down 3 m',
  { tags: 'long' },
  async () => {
    const plan = wooded({
      receivers: camps([-9000, 900], [-9000, -900], [9000, 1300], [9000, -1300]),
      network: { linkedBy: 'none' },
    });
    const { sites, covered } = await search(plan, { maxSites: 2, mastHeightM: 28, lowest: true });
    expect([covered, allPass(plan, sites)]).toEqual([4, true]);
    // The western camps lie nearer together.
    const [west, east] = sites.toSorted((a, b) => a.position[0] - b.position[0]);
    expect(west.heightM).toBeLessThan(east.heightM - 2);
    sites.forEach((site, i) =>
      expect(allPass(plan, sites.with(i, { ...site, heightM: site.heightM - 3 }))).toBe(false),
    );
  },
);

it.each([1, 2])(
  'on hills %d, no search with a mast 3 m lower than the lowest succeeds',
  { tags: 'long' },
  async (seed) => {
    const plan = wooded({
      ...onTerrain(hills(seed, 4000, 0.02), 3000, 40),
      receivers: camps([-2300, 300], [2200, -900], [0, 2300]),
    });
    const { sites, covered } = await search(plan, { mastHeightM: 60, lowest: true });
    expect([covered, allPass(plan, sites)]).toEqual([3, true]);
    expect(sites[0].heightM).toBeGreaterThan(4);
    expect((await search(plan, { mastHeightM: sites[0].heightM - 3 })).covered).toBeLessThan(3);
  },
);

it('the share that each height of mast covers is that of the map computed with it', async () => {
  const plan = wooded({
    areas: [{ polygon: rectangle(-900, -500, 1500, 1100) }],
    grid: { radiusM: 1900, cellM: 20 },
  });
  const { points } = await sweepMast(resolvePlan(plan));
  expect([points[0].share < 0.4, points.at(-1).share]).toEqual([true, 1]);
  for (const { heightM, share, heardShare } of points.filter((_, i) => i % 3 === 0)) {
    const map = await new CoverageEngine().compute(
      resolvePlan({
        ...plan,
        transmitters: [{ ...plan.transmitters[0], heightM }],
      }),
    );
    const [safe, heard] = statisticsOf(map, [-121, -131], plan.areas).interest.thresholds;
    expect(Math.max(Math.abs(share - safe.fraction), Math.abs(heardShare - heard.fraction))).toBeLessThan(
      0.03,
    );
  }
});

it('a taller mast covers the area around its relay once the relay’s feed passes', async () => {
  const planWithMast = (heightM) => {
    const plan = wooded({ areas: [{ polygon: rectangle(9900, -100, 10_100, 100) }] });
    const base = { ...plan.transmitters[0], heightM };
    const relay = { ...base, id: 'Relay', position: at(10_000, 0), heightM: 26, fedBy: base.id };
    return { ...plan, transmitters: [base, relay] };
  };
  const { points } = await sweepMast(resolvePlan(planWithMast(2)));
  const upTo40m = points.filter(({ heightM }) => heightM <= 40);
  const feedPasses = upTo40m.map(
    ({ heightM }) => predictLinks(planWithMast(heightM))[0].status === 'passing',
  );
  expect([feedPasses[0], feedPasses.at(-1)]).toEqual([false, true]);
  expect(upTo40m.map(({ share }) => share)).toEqual(feedPasses.map(Number));
});
