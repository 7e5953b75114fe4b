import { explainLink } from '@/lib/links/explain';
import { predictMesh } from '@/lib/links/mesh';
import { applyRadioPreset } from '@/lib/plan/presets/radios';
import { findSites } from '@/lib/siting/find-sites';
import { findRelay } from '../support/engine';
import { woodedHills } from '../support/landscapes';
import { at, planWith, scatter, treesAt } from '../support/plans';
import { medianMs, ms, print } from './measure';

const trees = treesAt(scatter(50_000, 500));
const receivers = scatter(20, 450, 2).map(([x, y]) => ({ position: at(x, y) }));

console.log('Site search for 20 targets among 50,000 trees, one run on one thread');
for (const id of ['soares', 'fresnel'])
  for (const maxSites of [1, 3]) {
    // No site meets this sensitivity, so every number of sites is tried.
    const plan = planWith({ trees, receivers, model: { id }, receiver: { heightM: 2, sensitivityDbm: -30 } });
    const request = {
      goal: { kind: 'receivers' },
      maxSites,
      heardBy: 1,
      gpsErrorM: 5,
      keepTransmitters: false,
    } as const;
    print(`${id}, up to ${maxSites}`, ms(await medianMs(() => findSites(plan, request), 1, 0)));
  }

console.log('Advice for a link of 3 km over wooded hills, on one thread');
const hills = woodedHills('whole', 4000);
const link = applyRadioPreset(
  { ...hills, receivers: [{ id: 'R', position: at(-3000, 0) }] },
  'meshtastic-915',
);
const explain = () => explainLink(link, { kind: 'receiver', id: 'R' })!;
print('verdict, heights and side view', ms(await medianMs(explain)));
const { link: result } = explain();
print(`lowest relay (the link is ${result.status})`, ms(await medianMs(() => findRelay(link, result), 3, 1)));
const transmitters = scatter(64, 2500).map(([x, y], i) => ({
  ...link.transmitters[0],
  id: `N${i}`,
  position: at(x, y),
}));
print(
  'who hears whom, 64 nodes',
  ms(await medianMs(() => predictMesh({ ...link, transmitters, receivers: [] }), 3, 1)),
);
