import { CoverageEngine } from '@/lib/coverage/engine';
import { Lands } from '@/lib/land/lands';
import { resolvePlan, withDirection } from '@/lib/land/resolve';
import { predictLinks } from '@/lib/links/links';
import { listMeshLinks, predictMesh } from '@/lib/links/mesh';
import { spawnKernel } from '@/lib/node/threads';
import { applyRadioPreset } from '@/lib/plan/edits/radios';
import type { Plan } from '@/lib/plan/plan';
import type { RadioPresetId } from '@/lib/plan/presets/radios';
import { woodedHills } from '../support/landscapes';
import { at, scatter } from '../support/plans';
import { floor, inFloors } from './floor';
import { inTurns, medianMs, ms, print } from './measure';
import { standardScene, untraced } from './scenes';

const engine = new CoverageEngine(spawnKernel, 2);
for (const [scene, oneWay] of [
  ['canopy over hills', woodedHills('patchy')],
  ['soares among 100,000 trees', standardScene('soares')],
] as const) {
  console.log(`1,000,000 cells once the way out is drawn: ${scene}`);
  const plan = { ...oneWay, receiver: { ...oneWay.receiver, powerDbm: 20 } };
  const lands = new Lands();
  const draw = (direction: 'out' | 'back' | 'both') =>
    engine.compute(withDirection(resolvePlan(plan, lands), direction));
  await draw('out');
  const firstMs = await medianMs(() => draw('back'), 1, 0);
  const [floorMs, backMs, bothMs] = await inTurns(7, [
    () => medianMs(floor, 3, 1),
    () => medianMs(() => draw('back'), 3, 1),
    () => medianMs(() => draw('both'), 3, 1),
  ]);
  print('floor: one log10 for each cell', ms(floorMs));
  inFloors('the way back, the first time', firstMs, floorMs, 3);
  inFloors('the way back', backMs, floorMs, 3);
  inFloors('both ways', bothMs, floorMs, 3);
}
engine.close();

const hills = woodedHills('patchy', 15_000);
/** In a square of 30 km. A third are in the hand, and the rest on masts of 10 to 30 m, no two alike. */
function network(preset: RadioPresetId, count: number): Plan {
  const plan = applyRadioPreset(hills, preset);
  const transmitters = scatter(count, 15_000).map(([x, y, , mastM], i) => ({
    ...plan.transmitters[0],
    id: `N${i}`,
    position: at(x, y),
    heightM: i % 3 ? mastM : 2,
  }));
  return { ...plan, transmitters };
}

console.log('Who hears whom among 500 nodes over 30 km of wooded hills, on one thread');
for (const preset of ['meshtastic-868', 'vhf-handheld'] as const) {
  const fresh = untraced(network(preset, 500));
  let longestMs = 0;
  function trace() {
    let toldAtMs = performance.now();
    return predictMesh(fresh(), {
      onProgress() {
        longestMs = Math.max(longestMs, performance.now() - toldAtMs);
        toldAtMs = performance.now();
      },
    });
  }
  const [floorMs, meshMs] = await inTurns(3, [() => medianMs(floor), () => medianMs(trace, 1, 0)]);
  inFloors(preset, meshMs, floorMs, 300);
  print('longest wait for progress', ms(longestMs));
  const resolved = fresh();
  const mesh = (await predictMesh(resolved))!;
  let count = 0;
  const listMs = await medianMs(async () => (count = (await listMeshLinks(resolved, mesh)).length), 1, 0);
  print(`then all ${count} links that are heard`, ms(listMs));
}

const receivers = scatter(10_000, 15_000, 2).map(([x, y], i) => ({ id: `R${i}`, position: at(x, y) }));
const sensors = untraced({ ...network('lora-868', 500), receivers });
print('links of 10,000 receivers to 500 stations', ms(await medianMs(() => predictLinks(sensors()), 1, 0)));
