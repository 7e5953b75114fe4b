/** @module-tag long */
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it, onTestFinished } from 'vitest';
import * as library from '@/lib/index';
import { checkCalibration } from '@/lib/calibration/check';
import { CoverageEngine } from '@/lib/coverage/engine';
import { Pool } from '@/lib/coverage/pool';
import { addTrees } from '@/lib/forest/tree-set';
import { Lands } from '@/lib/land/lands';
import { resolvePlan } from '@/lib/land/resolve';
import { explainLink } from '@/lib/links/explain';
import { lastHop, predictLinks } from '@/lib/links/links';
import { predictMesh } from '@/lib/links/mesh';
import { fineSignalField } from '@/lib/links/signal-field';
import { parseProject } from '@/lib/plan/file/parse';
import { MODEL_IDS, usesCover } from '@/lib/plan/models';
import { Ray } from '@/lib/propagation/ray';
import { sweepMast } from '@/lib/siting/mast-curve';
import { createCheckpoint } from '@/lib/threads/checkpoint';
import { sweptPlan } from '../recorded/sweep';
import { at, planWith, scatter, treesAt } from '../support/plans';

/** Gives how many paths and sectors have been traced since it was last asked. Every path aims a ray. */
function countTraces() {
  let traces = 0;
  // A spy would keep every call.
  for (const [owner, name] of [
    [Ray.prototype, 'aim'],
    [Pool.prototype, 'run'],
  ]) {
    const original = owner[name];
    owner[name] = function (...args) {
      traces++;
      return original.apply(this, args);
    };
    onTestFinished(() => void (owner[name] = original));
  }
  return () => {
    const since = traces;
    traces = 0;
    return since;
  };
}

const engine = new CoverageEngine();
/** A finished canopy map takes hundreds of steps, however few its cells. */
const mapOf = (resolved) => engine.compute(resolved, { draft: usesCover(resolved.plan) });

/** All that the app shows of a plan without a search. */
async function askAll(resolved) {
  const links = predictLinks(resolved);
  return {
    map: { ...(await mapOf(resolved)), computeMs: 0 },
    links,
    explanation: { ...explainLink(resolved, links[0].to), signal: undefined },
    mesh: await predictMesh(resolved),
  };
}

const small = (model, seed) => ({
  ...sweptPlan(model, seed),
  grid: { radiusM: 100, cellM: 20 },
  receivers: [{ id: 'R', position: at(80, 60) }],
});
const withEach = (plan, change) => ({
  ...plan,
  transmitters: plan.transmitters.map((each) => ({ ...each, ...change })),
});
const withReceiver = (plan, change) => ({ ...plan, receiver: { ...plan.receiver, ...change } });
const beam = (bearingDeg) => ({ type: 'beam', bearingDeg, tiltDeg: 3, beamwidthDeg: 50, frontToBackDb: 25 });

const GEAR_CHANGES = {
  power: (plan) => withEach(plan, { powerDbm: 7 }),
  gain: (plan) => withReceiver(withEach(plan, { gainDbi: 11 }), { gainDbi: -3 }),
  cable: (plan) => withReceiver(withEach(plan, { cableLossDb: 4 }), { cableLossDb: 2 }),
  sensitivity: (plan) => withReceiver(withEach(plan, { sensitivityDbm: -70 }), { sensitivityDbm: -60 }),
  aim: (plan) => withEach(plan, { antenna: beam(200) }),
};

it.each(MODEL_IDS)(
  'with %s, a change of gear traces no path again, and gives what a fresh start gives',
  async (model) => {
    const plan = small(model, 3);
    const lands = new Lands();
    const traces = countTraces();
    await askAll(resolvePlan(plan, lands));
    expect(traces()).toBeGreaterThan(1000);
    for (const [name, change] of Object.entries(GEAR_CHANGES)) {
      const changed = change(plan);
      const resolved = resolvePlan(changed, lands);
      const map = await mapOf(resolved);
      const [links, mesh] = [predictLinks(resolved), await predictMesh(resolved)];
      expect([name, traces()]).toEqual([name, 0]);
      const fresh = resolvePlan(changed);
      expect([links, mesh]).toEqual([predictLinks(fresh), await predictMesh(fresh)]);
      expect(map.receivedDbm).toEqual((await mapOf(fresh)).receivedDbm);
      traces();
    }
  },
);

it.each(Object.entries(GEAR_CHANGES))(
  'a change of %s traces nothing again for a link’s heights, side view and mast chart',
  async (_, change) => {
    const swept = small('canopy', 3);
    const plan = { ...swept, transmitters: swept.transmitters.slice(0, 1) };
    const [lands, to] = [new Lands(), { kind: 'receiver', id: 'R' }];
    async function study(resolved) {
      const { link, side, lowestM, heightCurves, budget } = explainLink(resolved, to);
      const { levelsDbm } = await fineSignalField(
        resolved.land,
        lastHop(resolved, link),
        side,
        createCheckpoint(),
      );
      return { lowestM, heightCurves, budget, levelsDbm, mast: await sweepMast(resolved) };
    }
    // A link that no height mends has had every height tried.
    await study(resolvePlan(withEach(plan, { powerDbm: -100 }), lands));
    const traces = countTraces();
    const found = await study(resolvePlan(change(plan), lands));
    expect(traces()).toBe(0);
    expect(found).toEqual(await study(resolvePlan(change(plan))));
  },
);

const LAND_CHANGES = {
  frequency: (plan) => ({ ...plan, radio: { ...plan.radio, frequencyMHz: 300 } }),
  polarization: (plan) => ({ ...plan, radio: { ...plan.radio, polarization: 'horizontal' } }),
  model: (plan) => ({ ...plan, model: { id: plan.model.id === 'canopy' ? 'fresnel' : 'canopy' } }),
  ground: (plan) => ({ ...plan, ground: 'flat' }),
  water: (plan) => ({ ...plan, groundFix: { waterLevelM: 305 } }),
  leaves: (plan) => ({ ...plan, cover: { kind: 'broadleaf', leaves: false, heightM: 12 } }),
  felling: (plan) => ({ ...plan, stands: [], tracks: [] }),
  planting: (plan) => ({ ...plan, trees: addTrees(plan.trees, treesAt(scatter(30, 90, 9))) }),
  calibration: (plan) => ({ ...plan, calibration: undefined }),
  mast: (plan) => withEach(plan, { heightM: 23 }),
  move: (plan) => ({
    ...plan,
    transmitters: plan.transmitters.with(1, { ...plan.transmitters[1], position: at(10, -20) }),
  }),
  listener: (plan) => withReceiver(plan, { heightM: 9 }),
};

it.each(['leaves', 'felling', 'model', 'mast', 'move'])(
  'two versions that differ in %s are held at once',
  async (name) => {
    const one = small('canopy', 3);
    const versions = [one, LAND_CHANGES[name](one)];
    const lands = new Lands();
    const apart = versions.map((plan) => resolvePlan(plan));
    const traces = countTraces();
    for (const resolve of [(i) => apart[i], (i) => resolvePlan(versions[i], lands)]) {
      const first = [await askAll(resolve(0)), await askAll(resolve(1))];
      expect(first[0]).not.toEqual(first[1]);
      expect(traces()).toBeGreaterThan(1000);
      expect([await askAll(resolve(0)), await askAll(resolve(1))]).toEqual(first);
      expect(traces()).toBe(0);
    }
  },
);

it('whatever edits came before, a plan gives what a fresh start gives', async () => {
  const edits = Object.values({ ...GEAR_CHANGES, ...LAND_CHANGES });
  await fc.assert(
    fc.asyncProperty(
      fc.constantFrom('canopy', 'soares'),
      fc.shuffledSubarray(edits, { minLength: 4, maxLength: 4 }),
      async (model, some) => {
        const lands = new Lands();
        let plan = small(model, 3);
        for (const edit of some) {
          await askAll(resolvePlan(plan, lands));
          plan = edit(plan);
        }
        expect(await askAll(resolvePlan(plan, lands))).toEqual(await askAll(resolvePlan(plan)));
      },
    ),
    { numRuns: 8 },
  );
});

it('a drag leaves no more fields behind than those of two layouts', async () => {
  const [plan, lands] = [planWith(), new Lands()];
  const cells = [];
  for (let step = 0; step < 6; step++) {
    const resolved = resolvePlan(withEach(plan, { position: at(2 * step, 0) }), lands);
    await mapOf(resolved);
    cells.push(resolved.land.fields.cells);
  }
  expect(cells.slice(1)).toEqual(Array(5).fill(2 * cells[0]));
});

it('a change of gear does not score a calibration again', () => {
  const plan = parseProject(readFileSync('tests/fixtures/format-1-canopy/plan.understory.json', 'utf8'));
  const lands = new Lands();
  const found = checkCalibration(resolvePlan(plan, lands));
  const traces = countTraces();
  for (const change of Object.values(GEAR_CHANGES))
    expect(checkCalibration(resolvePlan(change(plan), lands))).toEqual(found);
  expect([found.scored, traces()]).toEqual([true, 0]);
});

it('the library remembers a plan and its copies, and leaves no mark on them', () => {
  const plan = small('soares', 3);
  const before = library.serializeProject(plan);
  const [{ receivedDbm }] = library.predict(plan, [at(50, 0)]);
  const traces = countTraces();
  const louder = library.parseProject({
    ...plan,
    transmitters: plan.transmitters.map((each) => ({ ...each, powerDbm: each.powerDbm + 3 })),
  });
  expect(library.predict(louder, [at(50, 0)])[0].receivedDbm).toBeCloseTo(receivedDbm + 3, 9);
  expect([traces(), library.serializeProject(plan)]).toEqual([0, before]);
  expect(plan).toEqual(structuredClone(plan));
});
