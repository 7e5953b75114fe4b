import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { growStand } from '@/lib/forest/stand';
import { eachTree } from '@/lib/forest/tree-set';
import { withNewReceivers } from '@/lib/plan/edits/receivers';
import { closeRing, withCornersSpliced, withHole, withNewStands } from '@/lib/plan/edits/shapes';
import {
  lostSurveyNote,
  withNewTransmitter,
  withoutTransmitter,
  withTransmitterChanged,
} from '@/lib/plan/edits/transmitters';
import { withNewTree } from '@/lib/plan/edits/trees';
import { parseProject } from '@/lib/plan/file/parse';
import { serializeProject } from '@/lib/plan/file/serialize';
import { shapeUnder, treeNear, treesBetween } from '@/lib/plan/pick';
import { at, planWith, SITE, treesAt } from '../support/plans';

const square = (site = SITE, sideM = 100) =>
  [
    [0, 0],
    [sideM, 0],
    [sideM, sideM],
    [0, sideM],
  ].map(([x, y]) => at(x, y, site));

describe('transmitters', () => {
  const plan = planWith({
    transmitters: [
      { id: 'Relay', position: at(9, 0), fedBy: 'Base', powerDbm: 17, hidden: true },
      { id: 'Base', position: SITE },
    ],
    survey: { transmitter: 'Base', readings: [{ distanceM: 10, levelDb: -40 }] },
  });

  test('relays and the survey follow a new name', () => {
    const renamed = withTransmitterChanged(plan, 'Base', { id: 'Camp' });
    expect(renamed).toMatchObject({
      transmitters: [{ fedBy: 'Camp' }, { id: 'Camp' }],
      survey: { transmitter: 'Camp' },
    });
    // Workers and the browser's store know a survey by its id.
    expect(renamed.survey.bulkId).not.toBe(plan.survey.bulkId);
    expect(lostSurveyNote(plan, renamed)).toBeUndefined();
  });

  test('nothing names one that is removed', () => {
    const removed = withoutTransmitter(plan, 'Base');
    expect(serializeProject(removed)).not.toContain('Base');
    expect(removed.survey.readings).toEqual(plan.survey.readings);
    expect(lostSurveyNote(plan, removed).values).toEqual({ id: 'Base' });
  });

  test('other edits leave the survey as it is', () => {
    expect(withTransmitterChanged(plan, 'Base', { heightM: 9 }).survey).toBe(plan.survey);
    expect(withTransmitterChanged(plan, 'Relay', { id: 'Hill' }).survey).toBe(plan.survey);
    expect(withoutTransmitter(plan, 'Relay').survey).toBe(plan.survey);
  });

  test('a new one copies a radio, and is neither hidden nor a relay', () =>
    expect(withNewTransmitter(plan, at(0, 9), plan.transmitters[0]).transmitters[2]).toEqual({
      id: 'T1',
      position: at(0, 9),
      powerDbm: 17,
      heightM: 6,
      gainDbi: 0,
      cableLossDb: 0,
    }));
});

test('receivers with no name, or the same one, are numbered', () => {
  const added = [undefined, 'Camp', 'Camp', undefined].map((name) => ({ name, position: SITE }));
  expect(withNewReceivers(planWith(), added).receivers.map(({ id }) => id)).toEqual([
    'R1',
    'Camp',
    'Camp 1',
    'R2',
  ]);
});

describe('stands', () => {
  const first = { list: 'stands', index: 0 };
  const standAt = (site, more = {}) =>
    planWith({ stands: [{ polygon: [closeRing(square(site))], stemsPerHa: 400, ...more }] });
  const trees = (plan) => [...eachTree(growStand(plan.stands[0]))].map((tree) => JSON.stringify(tree));
  function keptShare(before, after) {
    const now = new Set(trees(after));
    return trees(before).filter((tree) => now.has(tree)).length / trees(before).length;
  }
  /** A metre south-west of where the nearest tenth of a degree changes, both ways. */
  const EDGE = at(-1, -1, [-59.95, -3.15]);

  test.each([
    ['natural', {}],
    ['planted', { rows: { spacingM: 5, bearingDeg: 30 } }],
  ])('a %s stand keeps its trees when its first corner moves 2 m across longitude −59.95', (_name, more) => {
    const plan = standAt(EDGE, more);
    const moved = withCornersSpliced(plan, first, [0, 0], 1, [at(2, 0, EDGE)]);
    // The corner's move takes 1 % of the ground.
    expect(keptShare(plan, moved)).toBeGreaterThan(0.97);
    expect(trees(parseProject(serializeProject(moved)))).toEqual(trees(moved));
    expect(withCornersSpliced(moved, first, [0, 0], 1, [square(EDGE)[0]]).stands).toEqual(plan.stands);
  });

  test('removing the first corner leaves the other half of the trees', () => {
    const plan = standAt(EDGE);
    expect(keptShare(plan, withCornersSpliced(plan, first, [0, 0], 1, []))).toBeCloseTo(0.5, 1);
  });

  test('wherever a stand lies, pulling a corner outwards keeps every tree', () => {
    const twentieth = (limit) => fc.integer({ min: -20 * limit, max: 20 * limit }).map((n) => n / 20);
    fc.assert(
      fc.property(fc.oneof(twentieth(180), fc.constant(180)), twentieth(80), fc.nat(3), (x, y, corner) => {
        const site = at(1, 1, [x, y]);
        const plan = standAt(site, { stemsPerHa: 50 });
        const outside = square(at(-20, -20, site), 140)[corner];
        expect(keptShare(plan, withCornersSpliced(plan, first, [0, corner], 1, [outside]))).toBe(1);
      }),
    );
  });

  test('an origin far from its stand is refused', () =>
    expect(() => standAt(SITE, { origin: [0, 0] })).toThrow(/stands\[0\].origin lies over 100 km/));

  test('each new stand has a seed of its own', () => {
    const outline = { polygon: [closeRing(square())] };
    const { stands } = withNewStands(standAt(SITE, { seed: 7 }), [outline, outline]);
    expect(stands.map(({ seed }) => seed)).toEqual([7, 8, 9]);
  });

  test('a hole lies inside its shape and goes with its third corner, which an outline keeps', () => {
    const plan = standAt(SITE);
    expect(() => withHole(plan, first, square(at(95, 5), 10))).toThrow(/must lie inside/);
    const holed = withHole(plan, first, square(at(5, 5), 10).slice(1));
    expect(holed.stands[0].polygon).toHaveLength(2);
    expect(withCornersSpliced(holed, first, [1, 0], 1, []).stands).toEqual(plan.stands);
    expect(() => withCornersSpliced(plan, first, [0, 0], 2, [])).toThrow(/needs these corners/);
  });
});

test('in a clearing, no tree is planted or picked, and the clearing is picked before its stand', () => {
  const plan = planWith({
    trees: treesAt([
      [5, 5],
      [20, 5],
      [23, 5],
    ]),
    stands: [{ polygon: [closeRing(square())], stemsPerHa: 1 }],
    clearings: [{ polygon: [closeRing(square(SITE, 10))] }],
  });
  expect(() => withNewTree(plan, treesAt([[3, 3]])[0])).toThrow(/clearing/);
  expect(treesBetween(plan, at(30, 0), at(0, 9))).toEqual([1, 2]);
  expect([5, 21, 22, 40].map((eastM) => treeNear(plan, at(eastM, 5), 4))).toEqual([
    undefined,
    1,
    2,
    undefined,
  ]);
  expect([5, 50, 150].map((eastM) => shapeUnder(plan, at(eastM, 5), 1)?.list)).toEqual([
    'clearings',
    'stands',
    undefined,
  ]);
});
