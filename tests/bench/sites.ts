import { findSites } from '@/lib/siting/find-sites';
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
