import { CoverageEngine } from '@/lib/coverage/engine';
import { predictAt } from '@/lib/land/predict';
import { resolvePlan } from '@/lib/land/resolve';
import { spawnKernel } from '@/lib/node/threads';
import type { Plan } from '@/lib/plan/plan';
import { at } from '../support/plans';
import { floor } from './floor';
import { inTurns, medianMs, ms, print, printPeakMemory } from './measure';
import { standardScene, unseen, untraced } from './scenes';

const FLOORS_ALLOWED = { fresnel: 5, soares: 15 };
const MODELS = ['fresnel', 'soares'] as const;

const engine = new CoverageEngine(spawnKernel, 2);
const timeOf = (plan: Plan, treesCrossed = false, on = engine, runs = 3, warmUps = 2) =>
  medianMs(() => on.compute(resolvePlan(unseen(plan)), { treesCrossed }), runs, warmUps);

async function cellsAndCrossings(plan: Plan): Promise<number> {
  const { receivedDbm, treesCrossed } = await engine.compute(resolvePlan(plan));
  return treesCrossed.reduce((sum, trees, i) => sum + trees + (Number.isNaN(receivedDbm[i]) ? 0 : 1), 0);
}

console.log('Maps of 1,000,000 cells and 100,000 trees, on two threads');
const alone = new CoverageEngine();
const cases = MODELS.flatMap((id) => {
  const plan = standardScene(id);
  const raised = { ...plan, transmitters: [{ ...plan.transmitters[0], heightM: 40 }] };
  return [
    { name: id, measure: () => timeOf(plan), floors: FLOORS_ALLOWED[id] },
    { name: `${id}, 40 m mast`, measure: () => timeOf(raised) },
    { name: `${id}, one thread`, measure: () => timeOf(plan, false, alone) },
    ...(id === 'fresnel'
      ? [{ name: `${id}, counting crossings too`, measure: () => timeOf(plan, true) }]
      : []),
  ];
});
const [floorMs, ...timesMs] = await inTurns(7, [
  () => medianMs(floor, 3, 1),
  ...cases.map(({ measure }) => measure),
]);
print('floor: one log10 for each cell', ms(floorMs));
cases.forEach(({ name, floors }, i) =>
  print(
    name,
    `${ms(timesMs[i])}, ${(timesMs[i] / floorMs).toFixed(1)} × floor`,
    floors && { text: `${floors} × floor`, met: timesMs[i] <= floors * floorMs },
  ),
);
printPeakMemory(500);

console.log('Ten times the cells and trees');
const large = standardScene('soares', 10);
const allowed = {
  fresnel: 12,
  soares: (await cellsAndCrossings(large)) / (await cellsAndCrossings(standardScene('soares'))),
};
for (const id of MODELS) {
  const standard = standardScene(id);
  const [standardMs, timeMs] = await inTurns(5, [
    () => timeOf(standard),
    () => timeOf({ ...large, model: { id } }, false, engine, 1, 0),
  ]);
  const ratio = timeMs / standardMs;
  print(id, `${ms(timeMs)}, ${ratio.toFixed(1)} × standard`, {
    text: `${allowed[id].toFixed(1)} × standard`,
    met: ratio <= allowed[id],
  });
}
printPeakMemory(1500);
const freshLarge = untraced(large);
print(
  'one soares point among 1,000,000 trees',
  ms(await medianMs(() => predictAt(freshLarge(), [{ position: at(2000, 1500) }]))),
);
engine.close();
