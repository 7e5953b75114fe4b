import { describe, expect, test } from 'vitest';
import { resolvePlan } from '@/lib/land/resolve';
import { Tracer } from '@/lib/land/tracer';
import { computeBudget } from '@/lib/radio/budget';
import { forestWith, oneSiteTask, scatteredReceivers, windingRoad, withStationsAt } from '../network/support';
import { predictLinks, studyNetwork } from '../support/engine';
import { canopyPlan, rectangle } from '../support/landscapes';
import { at, scatter } from '../support/plans';
import { accepted, search } from './support';

/** Every step's figures against the plan that has its sites. */
async function expectClaimsToHold(plan, found, goal) {
  expect(found.steps.length).toBeGreaterThan(0);
  for (const step of found.steps) {
    const placed = accepted(plan, step);
    const network = await studyNetwork(placed);
    expect(network.routes.map(({ gaps }) => gaps)).toEqual(step.routes.map(({ gaps }) => gaps));
    if (step.structure) expect(network.groups).toEqual(step.structure.groups);
    const [main] = network.groups;
    const atRisk = goal === 'survive' ? network.stations.flatMap(({ cutStations }) => cutStations) : [];
    if (goal === 'cover') {
      const claimed = network.receivers.filter(({ id }) => !step.outOfReach.some((each) => each.id === id));
      expect(claimed.filter(({ heardBy }) => heardBy.length < step.heardBy)).toEqual([]);
    } else
      expect(plan.transmitters.filter(({ id }) => main.includes(id) && !atRisk.includes(id))).toHaveLength(
        step.covered,
      );
    expect(step.sites.filter(({ id }) => !main.includes(id))).toEqual([]);
  }
}

test('a receiver behind a doubtful feed is no surer in a search than in its plan', async () => {
  const planAt = (sensitivityDbm) =>
    canopyPlan({
      cover: { heightM: 25 },
      transmitters: [
        { id: 'Base', position: at(0, 0) },
        { id: 'Relay', position: at(1500, 0), fedBy: 'Base', sensitivityDbm },
      ],
      receiver: { sensitivityDbm: -50 },
      receivers: [{ position: at(1505, 0) }],
    });
  // The feed passes by 2 dB, and its range is wider than the last hop's.
  const plan = planAt(predictLinks(planAt(-100))[1].receivedDbm - 12);
  const [{ reached }] = (await studyNetwork(plan)).receivers;
  const { covered, sure } = await search(plan, 'cover', { keepTransmitters: true });
  expect([reached.out, reached.sure, covered, sure]).toEqual([true, false, 1, 0]);
});

describe('whatever a search claims holds in its plan', { tags: 'long' }, () => {
  const masts = (lowest) => ({ mastHeightM: 30, maxSites: 3, lowest });
  test.each([false, true])('for a road, camps and an area with backhauls, with lowest %s', async (lowest) => {
    const seed = lowest ? 1 : 2;
    const plan = withStationsAt(forestWith('uhf-repeater', 7000, seed, 60), [[-4000, 0]], {
      routes: [{ line: windingRoad(15_000, 6000, seed) }],
      receivers: scatteredReceivers(8, 5000, seed),
      areas: [{ polygon: rectangle(1000, 1000, 3000, 2500) }],
      network: { linkedBy: 'backhaul' },
    });
    const found = await search(plan, 'cover', { ...masts(lowest), keepTransmitters: true });
    await expectClaimsToHold(plan, found, 'cover');
    const feeds = predictLinks(accepted(plan, found)).filter(({ backhaulMHz }) => backhaulMHz);
    expect(feeds.map(({ status }) => status)).toEqual(found.sites.map(() => 'passing'));
  });

  test('for 600 sensors with two gateways each', async () => {
    const plan = withStationsAt(forestWith('lora-868', 3500), [[0, 0]], {
      receivers: scatteredReceivers(600, 2500),
    });
    await expectClaimsToHold(plan, await search(plan, 'survive', masts(true)), 'cover');
  });

  test.each([
    ['join', 1, true],
    ['join', 2, false],
    ['survive', 3, true],
    ['survive', 4, false],
  ])('to %s the mesh of seed %i, with lowest %s', async (goal, seed, lowest) => {
    const rows = scatter(12, 5500, seed).map(([x, y], i) => [
      x,
      y,
      { heightM: 4 + i, ...(i % 5 === 4 && { relays: false }) },
    ]);
    const plan = withStationsAt(forestWith('meshtastic-868', 7000, seed, 60), rows);
    await expectClaimsToHold(plan, await search(plan, goal, masts(lowest)), goal);
  });
});

const passing = (plan) => predictLinks(plan).filter(({ status }) => status === 'passing').length;

/** The plan with its transmitter on the best place of a 60 × 60 grid. A place is given up once it cannot be the best. */
function bestOnGrid(plan) {
  const { land, transmitters, receivers } = resolvePlan(plan);
  let best = { misses: Infinity };
  for (let i = 0; i < 3600; i++) {
    const from = { ...transmitters[0], position: at(100 * (i % 60) - 2950, 100 * Math.floor(i / 60) - 2950) };
    const tracer = new Tracer(land.setup(from, 2), land.scene.forest);
    let misses = 0;
    for (const to of receivers)
      if (
        computeBudget(tracer.loss(land.locate(to.position)), from, to).marginDb < 10 &&
        ++misses >= best.misses
      )
        break;
    if (misses < best.misses) best = { misses, position: from.position };
  }
  return { ...plan, transmitters: [{ ...plan.transmitters[0], position: best.position }] };
}

test(
  'one site covers as much as a 60 × 60 grid in 29 of 30 tasks, and never less than the station that it replaces',
  { tags: 'long', timeout: 600_000 },
  async () => {
    let beaten = 0;
    for (let seed = 1; seed <= 30; seed++) {
      const plan = oneSiteTask(seed);
      const best = bestOnGrid(plan);
      const covered = passing(accepted(plan, await search(plan, 'cover', { gpsErrorM: 0 })));
      if (covered < passing(best)) beaten++;
      expect(covered).toBeGreaterThanOrEqual(passing(plan));
      if (seed % 5 === 0) expect((await search(best, 'cover')).covered).toBeGreaterThanOrEqual(passing(best));
    }
    expect(beaten).toBeLessThanOrEqual(1);
  },
);
