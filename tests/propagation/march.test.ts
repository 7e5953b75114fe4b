/** @module-tag long */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { CoverageEngine } from '@/lib/coverage/engine';
import { seededRandom } from '@/lib/forest/random';
import { createTreeSet } from '@/lib/forest/tree-set';
import { Frame } from '@/lib/geo/frame';
import { latticePoint } from '@/lib/geo/lattice';
import { resolvePlan } from '@/lib/land/resolve';
import { computeCoverage } from '@/lib/node/threads';
import { randomId } from '@/lib/threads/bulk';
import { predict } from '../support/engine';
import { readTrees } from '../support/inventories';
import { cellsOf, planWith, scatter, SITE, treesAt } from '../support/plans';
import { sharedData, skipShared } from '../support/shared';

/** Synthetic hills 30 m from trough to crest, 800 m across. */
function hills(origin) {
  const lattice = { origin, cellM: 10, firstColumn: -40, firstRow: -40, columns: 80, rows: 80 };
  const valuesM = Float32Array.from(
    { length: 6400 },
    (_, i) => 300 + 9 * Math.sin((i % 80) / 5) + 6 * Math.cos(Math.floor(i / 80) / 3.7),
  );
  return { name: 'hills', elevation: { bulkId: randomId(), lattice, valuesM } };
}

function planOf(
  trees,
  {
    site = SITE,
    frequencyMHz = 169.87,
    mastM = 1.5,
    radiusM = 200,
    cellM = 2,
    hilly = false,
    canopyHeightM = 25,
  },
) {
  const plan = planWith({
    model: { id: 'fresnel' },
    radio: { frequencyMHz },
    transmitters: [{ position: site, heightM: mastM }],
    receiver: { heightM: 1.5 },
    grid: { radiusM, cellM },
  });
  return {
    ...plan,
    canopyHeightM,
    trees: createTreeSet(trees),
    ...(hilly && { ground: 'terrain' as const, terrain: hills(site) }),
  };
}

/** Compares a map with points at 500 of its cells. */
async function expectAgreement(trees, settings) {
  // So tall a canopy lifts the ceiling, which would hide errors, out of reach.
  const plan = planOf(trees, { canopyHeightM: 1e5, ...settings });
  const { lattice, receivedDbm } = await new CoverageEngine().compute(resolvePlan(plan), {
    treesCrossed: false,
  });
  const frame = new Frame(lattice.origin);
  const random = seededRandom(7);
  const [cells, positions] = [[], []];
  const mast = frame.toLocal(...plan.transmitters[0].position);
  for (let tries = 0; tries < 5000 && cells.length < 500; tries++) {
    const i = Math.floor(random() * receivedDbm.length);
    const point = latticePoint(lattice, (i % lattice.columns) + 0.5, Math.floor(i / lattice.columns) + 0.5);
    if (Math.hypot(point[0] - mast[0], point[1] - mast[1]) >= plan.grid.radiusM) continue;
    cells.push(i);
    positions.push(frame.toPosition(...point));
  }
  const errors = Float64Array.from(predict(plan, positions), (point, k) =>
    Math.abs(point.receivedDbm - receivedDbm[cells[k]]),
  ).sort();
  expect(Number.isFinite(errors[499])).toBe(true);
  expect(errors[250]).toBeLessThan(0.3);
  expect(errors[475]).toBeLessThan(1.5);
}

describe.skipIf(skipShared).each([
  ['scbi', 'scbi_2018_alive_utm17n.derived.csv', { crs: 'EPSG:26917' }],
  ['paracou', 'Paracou6_2016.converted.csv', {}],
])('maps agree with points on the %s stem map', { timeout: 60_000 }, (folder, name, options) => {
  let reading;
  test.each(
    [169.87, 868].flatMap((frequencyMHz) =>
      [
        { mastM: 1.5 },
        { mastM: 40 },
        { mastM: 40, mixed: true },
        { mastM: 1.5, hilly: true },
        { mastM: 40, mixed: true, hilly: true },
      ].map((settings) => ({ frequencyMHz, mixed: false, ...settings })),
    ),
  )('%j', async (settings) => {
    const { trees } = await (reading ??= readTrees(
      readFileSync(sharedData('trees', folder, name)),
      options,
      name,
    ));
    const site = [0, 1].map(
      (axis) => trees.reduce((sum, { position }) => sum + position[axis], 0) / trees.length,
    );
    const heightM = (diameterCm) => (settings.mixed ? Math.min(38, 1 + 3 * diameterCm ** 0.6) : 25);
    const standing = trees.map((tree) => ({ ...tree, heightM: heightM(tree.diameterCm) }));
    await expectAgreement(standing, { site, radiusM: folder === 'scbi' ? 250 : 150, ...settings });
  });
});

describe('on synthetic forests', { timeout: 60_000 }, () => {
  test.each([
    { frequencyMHz: 30, radiusM: 20, cellM: 0.1, count: 100 },
    { frequencyMHz: 6000, radiusM: 20, cellM: 0.1, count: 100 },
    { frequencyMHz: 30, radiusM: 400, cellM: 2, count: 15_000, mastM: 40 },
    { frequencyMHz: 2400, radiusM: 200, cellM: 1, count: 5000, mastM: 40 },
    { frequencyMHz: 868, radiusM: 200, cellM: 2, count: 5000, hilly: true },
    { frequencyMHz: 433, radiusM: 300, cellM: 1, count: 3, mastM: 40 },
    { frequencyMHz: 30, radiusM: 50_000, cellM: 400, count: 20_000, halfSideM: 600 },
    { frequencyMHz: 6000, radiusM: 50_000, cellM: 400, count: 20_000, halfSideM: 600, mastM: 25 },
  ])('maps agree with points: %j', ({ count, halfSideM, ...settings }) =>
    expectAgreement(treesAt(scatter(count, halfSideM ?? settings.radiusM)), settings),
  );

  const trees = treesAt(scatter(2000, 150));

  test('cells beyond the terrain are blank, and the rest keep their own values', async () => {
    const plan = planOf(trees, { hilly: true, radiusM: 480, cellM: 16 });
    const cells = cellsOf(await new CoverageEngine().compute(resolvePlan(plan)));
    const frame = new Frame(SITE);
    expect(Math.max(...cells.flatMap(({ position }) => frame.toLocal(...position)))).toBeCloseTo(392, -1.3);
    const points = predict(
      plan,
      cells.map(({ position }) => position),
    );
    const far = cells.filter(({ receivedDbm }, i) => !(Math.abs(receivedDbm - points[i].receivedDbm) < 1.5));
    expect(far.length).toBeLessThan(0.01 * cells.length);
  });

  test('trees never raise the signal, even giants and one at the mast', async () => {
    const settings = { mastM: 30, radiusM: 150, frequencyMHz: 868 };
    const odd = treesAt([
      [0, 0],
      [1, 1, 2000, 150],
      [61, 41, 2000],
      [31, 1, 0.1],
    ]);
    const wooded = await new CoverageEngine().compute(resolvePlan(planOf([...trees, ...odd], settings)));
    const open = await new CoverageEngine().compute(resolvePlan(planOf([], settings)));
    expect(
      open.receivedDbm.filter((level, i) => !Number.isNaN(level) && !(wooded.receivedDbm[i] <= level)),
    ).toHaveLength(0);
  });

  test('values do not depend on the threads, nor on counting crossings', async () => {
    const plan = planOf(trees, { mastM: 30, radiusM: 100 });
    const engine = new CoverageEngine();
    const quick = await engine.compute(resolvePlan(plan), { treesCrossed: false });
    const counted = await engine.compute(resolvePlan(plan));
    expect(quick.treesCrossed.some(Boolean)).toBe(false);
    expect(counted.treesCrossed.some(Boolean)).toBe(true);
    expect(counted.receivedDbm).toEqual(quick.receivedDbm);
    expect((await computeCoverage(plan, { threads: 3 })).receivedDbm).toEqual(quick.receivedDbm);
  });
});
