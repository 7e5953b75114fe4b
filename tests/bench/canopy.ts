import { CoverageEngine } from '@/lib/coverage/engine';
import { resolvePlan } from '@/lib/land/resolve';
import { spawnKernel } from '@/lib/node/threads';
import type { Plan } from '@/lib/plan/plan';
import { findSites } from '@/lib/siting/find-sites';
import { SITE_DEFAULTS } from '@/lib/siting/types';
import { woodedHills } from '../support/landscapes';
import { at, scatter } from '../support/plans';
import { floor } from './floor';
import { inTurns, medianMs, ms, print, printPeakMemory } from './measure';
import { unseen, untraced } from './scenes';

const FLOORS_ALLOWED = 15;
const TENFOLD_ALLOWED = 12;
const SEARCH_MS = 3000;

const engine = new CoverageEngine(spawnKernel, 2);
const timeOf = (plan: Plan, treesCrossed = false, runs = 3, warmUps = 1) =>
  medianMs(() => engine.compute(resolvePlan(unseen(plan)), { treesCrossed }), runs, warmUps);

console.log('The canopy model: 1,000,000 cells over synthetic hills, 11 km radius, on two threads');
const [whole, patchy] = [woodedHills('whole'), woodedHills('patchy')];
const low = {
  radio: { ...whole.radio, frequencyMHz: 150 },
  transmitters: [{ ...whole.transmitters[0], heightM: 2 }],
};
const cases: [string, Plan, boolean?][] = [
  ['all forest', whole],
  ['all forest, counting trees too', whole, true],
  ['all forest, 150 MHz from 2 m', { ...whole, ...low }],
  ['patchy canopy map', patchy],
  ['patchy canopy map, 150 MHz from 2 m', { ...patchy, ...low }],
  ['bare hills', woodedHills('none')],
];
const [floorMs, ...timesMs] = await inTurns(5, [
  () => medianMs(floor, 3, 1),
  ...cases.map(
    ([, plan, counted]) =>
      () =>
        timeOf(plan, counted),
  ),
]);
print('floor: one log10 for each cell', ms(floorMs));
cases.forEach(([name], i) =>
  print(name, `${ms(timesMs[i])}, ${(timesMs[i] / floorMs).toFixed(1)} × floor`, {
    text: `${FLOORS_ALLOWED} × floor`,
    met: timesMs[i] <= FLOORS_ALLOWED * floorMs,
  }),
);

console.log('Ten times the cells, all forest');
const { radiusM, cellM } = whole.grid;
const tenfold: [string, Plan][] = [
  ['smaller cells', { ...whole, grid: { radiusM, cellM: cellM / Math.sqrt(10) } }],
  ['a wider radius', woodedHills('whole', radiusM * Math.sqrt(10))],
];
for (const [name, plan] of tenfold) {
  const [standardMs, timeMs] = await inTurns(3, [() => timeOf(whole), () => timeOf(plan, false, 1, 0)]);
  print(name, `${ms(timeMs)}, ${(timeMs / standardMs).toFixed(1)} × standard`, {
    text: `${TENFOLD_ALLOWED} × standard`,
    met: timeMs <= TENFOLD_ALLOWED * standardMs,
  });
}
printPeakMemory(1500);
engine.close();

console.log('Three sites for 20 targets on those hills, on one thread');
const receivers = scatter(20, 7000, 2).map(([x, y], i) => ({ id: `R${i}`, position: at(x, y) }));
for (const [name, plan] of [
  ['all forest', whole],
  ['patchy canopy map', patchy],
] as const) {
  // No site meets this sensitivity, so every number of sites is tried.
  const asked = { ...plan, receivers, receiver: { ...plan.receiver, sensitivityDbm: -60 } };
  const request = { ...SITE_DEFAULTS, goal: { kind: 'cover' }, maxSites: 3 } as const;
  const fresh = untraced(asked);
  const timeMs = await medianMs(() => findSites(fresh(), request), 3, 0);
  print(name, ms(timeMs), { text: ms(SEARCH_MS), met: timeMs <= SEARCH_MS });
}
