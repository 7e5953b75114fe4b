import type { Radio } from '../../../plan/plan';
import { trunksAt } from '../../../radio/fresnel';
import { TreeStrips } from '../../crossings/tree-strips';
import { Path } from '../../path';
import type { Forest } from '../../scene';
import type { TransmitterSetup } from '../../transmitter-setup';
import type { Model } from '../model';
import { beyondFrequencies } from './model';
import { FresnelSum } from './sum';

/** Terms under e^−6 of their peak are left out: five parts in ten thousand of the sum. */
const FAINTEST = 6;

/** The sum over the trees near the ray alone, stopped at the ceiling. */
export function createForSearch(
  { blocks }: Forest,
  radio: Radio,
): (setup: TransmitterSetup) => Model['loss'] {
  const strips = new TreeStrips(blocks);
  const trunks = trunksAt(radio.frequencyMHz, radio.polarization);
  const widestM = Math.max(0, ...[...strips.radiiM].map((radiusM) => trunks.widthM(radiusM)));
  const extrapolated = beyondFrequencies(radio.frequencyMHz);
  return (setup) => {
    const path = new Path(setup);
    const sum = new FresnelSum(setup, trunks, FAINTEST);
    const { eastM, northM } = setup;
    return (ray) => {
      const maxDb = path.maxTreesDb(ray);
      const reachM = trunks.reachM(widestM, ray.distanceM, FAINTEST);
      let treesDb = 0;
      strips.along(eastM, northM, ray, reachM, (values, from, to) => {
        treesDb += sum.over(values, from, to, ray, reachM);
        return treesDb >= maxDb;
      });
      treesDb = Math.min(treesDb, maxDb);
      return { lossDb: path.openDb(ray) + treesDb, treesDb, extrapolated };
    };
  };
}
