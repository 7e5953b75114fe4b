import { msg } from '../../../text/message';
import type { ModelDefinition } from '../model';
import { describeSoares } from './describe';
import { Soares } from './model';

export const soares: ModelDefinition<'soares'> = {
  id: 'soares',
  name: msg('Soares: trunks on the ray'),
  use: msg(
    'For scattered trees at VHF, within 225 m. It was measured behind one trunk, and overstates the loss of a full stand.',
  ),
  create: (setup, forest) => new Soares(setup, forest),
  needsCrossings: true,
  directional: true,
  narrowShadows: true,
  usesPresets: true,
  hasCeiling: ({ asPrinted }) => !asPrinted,
  describe: describeSoares,
};
