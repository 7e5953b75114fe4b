/** @module-tag long */
import { describe, expect, test } from 'vitest';
import { distanceM } from '@/lib/geo/frame';
import { MeasuredLine } from '@/lib/geo/line';
import { applyRadioPreset } from '@/lib/plan/edits/radios';
import { headingNote } from '@/lib/siting/wording';
import { render } from '@/lib/text/message';
import { forestWith, windingRoad, withStationsAt } from '../network/support';
import { predictLinks, studyNetwork } from '../support/engine';
import { canopyPlan, rectangle, withCanopyMap } from '../support/landscapes';
import { at, planWith } from '../support/plans';
import { accepted, search } from './support';

const heading = (found) => render(headingNote(found, found.before));

/** In free space, each reaches 315 m both ways. */
const nodes = (rows, more = {}) =>
  withStationsAt(planWith({ receiver: { heightM: 6, sensitivityDbm: -47, powerDbm: 30 } }), rows, more);
const camp = (x, y = 0) => ({ id: `Camp ${x} ${y}`, position: at(x, y) });

describe('to join', () => {
  test.each([
    [500, 1],
    [1150, 3],
  ])('two nodes %i m apart take %i sites', async (apartM, count) => {
    const plan = nodes([
      [0, 0],
      [apartM, 0],
    ]);
    const found = await search(plan, 'join', { maxSites: 4 });
    expect(found).toMatchObject({
      enough: true,
      covered: 2,
      sites: { length: count },
      before: { covered: 1 },
    });
    expect((await studyNetwork(accepted(plan, found))).groups).toHaveLength(1);
  });

  test('a node that does not relay is no way into the network', async () => {
    const plan = nodes([
      [0, 0],
      [-100, 0],
      [300, 0, { relays: false }],
      [800, 0],
    ]);
    const found = await search(plan, 'join', { maxSites: 3 });
    expect(found.sites).toHaveLength(2);
    expect((await studyNetwork(accepted(plan, found))).groups).toHaveLength(1);
  });

  test('the heading says when nothing is needed, and when nothing will do', async () => {
    expect(
      heading(
        await search(
          nodes([
            [0, 0],
            [100, 0],
          ]),
          'join',
        ),
      ),
    ).toBe('No new site is needed');
    const far = await search(
      nodes([
        [0, 0],
        [3000, 0],
      ]),
      'join',
    );
    expect([heading(far), far.sites, far.outOfReach.map(({ id }) => id)]).toEqual([
      'No site will do',
      [],
      ['S1'],
    ]);
    await expect(search(nodes([[0, 0]]), 'join')).rejects.toThrow('needs two stations');
  });
});

test('to survive, one site closes a chain into a ring, and stands clear of the node that it stands in for', async () => {
  const plan = nodes([
    [-250, 0],
    [0, 0],
    [250, 0],
  ]);
  const found = await search(plan, 'survive', { maxSites: 3 });
  expect(found).toMatchObject({ enough: true, sites: { length: 1 }, before: { enough: false } });
  expect(distanceM(found.sites[0].position, at(0, 0))).toBeGreaterThan(99.9);
  expect(
    (await studyNetwork(accepted(plan, found))).stations.flatMap(({ cutStations }) => cutStations),
  ).toEqual([]);
});

describe('new stations reach the network that they serve', () => {
  const plan = nodes([[0, 0]], { receivers: [camp(850)] });
  const adding = (changed, maxSites) => search(changed, 'cover', { keepTransmitters: true, maxSites });

  test('through a site that covers nothing itself, if need be', async () => {
    const one = await adding(plan, 1);
    expect([one.covered, heading(one)]).toEqual([0, 'No site will do']);
    const found = await adding(plan, 4);
    expect(found).toMatchObject({ enough: true, sites: { length: 2 } });
    expect(await studyNetwork(accepted(plan, found))).toMatchObject({
      groups: { length: 1 },
      receivers: [{ heardBy: { length: 1 } }],
    });
  });

  test('unless each has a connection of its own', async () => {
    expect(await adding({ ...plan, network: { linkedBy: 'none' } }, 1)).toMatchObject({ enough: true });
  });
});

test('lowering a mast opens no gap between the targets of a road', async () => {
  const plan = withStationsAt(forestWith('vhf-repeater', 3000, 2, 60), [[0, 0]], {
    routes: [{ line: windingRoad(5000, 2000), device: 'vehicle' }],
  });
  const found = await search(plan, 'cover', { lowest: true, mastHeightM: 60, leastHeightM: 1 });
  expect(found.sites[0].heightM).toBeLessThan(40);
  expect((await studyNetwork(accepted(plan, found))).routes[0].gaps).toEqual([]);
});

describe('sites that can be built', () => {
  const wooded = (preset, more = {}) =>
    withStationsAt(
      applyRadioPreset(canopyPlan({ cover: { kind: 'tropical', heightM: 30 } }), preset),
      [[0, 0]],
      { receivers: [camp(0, 300)], ...more },
    );
  const lowestM = async (plan, more) =>
    (await search(plan, 'cover', { lowest: true, ...more })).sites[0].heightM;

  test('a mast is no lower than its kind of device calls for, or than the user says', async () => {
    expect(
      await Promise.all(
        ['vhf-repeater', 'lora-868', 'vhf-handheld'].map((preset) => lowestM(wooded(preset))),
      ),
    ).toEqual([10, 3, 1.5]);
    expect(await lowestM(nodes([[0, 0, { powerDbm: 44 }]], { receivers: [camp(50)] }))).toBe(10);
    expect(await lowestM(wooded('vhf-repeater'), { leastHeightM: 4 })).toBe(4);
    expect(await lowestM(wooded('vhf-repeater'), { mastHeightM: 6 })).toBe(6);
  });

  test('it keeps near the routes that give access', async () => {
    const road = [at(-500, 250), at(500, 400)];
    const plan = nodes([[0, 0]], {
      receivers: [camp(0)],
      routes: [
        { line: road, target: false },
        { line: [at(-50, 0), at(50, 0)], access: false },
      ],
    });
    const { sites, enough } = await search(plan, 'cover', { fromRouteM: 60 });
    expect([enough, new MeasuredLine(road).nearest(sites[0].position).awayM]).toEqual([
      true,
      expect.closeTo(59, -0.5),
    ]);
    await expect(
      search({ ...plan, routes: plan.routes.slice(1) }, 'cover', { fromRouteM: 60 }),
    ).rejects.toThrow('none gives access');
  });

  test('it chooses among the user’s candidates, each with its own name and height', async () => {
    const candidates = [
      { name: 'Barn', position: at(0, -1500), heightM: 5 },
      { name: 'Tower', position: at(0, -1600), heightM: 55 },
    ];
    const { sites } = await search(wooded('meshtastic-868', { candidates }), 'cover', { mastHeightM: 10 });
    expect(sites).toMatchObject([{ id: 'Tower', position: candidates[1].position, heightM: 55 }]);
  });

  test('it goes up a tree only where there is one', async () => {
    const plan = wooded('meshtastic-868', {
      ...withCanopyMap((x) => (x > 0 ? 30 : 0), 3000, 50),
      cover: { kind: 'tropical' },
    });
    const on = async (x) =>
      (
        await search({ ...plan, candidates: [{ position: at(x, 0) }] }, 'cover', {
          mastHeightM: 4,
          inTrees: true,
        })
      ).sites[0];
    expect(await on(500)).toMatchObject({ heightM: 24, inTree: true });
    expect(await on(-500)).toEqual(expect.not.objectContaining({ inTree: true }));
    expect((await on(-500)).heightM).toBe(4);
  });

  test('of two sites that pass, the one that holds at the low end of its range wins', async () => {
    const plan = canopyPlan({
      stands: [{ polygon: rectangle(20, -500, 900, 500), stemsPerHa: 600, heightM: 25 }],
      transmitters: [{ position: at(0, 0), heightM: 2, powerDbm: 14 }],
      receiver: { sensitivityDbm: -131 },
      receivers: [camp(0)],
    });
    const [inForest, inOpen] = [at(450, 0), at(-4200, 0)];
    const linkFrom = (position) =>
      predictLinks({ ...plan, transmitters: [{ ...plan.transmitters[0], position }] })[0];
    const [doubtful, sure] = [inForest, inOpen].map(linkFrom);
    expect([
      doubtful.marginDb > sure.marginDb,
      doubtful.receivedLowDbm < -131,
      sure.receivedLowDbm > -131,
    ]).toEqual([true, true, true]);
    const found = await search(
      { ...plan, candidates: [{ position: inForest }, { position: inOpen }] },
      'cover',
    );
    expect(found).toMatchObject({ sites: [{ position: inOpen }], sure: 1 });
  });
});
