import { afterEach, expect, test } from 'vitest';
import { statisticsOf } from '@/lib/analysis/statistics';
import { CoverageEngine } from '@/lib/coverage/engine';
import { exposeKernel } from '@/lib/coverage/kernel-api';
import type { Coverage } from '@/lib/coverage/result';
import { addTrees } from '@/lib/forest/tree-set';
import { FieldStore } from '@/lib/land/field/field-store';
import { Lands } from '@/lib/land/lands';
import { resolvePlan } from '@/lib/land/resolve';
import { computeCoverage, spawnKernel } from '@/lib/node/threads';
import type { Thread } from '@/lib/threads/remote';
import { planWith, scatter, treesAt } from '../support/plans';

const plan = planWith({ trees: treesAt(scatter(400, 60)), grid: { radiusM: 60, cellM: 1 } });
const bytes = ({ receivedDbm, treesCrossed, extrapolated }: Coverage) =>
  [receivedDbm, treesCrossed, extrapolated].map(({ buffer }) => Buffer.from(buffer).toString('base64'));
const expected = bytes(await new CoverageEngine().compute(resolvePlan(plan)));

const mappers: CoverageEngine[] = [];
afterEach(() => mappers.splice(0).forEach((engine) => engine.close()));

/** Kernels behind message channels in this thread, which count their tasks and can crash on some. */
function watched(crashes: (task: number) => boolean = () => false) {
  const seen = { tasks: 0, blocks: 0, spawned: 0 };
  const spawn = (): Thread => {
    seen.spawned++;
    const { port1, port2 } = new MessageChannel();
    let crash: (error: Error) => void;
    port2.addEventListener('message', ({ data }) => {
      seen.blocks += data.argumentList[0].value.fresh.length;
      if (crashes(++seen.tasks)) crash(new Error('Out of memory'));
    });
    exposeKernel(port2);
    return { endpoint: port1, onCrash: (listener) => (crash = listener), stop: () => port1.close() };
  };
  mappers.push(new CoverageEngine(spawn, 2));
  return { engine: mappers.at(-1)!, seen };
}

test.each([1, 3])('%d worker threads give the very same values', async (threads) => {
  const progress: number[] = [];
  expect(
    bytes(await computeCoverage(plan, { threads, onProgress: (share) => progress.push(share) })),
  ).toEqual(expected);
  expect(progress).toEqual(Array.from({ length: 16 }, (_, i) => (i + 1) / 16));
});

test('a worker thread that dies is replaced', async () => {
  let spawned = 0;
  mappers.push(
    new CoverageEngine(() => {
      const thread = spawnKernel();
      if (!spawned++) thread.stop();
      return thread;
    }),
  );
  expect(bytes(await mappers[0].compute(resolvePlan(plan)))).toEqual(expected);
  expect(spawned).toBe(2);
});

test('a crash in mid-map is retried once, and a second is reported', async () => {
  const once = watched((task) => task === 5);
  expect(bytes(await once.engine.compute(resolvePlan(plan)))).toEqual(expected);
  expect(once.seen.spawned).toBe(3);
  let broken = true;
  const { engine } = watched(() => broken);
  await expect(engine.compute(resolvePlan(plan))).rejects.toThrow('Out of memory');
  broken = false;
  expect(bytes(await engine.compute(resolvePlan(plan)))).toEqual(expected);
});

test.each(['here', 'on threads'])(
  'an abort %s stops the work and leaves the engine usable',
  async (where) => {
    const { engine, seen } = watched();
    const used = where === 'here' ? new CoverageEngine() : engine;
    const control = new AbortController();
    let reports = 0;
    const onProgress = () => {
      reports++;
      control.abort('moved');
    };
    await expect(used.compute(resolvePlan(plan), { signal: control.signal, onProgress })).rejects.toBe(
      'moved',
    );
    await expect(used.compute(resolvePlan(plan), { signal: control.signal })).rejects.toBe('moved');
    expect(bytes(await used.compute(resolvePlan(plan)))).toEqual(expected);
    expect(reports).toBe(1);
    expect(seen.tasks).toBeLessThanOrEqual(16 + 4);
  },
);

test('closing fails the map under way, and starts no thread for it', async () => {
  const { engine, seen } = watched();
  const map = engine.compute(resolvePlan(plan));
  engine.close();
  await expect(map).rejects.toThrow('closed');
  expect(seen.spawned).toBe(2);
});

test('only what changed is computed or sent again', async () => {
  const { engine, seen } = watched();
  const lands = new Lands();
  const mapOf = (changes) => engine.compute(resolvePlan({ ...plan, ...changes }, lands));
  await mapOf({});
  await mapOf({ grid: { ...plan.grid, cellM: 4 } });
  await mapOf({ name: 'Other', thresholdsDbm: [-1], receiver: { ...plan.receiver, sensitivityDbm: -5 } });
  expect(seen).toMatchObject({ tasks: 32, blocks: 2 });
  await mapOf({ transmitters: [...plan.transmitters, { ...plan.transmitters[0], id: 'B', heightM: 9 }] });
  expect(seen).toMatchObject({ tasks: 48, blocks: 2 });
  const planted = { ...plan, trees: addTrees(plan.trees, treesAt([[3, 0]])) };
  expect(bytes(await mapOf(planted))).toEqual(
    bytes(await new CoverageEngine().compute(resolvePlan(planted))),
  );
  expect(seen).toMatchObject({ tasks: 64, blocks: 4 });
});

test('a full cache keeps its finest fields', () => {
  const cache = new FieldStore(100).forLayout(['a']);
  const add = (cellM: number, cells: number) =>
    cache.add('a', '', cellM, new Map([['0', { lossDb: new Float64Array(cells) }]]));
  add(2, 30);
  add(1, 90);
  add(3, 20);
  add(4, 10);
  expect([1, 2, 3, 4].filter((cellM) => cache.find('a', '', cellM))).toEqual([1, 4]);
});

test('in free space a threshold covers the disc that the formula gives', async () => {
  const coverage = await new CoverageEngine().compute(
    resolvePlan(planWith({ grid: { radiusM: 200, cellM: 1 } })),
  );
  const at100Dbm = 30 - (12.44 + 20 * Math.log10(169.87));
  const { thresholds, rimDbm } = statisticsOf(coverage, [at100Dbm]);
  expect(thresholds[0].areaM2 / (Math.PI * 100 ** 2)).toBeCloseTo(1, 2);
  expect(thresholds[0].fraction).toBeCloseTo(0.25, 2);
  expect(rimDbm).toBeCloseTo(at100Dbm - 6, 1);
});

test('without a transmitter the map is empty, and Node refuses it', async () => {
  const empty = { ...plan, transmitters: [] };
  expect(await new CoverageEngine().compute(resolvePlan(empty))).toMatchObject({
    receivedDbm: new Float32Array(),
    trees: 400,
  });
  await expect(computeCoverage(empty)).rejects.toThrow('no transmitter');
  await expect(computeCoverage(plan, { threads: 0 })).rejects.toThrow('whole number from 1');
});
