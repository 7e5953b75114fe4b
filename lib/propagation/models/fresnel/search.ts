import type { Radio } from '../../../plan/plan';
import { Path } from '../../path';
import type { Forest } from '../../scene';
import type { TransmitterSetup } from '../../transmitter-setup';
import type { Model } from '../model';
import { beyondFrequencies } from './model';
import { NearTrunks } from './near-trunks';
import { FresnelSum } from './sum';

/** The sum over the trees near the ray alone, stopped at the ceiling. */
export function createForSearch(
  { blocks }: Forest,
  radio: Radio,
): (setup: TransmitterSetup) => Model['loss'] {
  const near = new NearTrunks(blocks, radio);
  const extrapolated = beyondFrequencies(radio.frequencyMHz);
  return (setup) => {
    const path = new Path(setup, true);
    const sum = new FresnelSum(setup, near.trunks, NearTrunks.FAINTEST);
    return (ray) => {
      const maxDb = path.maxTreesDb(ray);
      const treesDb = Math.min(near.sumDb(sum, setup, ray, maxDb), maxDb);
      return { lossDb: path.openDb(ray) + treesDb, treesDb, extrapolated };
    };
  };
}
