import { describe, expect, test } from 'vitest';
import { distanceM, Frame } from '@/lib/geo/frame';
import { MeasuredLine } from '@/lib/geo/line';
import { withDeviceChanged, withoutDevice } from '@/lib/plan/edits/devices';
import { applyRadioPreset } from '@/lib/plan/edits/radios';
import { withoutShape } from '@/lib/plan/edits/shapes';
import { parseProject } from '@/lib/plan/file/parse';
import { serializeProject } from '@/lib/plan/file/serialize';
import { predictLinks, studyNetwork } from '../support/engine';
import { canopyPlan, hills, rectangle, withCanopyMap } from '../support/landscapes';
import { at, planWith, scatter, SITE, treesAt } from '../support/plans';
import { onTerrain } from '../support/terrain';
import { forestWith, windingRoad, withStationsAt } from './support';

/** A place in the middle of every 10 m, by walking each leg. */
function every10m(line) {
  const places = [];
  let walkedM = 0;
  for (const [i, end] of line.slice(1).entries()) {
    const frame = new Frame(line[i]);
    const [x, y] = frame.toLocal(...end);
    const legM = Math.hypot(x, y);
    for (let m = 10 * places.length + 5; m < walkedM + legM; m += 10)
      places.push({ m, position: frame.toPosition((x * (m - walkedM)) / legM, (y * (m - walkedM)) / legM) });
    walkedM += legM;
  }
  return places;
}

/** The share of a route on which its gaps differ from the links of receivers along it, and the share that is covered. */
async function compared(plan) {
  const [{ line, device, heightM }] = plan.routes;
  const [{ gaps, coveredM, lengthM }] = (await studyNetwork(plan)).routes;
  const places = every10m(line);
  const receivers = places.map(({ position }, i) => ({ id: `${i}`, position, device, heightM }));
  const links = predictLinks({ ...plan, receivers });
  const wrong = places.filter(
    ({ m }, i) => (links[i].status === 'passing') === gaps.some(({ fromM, toM }) => m >= fromM && m < toM),
  );
  return { wrong: wrong.length / places.length, covered: coveredM / lengthM };
}

const threeMasts = (halfSideM, seed) => scatter(3, halfSideM, seed).map(([x, y]) => [x, y, { heightM: 30 }]);

describe('gaps agree with points every 10 m, to 2 % of the length', () => {
  const ragged = hills(9, 150, 0.4);
  const LANDS = {
    'wooded hills': () => ({}),
    'a ragged canopy of 8 m cells': () =>
      withCanopyMap((x, y) => (ragged(x, y) < 294 ? 0 : ragged(x, y) - 278), 5000, 8),
    'belts of trees 30 m wide': () => ({
      canopyMap: undefined,
      stands: Array.from({ length: 40 }, (_, i) => ({
        polygon: rectangle(i * 230 - 4600, -4900, i * 230 - 4570, 4900),
        stemsPerHa: 500,
      })),
    }),
  };
  async function check(name, preset, lengthM, route = {}) {
    const routes = [{ line: windingRoad(lengthM, 4500, 2), ...route }];
    const plan = withStationsAt(forestWith(preset, 5000, 1, 60), threeMasts(3000, 4), {
      routes,
      ...LANDS[name](),
    });
    const { wrong, covered } = await compared(plan);
    expect([covered > 0.2, covered < 0.99]).toEqual([true, true]);
    expect(wrong).toBeLessThan(0.02);
  }
  test('on a short road', () => check('wooded hills', 'meshtastic-868', 8000));
  test.each(Object.keys(LANDS))('on 80 km through %s', { tags: 'long' }, (name) =>
    check(name, 'meshtastic-868', 80_000),
  );
  test('for a vehicle with a height of its own', { tags: 'long' }, () =>
    check('wooded hills', 'uhf-repeater', 60_000, { device: 'vehicle', heightM: 1 }),
  );
  test('among trunks', async () => {
    const plan = planWith({
      model: { id: 'fresnel' },
      trees: treesAt(scatter(300, 300)),
      receiver: { sensitivityDbm: -52 },
      routes: [{ line: [at(-1500, 100), at(1500, 200)] }],
    });
    const { wrong, covered } = await compared(plan);
    expect([covered > 0.1, covered < 0.9, wrong < 0.02]).toEqual([true, true, true]);
  });
});

/** In free space, 30 dBm at 169.87 MHz falls to −37 dBm at 315 m, and 24 dBm at 158 m. */
const open = (more) =>
  planWith({
    receiver: { heightM: 6, sensitivityDbm: -47 },
    routes: [{ line: [SITE, at(1000, 0)] }],
    ...more,
  });
/** Within a step of 10 m. */
const near = (m) => expect.closeTo(m, -1.3);

test('a route is covered only as far as its weaker way', async () => {
  expect((await studyNetwork(open({}))).routes).toMatchObject([
    {
      name: 'Route 1',
      lengthM: expect.closeTo(1000, 2),
      coveredM: near(315),
      gaps: [{ fromM: near(315), toM: near(1000) }],
    },
  ]);
  const twoWay = open({ receiver: { heightM: 6, sensitivityDbm: -47, powerDbm: 24 } });
  expect((await studyNetwork(twoWay)).routes[0].coveredM).toEqual(near(158));
});

test('a relay covers nothing without its feed, and what it covers rests on its feeder', async () => {
  const relayAt = (x) =>
    open({
      transmitters: [
        { id: 'A', position: SITE },
        { id: 'B', position: at(x, 0), fedBy: 'A' },
      ],
    });
  expect((await studyNetwork(relayAt(600))).routes[0].coveredM).toEqual(near(315));
  expect(await studyNetwork(relayAt(300))).toMatchObject({
    routes: [{ coveredM: near(615) }],
    stations: [{ cutRoutesM: near(615) }, { cutRoutesM: near(300) }],
  });
});

test('a gully 30 m wide is found, and ground without elevation counts as a gap', async () => {
  const plan = canopyPlan({
    ...onTerrain((x) => (Math.abs(x - 1000) < 15 ? -25 : 0), 1500, 10),
    transmitters: [{ position: SITE, heightM: 30, powerDbm: 14 }],
    receiver: { sensitivityDbm: -105 },
    routes: [{ line: [at(100, 0), at(1800, 0)] }],
  });
  const [{ gaps, unknownM }] = (await studyNetwork(plan)).routes;
  expect(gaps).toMatchObject([{ fromM: expect.closeTo(885, -1.5) }, { fromM: expect.closeTo(1400, -1.5) }]);
  expect(unknownM).toBeCloseTo(300, -1.5);
});

test('a route that only gives access is not studied, and one of no length is a point', async () => {
  const routes = [
    { line: [SITE, at(9, 0)], target: false },
    { name: 'Dot', line: [at(900, 0), at(900, 0)] },
  ];
  expect((await studyNetwork(open({ routes }))).routes).toMatchObject([
    { name: 'Dot', lengthM: 0, gaps: { length: 1 } },
  ]);
});

test('a line is measured on the ground, across the antimeridian too', () => {
  const corners = [
    [179.99, -17],
    [-179.99, -17],
    [-179.99, -16.98],
  ];
  const line = new MeasuredLine(corners);
  const firstM = distanceM(corners[0], corners[1]);
  expect(line.lengthM).toBeCloseTo(firstM + distanceM(corners[1], corners[2]), 1);
  expect(distanceM(line.positionAt(firstM), corners[1])).toBeLessThan(0.01);
  expect(line.nearest(at(50, 500, corners[1]))).toEqual({
    alongM: expect.closeTo(firstM + 500, 0),
    awayM: expect.closeTo(50, 0),
  });
  expect(line.slice(100, firstM + 100)).toHaveLength(3);
});

test('a route follows its device, and a plan that has lost its routes does not name them', () => {
  const plan = {
    ...applyRadioPreset(planWith(), 'vhf-repeater'),
    routes: [{ name: 'Road', line: [SITE, at(9, 0)], device: 'vehicle' }],
  };
  expect(withDeviceChanged(plan, 'vehicle', { id: 'Truck' }).routes[0].device).toBe('Truck');
  expect(() => withoutDevice(plan, 'vehicle')).toThrow('The route "Road" uses this device');
  expect(parseProject(applyRadioPreset(plan, 'lora-868')).routes[0].device).toBeUndefined();
  expect(() => parseProject({ ...plan, devices: plan.devices.slice(0, 2) })).toThrow('"Road" is a "vehicle"');
  expect(serializeProject(withoutShape(plan, { list: 'routes', index: 0 }))).not.toContain('routes');
});
