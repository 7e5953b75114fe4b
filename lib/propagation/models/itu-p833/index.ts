import { p833, P833_RANGE } from '../../../radio/foliage-loss';
import { msg } from '../../../text/message';
import { EXTRAPOLATED } from '../../prediction';
import { FoliageDepthModel } from '../foliage-depth';
import type { ModelDefinition } from '../model';

/** It describes one antenna inside woodland and the other outside. */
export const ituP833: ModelDefinition<'itu-p833'> = {
  id: 'itu-p833',
  name: msg('ITU-R P.833'),
  use: msg('A baseline for a link with one end inside woodland and the other outside.'),
  create(setup, forest) {
    const { frequencyMHz } = setup.radio;
    const offFrequency =
      frequencyMHz < P833_RANGE.lowestMHz || frequencyMHz > P833_RANGE.highestMHz
        ? EXTRAPOLATED.frequency
        : 0;
    return new FoliageDepthModel(setup, forest, {
      lossDb: p833(frequencyMHz),
      extrapolated: (depthM, endsInside) =>
        offFrequency | (depthM && endsInside !== 1 ? EXTRAPOLATED.trees : 0),
    });
  },
  usesCrowns: true,
  extrapolation: { trees: msg('on paths without exactly one end inside the woodland') },
};
