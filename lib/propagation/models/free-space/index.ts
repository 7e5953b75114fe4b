import { msg } from '../../../text/message';
import { EXTRAPOLATED } from '../../prediction';
import { FoliageDepthModel } from '../foliage-depth';
import type { ModelDefinition } from '../model';

/** Trees cost nothing, so it holds only for a ray that meets none. */
export const freeSpace: ModelDefinition<'free-space'> = {
  id: 'free-space',
  name: msg('No trees: free space and the ground'),
  use: msg('Ignores the trees: the best case, for comparison.'),
  create: (setup, forest) =>
    new FoliageDepthModel(setup, forest, {
      lossDb: () => 0,
      extrapolated: (depthM) => (depthM ? EXTRAPOLATED.trees : 0),
    }),
  ignoresForest: true,
  usesCrowns: true,
  extrapolation: { trees: msg('behind foliage that this model ignores') },
};
