import { weissberger as formula, WEISSBERGER_RANGE } from '../../../radio/foliage-loss';
import { msg } from '../../../text/message';
import { EXTRAPOLATED } from '../../prediction';
import { FoliageDepthModel } from '../foliage-depth';
import type { ModelDefinition } from '../model';

export const weissberger: ModelDefinition<'weissberger'> = {
  id: 'weissberger',
  name: msg('Weissberger'),
  use: msg('A baseline for up to 400 m of dense temperate foliage, from 230 MHz.'),
  create(setup, forest) {
    const { frequencyMHz } = setup.radio;
    const offFrequency = frequencyMHz < WEISSBERGER_RANGE.lowestMHz ? EXTRAPOLATED.frequency : 0;
    return new FoliageDepthModel(setup, forest, {
      lossDb: formula(frequencyMHz),
      extrapolated: (depthM) =>
        offFrequency | (depthM > WEISSBERGER_RANGE.deepestM ? EXTRAPOLATED.distance : 0),
    });
  },
  usesCrowns: true,
  extrapolation: { distance: msg('behind over 400 m of foliage') },
};
