import type { Trunks } from '../../../radio/fresnel';
import type { Forest } from '../../forest';
import type { PathSetup } from '../../path-setup';
import { NearTrunks } from '../fresnel/near-trunks';
import type { Model } from '../model';
import { Canopy } from './model';
import { taperedSum } from './trunks';

const MAX_STEPS = 128;

/** Coarser steps, and only the trunks near the ray. */
export function createForSearch(forest: Forest, trunks: Trunks): (setup: PathSetup) => Model['loss'] {
  const { blocks, singleBlocks } = forest;
  const single = new NearTrunks(blocks.slice(0, singleBlocks), trunks);
  const inventoried = new NearTrunks(blocks.slice(singleBlocks), trunks);
  return (setup) => {
    const model = new Canopy(setup, forest, MAX_STEPS);
    const sum = taperedSum(setup, NearTrunks.FAINTEST);
    return (ray) =>
      model.lossWith(ray, singleBlocks && single.sumDb(sum, setup, ray), (enoughDb) =>
        inventoried.sumDb(sum, setup, ray, enoughDb),
      );
  };
}
