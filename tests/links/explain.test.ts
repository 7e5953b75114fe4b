import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { CoverageEngine } from '@/lib/coverage/engine';
import { resolvePlan } from '@/lib/land/resolve';
import { MODEL_IDS } from '@/lib/plan/models';
import { explainLink, predict, predictLinks } from '../support/engine';
import { at, cellsOf, planWith, scatter, SITE, treesAt } from '../support/plans';
import { evenly, onTerrain } from '../support/terrain';

const TO = { kind: 'receiver', id: 'R' };
const sum = ({ budget }) => budget.reduce((total, { db }) => total + db, 0);
const trees = treesAt(scatter(1500, 70));
const GROUNDS = [
  { ground: 'none' },
  { ground: 'flat' },
  onTerrain((x, y) => 6 * Math.sin(x / 9) + y / 9, 90, 3),
];
const MODELS = [...MODEL_IDS.map((id) => ({ id })), { id: 'soares', asPrinted: true }];

describe.each(GROUNDS)('on ground $ground', (ground) => {
  it.each(MODELS)('adds up to predict and to the map for %j', async (model) => {
    const plan = planWith({
      ...ground,
      model,
      trees,
      transmitters: [
        { position: SITE, gainDbi: 5, cableLossDb: 1.5, antenna: { type: 'beam', bearingDeg: 40 } },
      ],
      receiver: { heightM: 2, gainDbi: 2, cableLossDb: 0.5 },
      grid: { radiusM: 60, cellM: 4 },
    });
    for (const { position, receivedDbm } of cellsOf(
      await new CoverageEngine().compute(resolvePlan(plan)),
    ).filter((_, i) => i % 53 === 0)) {
      const explained = explainLink({ ...plan, receivers: [{ id: 'R', position }] }, TO);
      const [point] = predict(plan, [position]);
      expect(sum(explained)).toBeCloseTo(point.receivedDbm, 9);
      // The maps of these two are quicker approximations of their points.
      expect(Math.abs(sum(explained) - receivedDbm)).toBeLessThan(
        ['fresnel', 'canopy'].includes(model.id) ? 0.5 : 1e-4,
      );
      expect(explained.curves[0].model).toBe(model.id);
      for (const { model: id, points } of explained.curves)
        expect(points.at(-1)[1]).toBeCloseTo(
          predict({ ...plan, model: { ...model, id } }, [position])[0].pathLossDb,
          9,
        );
    }
  });
});

it('names the trees that cost most, by what felling each gives back', () => {
  const rows = [
    [20, 0, 20],
    [50, 0.3, 60],
    [70, 4, 30],
    [50, 60, 90],
  ];
  const planOf = (some) =>
    planWith({
      model: { id: 'fresnel' },
      trees: treesAt(some),
      receivers: [{ id: 'R', position: at(100, 0) }],
    });
  const { costliest, side, link } = explainLink(planOf(rows), TO);
  expect(costliest.map(({ tree }) => tree.diameterCm)).toEqual([60, 20, 30]);
  expect(costliest[0].lossDb).toBeCloseTo(
    predictLinks(planOf(rows.toSpliced(1, 1)))[0].receivedDbm - link.receivedDbm,
    9,
  );
  expect(side.trunks.map(({ alongM }) => Math.round(alongM))).toEqual([20, 50, 70]);
});

it('keeps the costliest among a limited number of trunks, and charges no more than the ceiling', () => {
  const plan = planWith({
    model: { id: 'fresnel' },
    trees: treesAt(scatter(20_000, 150)),
    receivers: [{ id: 'R', position: at(150, 140) }],
  });
  const explained = explainLink(plan, TO);
  expect(explained.side.trunks.length).toBeLessThanOrEqual(405);
  // About 20 trunks stand near each 5 m of the path, so a gap that wide would be false.
  const alongM = explained.side.trunks.map((trunk) => trunk.alongM);
  expect(Math.max(...alongM.slice(1).map((m, i) => m - alongM[i]))).toBeLessThan(5);
  expect(explained.side.trunks.map(({ alongM }) => alongM)).toEqual(
    expect.arrayContaining(explained.costliest.map(({ alongM }) => alongM)),
  );
  expect(explained.way).toBe('over');
  expect(Math.max(...explained.budget.map(({ db }) => Math.abs(db)))).toBeLessThan(100);
  expect(sum(explained)).toBeCloseTo(explained.link.receivedDbm, 9);
});

const withLast = (list, change) => [...list.slice(0, -1), { ...list.at(-1), ...change }];
const passes = (plan) => predictLinks(plan)[0].status === 'passing';
const HEIGHTS_M = Array.from({ length: 200 }, (_, i) => 0.5 + i / 2);

it('offers the least changes that pass, as a search of whole plans finds them', () => {
  const kinds = new Set();
  fc.assert(
    fc.property(
      fc.constantFrom(...MODELS),
      fc.constantFrom(...GROUNDS),
      evenly(-60, 60),
      evenly(0.5, 12),
      (model, ground, y, shortDb) => {
        const loud = planWith({ ...ground, model, trees, receivers: [{ id: 'R', position: at(65, y) }] });
        const powerDbm = 40 - predictLinks(loud)[0].marginDb - shortDb;
        const sent = (change) => ({
          ...loud,
          transmitters: withLast(loud.transmitters, { powerDbm, ...change }),
        });
        const plan = sent({});
        const { gainDb, lowestM } = explainLink(plan, TO);
        const found = { gain: gainDb, ...lowestM };
        for (const [kind, value] of Object.entries(found)) if (value) kinds.add(kind);
        expect(passes(sent({ powerDbm: powerDbm + found.gain }))).toBe(true);
        expect(passes(sent({ powerDbm: powerDbm + found.gain - 0.1001 }))).toBe(false);
        expect(found.transmitter).toBe(HEIGHTS_M.find((heightM) => passes(sent({ heightM }))));
        expect(found.receiver).toBe(
          HEIGHTS_M.find((heightM) => passes({ ...plan, receivers: withLast(plan.receivers, { heightM }) })),
        );
        expect(explainLink(sent({ powerDbm: powerDbm + 13 }), TO).gainDb).toBeUndefined();
      },
    ),
    { numRuns: 20 },
  );
  expect(kinds.size).toBe(4);
});

it("fixes a poor feed by the relay's height alone, and adds up the feed's budget", () => {
  const plan = planWith({
    ground: 'flat',
    transmitters: [
      { id: 'base', position: SITE, powerDbm: -5 },
      {
        id: 'relay',
        position: at(2000, 0),
        fedBy: 'base',
        gainDbi: 3,
        antenna: { type: 'beam', bearingDeg: 250 },
      },
    ],
    receivers: [{ id: 'R', position: at(3000, 0) }],
  });
  const heightM = HEIGHTS_M.find((heightM) =>
    passes({ ...plan, transmitters: withLast(plan.transmitters, { heightM }) }),
  );
  const { gainDb, lowestM } = explainLink(plan, TO);
  expect([gainDb, lowestM.transmitter, lowestM.receiver]).toEqual([undefined, heightM, undefined]);
  const feed = explainLink(plan, { kind: 'relay', id: 'relay' });
  expect(feed.lowestM.receiver).toBe(heightM);
  expect(sum(feed)).toBeCloseTo(predictLinks(plan)[1].receivedDbm, 9);
});
