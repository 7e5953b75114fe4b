import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { CoverageEngine } from '@/lib/coverage/engine';
import { Pool } from '@/lib/coverage/pool';
import { Lands } from '@/lib/land/lands';
import { resolvePlan } from '@/lib/land/resolve';
import type { Plan } from '@/lib/plan/plan';
import { findSpans, sampleSpans } from '@/lib/propagation/sector/sector';
import { Workspace } from '@/lib/propagation/workspace';
import { packPixel } from '@/lib/render/picture';
import { colourCoverage } from '@/lib/render/views';
import { render } from '@/lib/text/message';
import { predict } from '../support/engine';
import { expectMapToMatchPoints } from '../support/map-and-points';
import { at, cellsOf, planWith, scatter, treesAt } from '../support/plans';

const trees = treesAt(scatter(300, 90));
/** Rows are east, north and optionally power. */
const networkOf = (rows: number[][], settings: object = {}) =>
  planWith({
    trees,
    transmitters: rows.map(([x, y, powerDbm = 20], i) => ({ id: `T${i}`, position: at(x, y), powerDbm })),
    receiver: { heightM: 6, sensitivityDbm: -35 },
    ...settings,
  });
/** No cell's centre is exactly 14 m from one, where Weissberger's formula has a step. */
const THREE = [
  [0, 0],
  [35.3, -21, 35],
  [-70, 30],
];
const edited = (plan: Plan, index: number, change: object): Plan => ({
  ...plan,
  transmitters: plan.transmitters.map((one, i) => (i === index ? { ...one, ...change } : one)),
});
const mapOf = (plan: Plan) => new CoverageEngine().compute(resolvePlan(plan));
const valuesOf = async (engine: CoverageEngine, plan: Plan, lands?: Lands) => ({
  ...(await engine.compute(resolvePlan(plan, lands))),
  computeMs: 0,
});
const metres = fc.integer({ min: -9000, max: 9000 }).map((cm) => cm / 100 + 0.003);
const layouts = fc.array(fc.tuple(metres, metres, fc.integer({ min: 0, max: 40 })), {
  minLength: 2,
  maxLength: 4,
});

afterEach(() => void vi.restoreAllMocks());

test('each cell within any radius holds the maximum of the single maps, its server and the number heard', async () => {
  await fc.assert(
    fc.asyncProperty(layouts, fc.constantFrom(2.5, 4, 7), async (rows, cellM) => {
      const plan = networkOf(rows, { grid: { radiusM: 30, cellM } });
      const { lattice, receivedDbm, server, heard } = await mapOf(plan);
      const singles = [];
      for (const row of rows) singles.push(await mapOf(networkOf([row], { grid: { radiusM: 300, cellM } })));
      const wrong = [];
      for (let cell = 0; cell < receivedDbm.length; cell++) {
        const column = lattice.firstColumn + (cell % lattice.columns);
        const row = lattice.firstRow + Math.floor(cell / lattice.columns);
        const near = rows.some(
          ([x, y]) => Math.hypot((column + 0.5) * cellM - x, (row + 0.5) * cellM - y) <= 30,
        );
        const levels = singles.map(
          ({ receivedDbm, lattice: own }) =>
            receivedDbm[(row - own.firstRow) * own.columns + column - own.firstColumn],
        );
        const best = Math.max(...levels);
        const expected = near
          ? [best, levels.indexOf(best), levels.filter((level) => level >= -35).length]
          : [NaN, 0, 0];
        if (expected.join() !== [receivedDbm[cell], server![cell], heard![cell]].join()) wrong.push(cell);
      }
      expect(wrong).toEqual([]);
    }),
    { numRuns: 12 },
  );
}, 30_000);

test.each(['soares', 'free-space', 'weissberger'])(
  'a network agrees with its points under %s',
  async (id) => {
    const stands = [{ stemsPerHa: 300, polygon: [[at(-50, -9), at(60, -30), at(9, 70), at(-50, -9)]] }];
    await expectMapToMatchPoints(
      networkOf(THREE, { model: { id }, ...(id === 'weissberger' && { stands }) }),
    );
  },
);

test.each([60, 900])('a Fresnel map holds a strong transmitter %d m away', async (apartM) => {
  const plan = networkOf(
    [
      [0, 0, -20],
      [apartM, 17, 50],
    ],
    { model: { id: 'fresnel' }, trees: treesAt(scatter(6000, 950)) },
  );
  const cells = cellsOf(await mapOf(plan));
  const points = predict(
    plan,
    cells.map(({ position }) => position),
  );
  const errorsDb = cells.map((cell, i) => Math.abs(cell.receivedDbm - points[i].receivedDbm));
  expect(Math.max(...errorsDb)).toBeLessThan(0.1);
});

test('Fresnel values do not depend on the order of edits', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(fc.tuple(fc.nat(2), metres, metres, fc.boolean()), { minLength: 1, maxLength: 3 }),
      async (edits) => {
        const [engine, lands] = [new CoverageEngine(), new Lands()];
        let plan = networkOf(THREE, { model: { id: 'fresnel' } });
        for (const [index, x, y, hidden] of edits) {
          await engine.compute(resolvePlan(plan, lands));
          plan = edited(plan, index, { position: at(x, y), hidden });
        }
        expect(await valuesOf(engine, plan, lands)).toEqual(await valuesOf(new CoverageEngine(), plan));
      },
    ),
    { numRuns: 6 },
  );
}, 30_000);

test('editing one of three computes only that one, and a move only what is new to the others', async () => {
  const run = vi.spyOn(Pool.prototype, 'run');
  const [engine, lands] = [new CoverageEngine(), new Lands()];
  /** For each transmitter, the sectors of its disc and the patches beyond that were computed. */
  async function tasksFor(plan: Plan) {
    run.mockClear();
    await engine.compute(resolvePlan(plan, lands));
    return THREE.map(([x]) => {
      const own = run.mock.calls.filter(([{ setup }]) => Math.abs(setup.eastM - x) < 15);
      const patches = own.filter(([{ sector }]) => sector.innerM).length;
      return [own.length - patches, patches];
    });
  }
  const plan = networkOf(THREE);
  const first = await tasksFor(plan);
  const none = [0, 0];
  expect(first.map(([sectors]) => sectors)).toEqual([16, 16, 16]);
  expect(await tasksFor(edited(plan, 1, { heightM: 7 }))).toEqual([none, first[1], none]);
  const louder = edited(plan, 1, { powerDbm: 36 });
  expect(await tasksFor(louder)).toEqual([none, none, none]);
  const deaf = { ...louder, receiver: { ...plan.receiver, sensitivityDbm: 99 } };
  expect(await tasksFor(deaf)).toEqual([none, none, none]);
  expect(new Set((await engine.compute(resolvePlan(deaf))).heard)).toEqual(new Set([0]));
  const moved = edited(louder, 1, { position: at(45, -25) });
  const afterMove = await tasksFor(moved);
  expect(afterMove.map(([sectors]) => sectors)).toEqual([0, 16, 0]);
  for (const i of [0, 2]) expect(afterMove[i][1]).toBeLessThan(first[i][1] / 2);
  expect(await tasksFor(edited(moved, 0, { hidden: true }))).toEqual([none, none, none]);
});

test('the space between far transmitters is not computed', async () => {
  const run = vi.spyOn(Pool.prototype, 'run');
  const { receivedDbm } = await mapOf(
    networkOf([
      [0, 0],
      [2000, 1500],
    ]),
  );
  const workspace = new Workspace();
  const computed = run.mock.calls.reduce(
    (sum, [{ window, setup, sector }]) =>
      sum + sampleSpans(window, { ...setup, workspace }, findSpans(window, setup, sector)).eastM.length,
    0,
  );
  const mapped = receivedDbm.filter((level) => !Number.isNaN(level)).length;
  expect(mapped / ((2 * Math.PI * 30 ** 2) / 4)).toBeCloseTo(1, 1);
  expect(computed).toBeLessThan(5 * mapped);
});

test('a hidden transmitter does not count and takes no cells', async () => {
  const plan = edited(networkOf(THREE), 0, { hidden: true });
  expect(await valuesOf(new CoverageEngine(), plan)).toEqual(
    await valuesOf(new CoverageEngine(), networkOf(THREE.slice(1))),
  );
  const dark = edited(edited(plan, 1, { hidden: true }), 2, { hidden: true });
  expect(await mapOf(planWith({ transmitters: dark.transmitters }))).toMatchObject({
    lattice: { columns: 0, rows: 0 },
    receivedDbm: new Float32Array(),
  });
});

test.each([1, 5])('the server and heard views show what points give, with %d shown', async (shown) => {
  const rows = [[9, 9], ...THREE, [20, 20], [-9, 5]].slice(0, shown + 1);
  const settings = { grid: { radiusM: 60, cellM: 8 } };
  const plan = edited(networkOf(rows, settings), 0, { hidden: true });
  const coverage = await mapOf(plan);
  const positions = cellsOf(coverage).map(({ position }) => position);
  const labelsOf = (view: 'server' | 'heard') => {
    const { legend, pixelAt } = colourCoverage(view, coverage, resolvePlan(plan));
    const list = 'classes' in legend ? legend.classes : [];
    return [...coverage.receivedDbm.keys()]
      .filter((cell) => pixelAt(cell))
      .map((cell) => list.find(({ colour }) => packPixel(colour) === pixelAt(cell))?.label)
      .map((label) => (label ? render(label) : 'clear'));
  };
  const transmitters = plan.transmitters.slice(1);
  expect(labelsOf('server')).toEqual(
    predict({ ...plan, transmitters }, positions).map((point) =>
      point.marginDb < 0 ? 'clear' : point.transmitter,
    ),
  );
  const singles = transmitters.map((one) => predict({ ...plan, transmitters: [one] }, positions));
  const counts = positions.map((_, i) => singles.filter((points) => points[i].marginDb >= 0).length);
  expect(new Set(counts).size).toBeGreaterThan(1);
  expect(labelsOf('heard')).toEqual(counts.map((count) => (count > 3 ? '4+' : `${count || 'clear'}`)));
});

test.each([
  ['soares', {}],
  ['fresnel', {}],
  ['canopy', { trees: undefined, cover: { heightM: 26 } }],
])(
  'a %s draft of discs with few cells, which are cut into quarters, is the finished map',
  async (id, more) => {
    const resolved = resolvePlan(
      networkOf(THREE, { model: { id }, grid: { radiusM: 90, cellM: 9 }, ...more }),
    );
    const engine = new CoverageEngine();
    const [draft, finished] = [
      await engine.compute(resolved, { draft: true }),
      await engine.compute(resolved),
    ];
    expect([...draft.receivedDbm].map(Number.isNaN)).toEqual([...finished.receivedDbm].map(Number.isNaN));
    const gapsDb = [...draft.receivedDbm].map((dbm, cell) => Math.abs(dbm - finished.receivedDbm[cell]) || 0);
    expect(Math.max(...gapsDb)).toBeLessThan(0.5);
  },
);
