import { Mapper } from '@/lib/coverage/mapper';
import { predict } from '@/lib/coverage/point';
import { spawnKernel } from '@/lib/node/threads';
import type { Plan } from '@/lib/project/plan';
import { at } from '../support/plans';
import { medianMs, ms, print } from './measure';
import { CELLS, standardScene, unseen } from './scenes';

const FLOORS_ALLOWED = { fresnel: 5, soares: 15 };
const MODELS = ['fresnel', 'soares'] as const;

/** The least that any map could cost: one free-space loss for each cell. */
function floor(): Float32Array {
  const losses = new Float32Array(CELLS);
  for (let i = 0; i < CELLS; i++) losses[i] = 17 + 10 * Math.log10(i + 1);
  return losses;
}

const mapper = new Mapper(spawnKernel, 2);
const timeOf = (plan: Plan, treesCrossed = false, on = mapper, runs?: number, warmUps?: number) =>
  medianMs(() => on.compute(unseen(plan), { treesCrossed }), runs, warmUps);

async function cellsAndCrossings(plan: Plan): Promise<number> {
  const { receivedDbm, treesCrossed } = await mapper.compute(plan);
  return treesCrossed.reduce((sum, trees, i) => sum + trees + (Number.isNaN(receivedDbm[i]) ? 0 : 1), 0);
}

console.log('Maps of 1,000,000 cells and 100,000 trees, on two threads');
const floorMs = await medianMs(floor, 15);
print('floor: one log10 for each cell', ms(floorMs));
const againstFloor = (timeMs: number) => `${ms(timeMs)}, ${(timeMs / floorMs).toFixed(1)} × floor`;
const standardMs = { fresnel: 0, soares: 0 };
for (const id of MODELS) {
  const plan = standardScene(id);
  standardMs[id] = await timeOf(plan, false, mapper, 15, 5);
  const most = FLOORS_ALLOWED[id];
  print(id, againstFloor(standardMs[id]), { text: `${most} × floor`, met: standardMs[id] <= most * floorMs });
  const raised = { ...plan, transmitters: [{ ...plan.transmitters[0], heightM: 40 }] };
  print(`${id}, 40 m mast`, againstFloor(await timeOf(raised)));
  print(`${id}, one thread`, againstFloor(await timeOf(plan, false, new Mapper())));
}
print('fresnel, counting crossings too', againstFloor(await timeOf(standardScene('fresnel'), true)));

console.log('Ten times the cells and trees');
const large = standardScene('soares', 10);
const allowed = {
  fresnel: 12,
  soares: (await cellsAndCrossings(large)) / (await cellsAndCrossings(standardScene('soares'))),
};
for (const id of MODELS) {
  const timeMs = await timeOf({ ...large, model: { id } }, false, mapper, 5, 1);
  const ratio = timeMs / standardMs[id];
  print(id, `${ms(timeMs)}, ${ratio.toFixed(1)} × standard`, {
    text: `${allowed[id].toFixed(1)} × standard`,
    met: ratio <= allowed[id],
  });
}
const peakMB = (process.resourceUsage().maxRSS * 1024) / 1e6;
print('peak memory, workers included', `${peakMB.toFixed(0)} MB`, { text: '1500 MB', met: peakMB < 1500 });
print('one soares point among 1,000,000 trees', ms(await medianMs(() => predict(large, [at(2000, 1500)]))));
mapper.close();
