import { cpus } from 'node:os';
import { Mapper } from '@/lib/coverage/mapper';
import { predict } from '@/lib/coverage/point';
import { treeSetOf } from '@/lib/forest/tree-set';
import { spawnKernel } from '@/lib/node/threads';
import type { Plan } from '@/lib/project/plan';
import { randomId } from '@/lib/threads/bulk';
import { at, planWith, scatter, treesAt } from '../support/plans';

const WARM_UPS = 2;
const RUNS = 7;
const CELLS = 1e6;

async function medianMs(work: () => unknown): Promise<number> {
  const times: number[] = [];
  for (let run = 0; run < WARM_UPS + RUNS; run++) {
    const startMs = performance.now();
    await work();
    times.push(performance.now() - startMs);
  }
  return times.slice(WARM_UPS).sort((a, b) => a - b)[RUNS >> 1];
}

/** The least that any map could cost: one logarithm for each cell. */
function floor(): Float32Array {
  const losses = new Float32Array(CELLS);
  for (let i = 0; i < CELLS; i++) losses[i] = 17 + 10 * Math.log10(i + 1);
  return losses;
}

/** The same plan as if just opened, so that no projection, transfer or field is found in a cache. */
const unseen = (plan: Plan): Plan => ({
  ...plan,
  trees: { chunks: plan.trees.chunks.map((chunk) => ({ ...chunk, bulkId: randomId() })) },
});

// A disc of a million 2 m cells, in a square of synthetic forest.
const radiusM = Math.ceil(2 * Math.sqrt(CELLS / Math.PI));
const standard = planWith({ trees: treesAt(scatter(100_000, radiusM)), grid: { radiusM, cellM: 2 } });

const fresnel: Plan = { ...standard, model: { id: 'fresnel' } };
const onMast = (plan: Plan): Plan => ({ ...plan, transmitters: [{ ...plan.transmitters[0], heightM: 40 }] });
const cases = {
  soares: standard,
  fresnel,
  'soares, 40 m mast': onMast(standard),
  'fresnel, 40 m mast': onMast(fresnel),
};

const floorMs = await medianMs(floor);
const report = (name: string, ms: number) =>
  console.log(
    `${name.padEnd(52)}${ms.toFixed(1).padStart(8)} ms${(ms / floorMs).toFixed(1).padStart(8)} × floor`,
  );

console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}, median of ${RUNS}`);
report('floor: one log10 for each of 1,000,000 cells', floorMs);
console.log('maps of 1,000,000 cells and 100,000 trees:');
for (const [name, mapper] of [
  ['one thread', new Mapper()],
  ['two workers', new Mapper(spawnKernel, 2)],
] as const) {
  for (const [model, plan] of Object.entries(cases))
    report(`${model}, ${name}`, await medianMs(() => mapper.compute(unseen(plan), { treesCrossed: false })));
  mapper.close();
}
console.log(`peak memory so far, workers included: ${Math.round(process.resourceUsage().maxRSS / 1024)} MB`);

const chunks = Array.from(
  { length: 10 },
  (_, seed) => treeSetOf(treesAt(scatter(100_000, 3000, seed))).chunks,
).flat();
const large = { ...standard, trees: { chunks } };
report('one point among 1,000,000 trees', await medianMs(() => predict(large, [at(2000, 1500)])));

await import('./sites');
