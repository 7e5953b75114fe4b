import { longestMeasuredM } from '../../../radio/canopy';
import { kilometres, msg } from '../../../text/message';
import { trunkReachM } from '../fresnel/sum';
import type { ModelDefinition } from '../model';
import { describeCanopy } from './describe';
import { Canopy } from './model';
import { createForSearch } from './search';

export const canopy: ModelDefinition<'canopy'> = {
  id: 'canopy',
  name: msg('Canopy: through the forest or over it'),
  use: msg('For whole landscapes, at any distance. It needs only the kind of forest and its height.'),
  create: (setup, forest) => new Canopy(setup, forest),
  createForSearch,
  reachM: trunkReachM,
  sectorCount: (cells) => (cells > 2e6 ? 64 : cells > 3e5 ? 32 : 16),
  extrapolation: {
    distance: msg('further than any measurement behind the model, which ends at {length}', {
      length: kilometres(longestMeasuredM() / 1000),
    }),
  },
  offer: msg('Use the canopy model'),
  describe: describeCanopy,
};
