import { trunksAt } from '../../../radio/fresnel';
import { msg } from '../../../text/message';
import type { ModelDefinition } from '../model';
import { Fresnel, fresnelReachM } from './model';
import { createForSearch } from './search';

export const fresnel: ModelDefinition<'fresnel'> = {
  id: 'fresnel',
  order: 20,
  name: msg('Fresnel: every trunk near the ray'),
  use: msg(
    'For whole stands, at any frequency. It agrees with wave simulations at VHF, and has not been checked against a mapped forest.',
  ),
  create: (setup, forest) => new Fresnel(setup, forest),
  createForSearch,
  reachM: (block, { frequencyMHz, polarization }, distanceM) =>
    fresnelReachM(block, trunksAt(frequencyMHz, polarization), distanceM),
  // The march is quick over each cell, and gains from large sectors.
  sectorCount: (cells) => (cells > 2e6 ? 64 : 16),
  hasCeiling: () => true,
  offer: msg('Use the Fresnel model'),
};
