import type { Trunks } from '../../../radio/fresnel';
import type { Forest } from '../../forest';
import { Path } from '../../path';
import type { PathSetup } from '../../path-setup';
import type { Model } from '../model';
import { beyondFrequencies } from './model';
import { NearTrunks } from './near-trunks';
import { FresnelSum } from './sum';

/** The sum over the trees near the ray alone, stopped at the ceiling. */
export function createForSearch({ blocks }: Forest, trunks: Trunks): (setup: PathSetup) => Model['loss'] {
  const near = new NearTrunks(blocks, trunks);
  const extrapolated = beyondFrequencies(trunks.frequencyMHz);
  return (setup) => {
    const path = new Path(setup, true);
    const sum = new FresnelSum(setup, trunks, NearTrunks.FAINTEST);
    return (ray) => {
      const maxDb = path.maxTreesDb(ray);
      const treesDb = Math.min(near.sumDb(sum, setup, ray, maxDb), maxDb);
      return { lossDb: path.openDb(ray) + treesDb, treesDb, extrapolated };
    };
  };
}
