import { msg } from '../../../text/message';
import type { ModelDefinition } from '../model';
import { Fresnel } from './model';
import { createForSearch } from './search';
import { trunkReachM } from './sum';

export const fresnel: ModelDefinition<'fresnel'> = {
  id: 'fresnel',
  name: msg('Fresnel: every trunk near the ray'),
  use: msg(
    'For mapped stands, within about 300 m. It agrees with wave simulations at VHF, and has not been checked against a mapped forest.',
  ),
  create: (setup, forest) => new Fresnel(setup, forest),
  createForSearch,
  reachM: trunkReachM,
  // The march is quick over each cell, and gains from large sectors.
  sectorCount: (cells) => (cells > 2e6 ? 64 : 16),
  hasCeiling: () => true,
};
