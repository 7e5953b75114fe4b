import type { Radio } from '../../../plan/plan';
import type { Forest } from '../../scene';
import type { TransmitterSetup } from '../../transmitter-setup';
import { NearTrunks } from '../fresnel/near-trunks';
import type { Model } from '../model';
import { Canopy } from './model';
import { taperedSum } from './trunks';

const MAX_STEPS = 128;

/** Coarser steps, and only the trunks near the ray. */
export function createForSearch(forest: Forest, radio: Radio): (setup: TransmitterSetup) => Model['loss'] {
  const { blocks, singleBlocks } = forest;
  const single = new NearTrunks(blocks.slice(0, singleBlocks), radio);
  const inventoried = new NearTrunks(blocks.slice(singleBlocks), radio);
  return (setup) => {
    const model = new Canopy(setup, forest, MAX_STEPS);
    const sum = taperedSum(setup, NearTrunks.FAINTEST);
    return (ray) =>
      model.lossWith(ray, singleBlocks && single.sumDb(sum, setup, ray), (enoughDb) =>
        inventoried.sumDb(sum, setup, ray, enoughDb),
      );
  };
}
