import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { circleAround, distanceM, Frame, type Position } from '@/lib/geo/frame';
import { resolvePlan } from '@/lib/land/resolve';
import { MODEL_IDS } from '@/lib/plan/models';
import type { Plan } from '@/lib/plan/plan';
import { exampleProject } from '@/lib/plan/presets/examples';
import { applyRadioPreset } from '@/lib/plan/edits/radios';
import { search } from '@/lib/siting/search';
import { createTask } from '@/lib/siting/task';
import type { SiteRequest } from '@/lib/siting/types';
import { createCheckpoint } from '@/lib/threads/checkpoint';
import { findSites, predict, searchMargins } from '../support/engine';
import { at, planWith, scatter, SITE, treesAt } from '../support/plans';
import { evenly, onTerrain } from '../support/terrain';

const asking = (changes: Partial<SiteRequest> = {}): SiteRequest => ({
  goal: { kind: 'cover' },
  maxSites: 1,
  heardBy: 1,
  gpsErrorM: 5,
  keepTransmitters: false,
  ...changes,
});
const taskOf = (plan, request) => createTask(resolvePlan(plan), request, createCheckpoint());
const receiversAt = (rows: number[][]) => rows.map(([x, y], i) => ({ id: `r${i}`, position: at(x, y) }));
const square = (x: number, y: number, halfM: number) => ({
  polygon: [
    [
      [-1, -1],
      [1, -1],
      [1, 1],
      [-1, 1],
      [-1, -1],
    ].map(([u, v]) => at(x + u * halfM, y + v * halfM)),
  ],
});
/** In free space, 30 dBm at 169.87 MHz falls to −37 dBm at 315 m: the reach with 10 dB to spare. */
const open = (rows: number[][], settings = {}) =>
  planWith({ receivers: receiversAt(rows), receiver: { heightM: 6, sensitivityDbm: -47 }, ...settings });

/** Each receiver's worst margin around a site, by `predict` alone. */
function slowMargins(plan: Plan, position: Position) {
  const all = [position, ...circleAround(position, 5, plan.model.id === 'soares' ? 64 : 8)].map((spot) =>
    predict(
      { ...plan, transmitters: [{ ...plan.transmitters[0], position: spot }] },
      plan.receivers.map((each) => each.position),
    ),
  );
  return plan.receivers.map((_, t) => Math.min(...all.map((each) => each[t].marginDb)));
}

describe.each(['soares', 'fresnel'])('%s', (id) => {
  test.each([1, 2])('%i sites are within 1 dB of trying every choice', { tags: 'long' }, async (maxSites) => {
    const plan = open(scatter(5, 70, 10 + maxSites), {
      model: { id },
      trees: treesAt(scatter(150, 80, maxSites)),
      mastAreas: [square(0, 0, 60)],
      receiver: { sensitivityDbm: 20 },
    });
    const request = asking({ maxSites });
    const { pool } = await search(await taskOf(plan, request), {});
    const table = pool.candidates.map(({ position }) => slowMargins(plan, position));
    const worst = (a: number[], b: number[]) =>
      a.reduce((db, each, t) => Math.min(db, Math.max(each, b[t])), Infinity);
    const bestDb = Math.max(
      ...table.map((a) => Math.max(...(maxSites > 1 ? table : [a]).map((b) => worst(a, b)))),
    );
    const found = await findSites(plan, request);
    const chosen = found.sites.map(({ position }) => slowMargins(plan, position));
    expect(found.worstMarginDb).toBeCloseTo(worst(chosen[0], chosen.at(-1)!), 6);
    expect(found.worstMarginDb).toBeGreaterThan(bestDb - 1);
  });
});

test('a site among scattered trunks keeps its margin all over the disc of the GPS error', async () => {
  const grove = exampleProject();
  const around = (x, y) => ({ id: `${x}`, position: at(x, y, grove.transmitters[0].position) });
  const plan = { ...grove, receivers: [around(177, -58), around(-138, 14)] };
  const {
    sites: [site],
    worstMarginDb,
  } = await findSites(plan, asking());
  for (const spot of [1, 2.5, 4].flatMap((radiusM) => circleAround(site.position, radiusM, 50))) {
    const found = predict(
      { ...plan, transmitters: [{ ...site, position: spot }] },
      plan.receivers.map(({ position }) => position),
    );
    expect(Math.min(...found.map(({ marginDb }) => marginDb))).toBeGreaterThan(worstMarginDb - 3);
  }
});

test.each(MODEL_IDS)('screening with %s agrees with point predictions', (id) => {
  const plan = planWith({
    model: { id },
    trees: treesAt(scatter(1500, 150)),
    ...onTerrain((x, y) => x / 20 + 3 * Math.sin(y / 30), 300, 10),
  });
  const [quick, exact] = searchMargins(plan);
  const place = fc.tuple(evenly(-200, 200), evenly(-200, 200)).map(([x, y]) => at(x, y));
  fc.assert(
    fc.property(place, place, evenly(1, 30), (from, position, heightM) => {
      const args: Parameters<typeof quick> = [
        { ...plan.transmitters[0], position: from },
        [{ position, heightM }],
      ];
      expect(Math.abs(quick(...args)[0] - exact(...args)[0])).toBeLessThan(0.05);
    }),
  );
});

test('uses the fewest sites, and the same ones each time', async () => {
  const plan = open(
    [
      [-900, 0],
      [-700, 0],
      [700, 0],
      [900, 0],
      [0, 1200],
    ],
    { transmitters: [] },
  );
  const found = await findSites(plan, asking({ maxSites: 5 }));
  expect(found).toMatchObject({ covered: 5, outOfReach: [], sites: { length: 3 } });
  expect(new Set(found.transmitters.map(({ id }) => id)).size).toBe(3);
  expect(await findSites(plan, asking({ maxSites: 5 }))).toEqual(found);
});

test('says how far short a target stays', async () => {
  const found = await findSites(
    open(
      [
        [0, 100],
        [2000, 0],
      ],
      { mastAreas: [square(0, 0, 0.2)] },
    ),
    asking({ gpsErrorM: 0 }),
  );
  const shortDb = 20 * Math.log10(2 * 169.87) + 32.45 - 30 - 37;
  expect(found).toMatchObject({
    covered: 1,
    outOfReach: [{ id: 'r1', shortDb: expect.closeTo(shortDb, 1) }],
  });
});

test('passes over a lucky gap between two trunks', async () => {
  const wall = [-6, -5, -4, -3, -2, -1, 1, 2, 3, 4, 5, 6].map((y) => [-80, 1.2 * y, 50]);
  const plan = open([[0, 0]], {
    trees: treesAt(wall),
    mastAreas: [square(-90, 0, 0.2), square(100, 0, 0.2)],
  });
  const eastM = async (gpsErrorM: number) =>
    new Frame(SITE).toLocal(...(await findSites(plan, asking({ gpsErrorM }))).sites[0].position)[0];
  expect(await eastM(0)).toBeCloseTo(-90, 0);
  expect(await eastM(5)).toBeCloseTo(100, 0);
});

test('a relay balances its hops, fed by the nearer transmitter', async () => {
  const transmitters = [
    { id: 'far', position: at(-400, 0), gainDbi: 6 },
    { id: 'near', position: SITE, gainDbi: 6 },
  ];
  const found = await findSites(
    open([[900, 0]], { transmitters }),
    asking({ goal: { kind: 'relay', receiver: 'r0' } }),
  );
  expect(found).toMatchObject({ covered: 1, sites: [{ fedBy: 'near' }], transmitters: { length: 3 } });
  // The feed has the relay's 6 dBi at its far end too, so it may be twice as long.
  expect(distanceM(found.sites[0].position, at(600, 0))).toBeLessThan(15);
});

test('sites that locate a tag stand apart, and all reach the area', { tags: 'long' }, async () => {
  const plan = open([], { areas: [square(0, 0, 100)] });
  const { sites, covered, targets } = await findSites(
    plan,
    asking({ goal: { kind: 'cover' }, maxSites: 4, heardBy: 3 }),
  );
  expect([sites.length, covered]).toEqual([3, targets]);
  expect(targets).toBeGreaterThan(80);
  sites.forEach(({ position }, i) =>
    expect(distanceM(position, sites[(i + 1) % 3].position)).toBeGreaterThan(49.9),
  );
});

test('counts what kept transmitters reach', async () => {
  const keeping = asking({ keepTransmitters: true });
  expect(await findSites(open([[50, 0]]), keeping)).toMatchObject({ sites: [], covered: 1 });
  expect(
    await findSites(
      open([
        [50, 0],
        [2000, 0],
      ]),
      keeping,
    ),
  ).toMatchObject({ covered: 2, transmitters: { length: 2 } });
});

test('a kept relay hears its feed through its own pattern', async () => {
  // The feed has 30 + 47 − 65.0 dB to spare at 250 m, and a beam that faces away loses 12 dB of that.
  const margin = async (antenna?: object) => {
    const transmitters = [
      { id: 'base', position: SITE },
      { id: 'relay', position: at(250, 0), fedBy: 'base', antenna },
    ];
    const { kept } = await taskOf(open([[300, 0]], { transmitters }), asking({ keepTransmitters: true }));
    return kept[1].marginsDb[0];
  };
  expect(await margin()).toBeCloseTo(12, 1);
  expect(await margin({ type: 'beam', bearingDeg: 90, frontToBackDb: 12 })).toBeCloseTo(0, 1);
});

test('refuses what cannot be searched', async () => {
  await expect(findSites(open([]), asking())).rejects.toThrow('Add receivers');
  await expect(findSites(open([[0, 0]]), asking({ heardBy: 2 }))).rejects.toThrow('Allow more sites');
  const offTerrain = open([[0, 0]], { ...onTerrain(() => 0, 100, 10), mastAreas: [square(500, 0, 20)] });
  await expect(findSites(offTerrain, asking())).rejects.toThrow('no place for a mast');
});

test('stands only where there is elevation', async () => {
  const { sites, quality } = await findSites(
    open(
      [
        [-40, 0],
        [40, 0],
      ],
      onTerrain(() => 0, 50, 10),
    ),
    asking(),
  );
  expect(distanceM(sites[0].position, SITE)).toBeLessThan(5);
  expect(quality.spareDb[0]).toBeNaN();
  expect(quality.spareDb.some((db) => db > 0)).toBe(true);
});

test('can be cancelled while it runs', async () => {
  const stop = new AbortController();
  const onProgress = () => void setTimeout(() => stop.abort(new Error('Enough')));
  await expect(
    findSites(open(scatter(20, 500)), asking(), { signal: stop.signal, onProgress }),
  ).rejects.toThrow('Enough');
});

test("in a plan with no transmitter, new sites have the radio preset's", async () => {
  const plan = applyRadioPreset(open([[0, 0]], { transmitters: [] }), 'vhf-handheld');
  expect((await findSites(plan, asking())).sites).toMatchObject([
    { powerDbm: 37, heightM: 1.5, gainDbi: -3 },
  ]);
});
