import { studyNetwork } from '@/lib/network/network';
import { applyRadioPreset } from '@/lib/plan/edits/radios';
import type { Plan } from '@/lib/plan/plan';
import { findSites } from '@/lib/siting/find-sites';
import { SITE_DEFAULTS, type SiteRequest } from '@/lib/siting/types';
import { scatteredReceivers, windingRoad, withStationsAt } from '../network/support';
import { woodedHills } from '../support/landscapes';
import { scatter } from '../support/plans';
import { floor, inFloors } from './floor';
import { inTurns, medianMs, ms, print } from './measure';
import { untraced } from './scenes';

const hills = woodedHills('patchy', 15_000);
const stations = (count: number, halfSideM: number, heightM: number) =>
  scatter(count, halfSideM).map(([x, y]): [number, number, object] => [x, y, { heightM }]);

/** Without `allowed`, it has no target. */
async function time(name: string, plan: Plan, request?: Partial<SiteRequest>, allowed?: number) {
  const fresh = untraced(plan);
  let [longestMs, result] = [0, ''];
  async function run() {
    let toldAtMs = performance.now();
    function onProgress() {
      longestMs = Math.max(longestMs, performance.now() - toldAtMs);
      toldAtMs = performance.now();
    }
    if (!request) return studyNetwork(fresh(), { onProgress });
    const asked: SiteRequest = {
      ...SITE_DEFAULTS,
      goal: { kind: 'cover' },
      maxSites: 3,
      mastHeightM: 40,
      ...request,
    };
    const { steps, targets } = await findSites(fresh(), asked, { onProgress });
    result = `${steps.map(({ covered }) => covered).join(', ')} of ${targets}; `;
  }
  const [floorMs, timeMs] = await inTurns(request ? 3 : 7, [
    () => medianMs(floor),
    () => medianMs(run, 1, 0),
  ]);
  if (allowed) inFloors(name, timeMs, floorMs, allowed);
  else print(name, ms(timeMs));
  print('', `${result}longest wait for progress ${ms(longestMs)}`);
}

console.log('Whole networks in 30 km of wooded hills, on one thread');
const road = withStationsAt(applyRadioPreset(hills, 'vhf-repeater'), stations(3, 10_000, 40), {
  routes: [{ line: windingRoad(100_000, 15_000) }],
});
await time('100 km of route against three stations', road, undefined, 30);
await time('three sites for that route', road, {}, 600);
await time('the same, as low as works', road, { lowest: true }, 600);

const sensors = { ...applyRadioPreset(hills, 'lora-868'), receivers: scatteredReceivers(1000, 6000) };
await time('three sites for 1,000 sensors', sensors, {}, 600);
await time('the same, as low as works', sensors, { lowest: true }, 600);

const mesh = withStationsAt(applyRadioPreset(hills, 'meshtastic-868'), stations(25, 6000, 12));
await time('failures among 25 nodes', mesh);
for (const kind of ['join', 'survive'] as const)
  await time(`three sites to ${kind}`, mesh, { goal: { kind }, lowest: true });
