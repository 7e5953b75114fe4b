import { expect, it } from 'vitest';
import { CoverageEngine } from '@/lib/coverage/engine';
import { serversOf } from '@/lib/coverage/result';
import { resolvePlan, withDirection } from '@/lib/land/resolve';
import { predict, predictLinks } from '../support/engine';
import { at, cellsOf, planWith, scatter, SITE, treesAt } from '../support/plans';

const mapOf = (plan, direction) => new CoverageEngine().compute(withDirection(resolvePlan(plan), direction));

const STATIONS = [
  { id: 'A', position: SITE, powerDbm: 30, sensitivityDbm: -60, noiseDb: 6, cable: { type: 'rg-58' } },
  {
    id: 'B',
    position: at(40, 10),
    powerDbm: 5,
    sensitivityDbm: -72,
    antenna: { type: 'beam', bearingDeg: 200 },
  },
];
const planOf = (id, transmitters = STATIONS) =>
  planWith({
    model: { id },
    trees: treesAt(scatter(150, 70)),
    transmitters,
    receiver: { heightM: 2, powerDbm: 15, sensitivityDbm: -65, noiseDb: 2, carried: 'hand' },
    grid: { radiusM: 50, cellM: 5 },
  });

it.each(['soares', 'free-space', 'weissberger'])(
  'with %s, each cell has what its links have, in each direction',
  async (id) => {
    const plan = planOf(id);
    const [out, back, both] = await Promise.all(
      ['out', 'back', 'both'].map((direction) => mapOf(plan, direction)),
    );
    const places = cellsOf(out).map(({ position }) => position);
    const heard = STATIONS.map((station) => predict(planOf(id, [station]), places));
    const bestBy = (i, marginOf) =>
      heard.map((each) => each[i]).reduce((a, b) => (marginOf(b) > marginOf(a) ? b : a));
    const weakerDb = ({ marginDb, back }) => Math.min(marginDb, back.marginDb);
    const expectLevels = (map, levelAt) =>
      expect(cellsOf(map).map(({ receivedDbm }) => receivedDbm)).toEqual(
        places.map((_, i) => expect.closeTo(levelAt(i), 1)),
      );
    expectLevels(out, (i) => bestBy(i, ({ marginDb }) => marginDb).receivedDbm);
    expectLevels(back, (i) => bestBy(i, ({ back }) => back.marginDb).back.receivedDbm);
    expectLevels(both, (i) => -65 + weakerDb(bestBy(i, weakerDb)));
    expect([out, back, both].map(({ direction }) => direction)).toEqual([undefined, 'back', 'both']);
  },
);

it('both ways, a cell is above the safe level just where a receiver would pass, relays included', async () => {
  const relay = { ...STATIONS[0], id: 'Relay', position: at(-4000, 0), fedBy: 'A' };
  const plan = planOf('free-space', [STATIONS[0], relay]);
  const cells = cellsOf(await mapOf(plan, 'both'));
  const links = predictLinks({
    ...plan,
    receivers: cells.map(({ position }, i) => ({ id: `${i}`, position })),
  });
  const passing = links.slice(0, -1).map(({ status }) => status === 'passing');
  expect(cells.map(({ receivedDbm }) => receivedDbm >= -55)).toEqual(passing);
  expect([links.at(-1).status, new Set(passing).size]).toEqual(['failing', 2]);
});

it('a receiver that works one way is mapped in that one, whatever is asked', async () => {
  const plan = planOf('free-space');
  const only = (way) => ({ ...plan, receiver: { ...plan.receiver, only: way } });
  expect(await mapOf(only('listens'), 'both')).toMatchObject({
    receivedDbm: (await mapOf(plan, 'out')).receivedDbm,
  });
  expect(await mapOf(only('sends'), 'out')).toMatchObject({
    direction: 'back',
    receivedDbm: (await mapOf(plan, 'back')).receivedDbm,
  });
});

it('names the strongest of more than 256 stations', { tags: 'long' }, async () => {
  const transmitters = Array.from({ length: 300 }, (_, i) => ({
    position: at(10 * (i % 20) + 5, 10 * Math.floor(i / 20) + 5),
  }));
  const map = await mapOf(
    planWith({ model: { id: 'free-space' }, transmitters, grid: { radiusM: 10, cellM: 5 } }),
  );
  expect(new Set(serversOf(map)).size).toBe(300);
});
