import type { Trunks } from '../../../radio/fresnel';
import { groupBlocks, type Forest } from '../../forest';
import type { PathSetup } from '../../path-setup';
import { NearTrunks } from '../fresnel/near-trunks';
import type { Model } from '../model';
import { Canopy } from './model';
import { shelteredSum } from './sheltered';
import { taperedSum } from './trunks';

const SAMPLING = { search: { maxSteps: 128, maxCells: 1 }, rough: { maxSteps: 64, maxCells: 16 } };

/** Coarser steps, and only the trunks near the ray. */
export function createForSearch(
  forest: Forest,
  trunks: Trunks,
  rough = false,
): (setup: PathSetup) => Model['loss'] {
  const groups = groupBlocks(forest);
  const [single, sheltered, inventoried] = [groups.single, groups.sheltered, groups.inventoried].map(
    (blocks) => (blocks.length ? new NearTrunks(blocks, trunks) : undefined),
  );
  return (setup) => {
    const model = new Canopy(setup, forest, SAMPLING[rough ? 'rough' : 'search']);
    const sum = taperedSum(setup, NearTrunks.FAINTEST);
    const nearEnds = shelteredSum(setup, groups.apart, NearTrunks.FAINTEST);
    return (ray) =>
      model.lossWith(
        ray,
        (single?.sumDb(sum, setup, ray) ?? 0) + (sheltered?.sumDb(nearEnds, setup, ray) ?? 0),
        (enoughDb) => inventoried?.sumDb(sum, setup, ray, enoughDb) ?? 0,
      );
  };
}
