import { msg, type Message } from '../text/message';
import type { Ground, ModelId } from './plan';

/** Each model's name, and a plain line on when to use it. */
export const MODEL_NAMES: Record<ModelId, { name: Message; use: Message }> = {
  soares: {
    name: msg('Soares: trunks on the ray'),
    use: msg(
      'For scattered trees at VHF, within 225 m. It was measured behind one trunk, and overstates the loss of a full stand.',
    ),
  },
  fresnel: {
    name: msg('Fresnel: every trunk near the ray'),
    use: msg(
      'For whole stands, at any frequency. It agrees with wave simulations at VHF, and has not been checked against a mapped forest.',
    ),
  },
  'free-space': { name: msg('Free space'), use: msg('Ignores the trees: the best case, for comparison.') },
  weissberger: {
    name: msg('Weissberger'),
    use: msg('A baseline for up to 400 m of dense temperate foliage, from 230 MHz.'),
  },
  'itu-p833': {
    name: msg('ITU-R P.833'),
    use: msg('A baseline for a link with one end inside woodland and the other outside.'),
  },
};

export const GROUND_NAMES: Record<Ground, { name: Message }> = {
  none: { name: msg('None, as in the thesis') },
  flat: { name: msg('Flat ground') },
  terrain: { name: msg('Terrain') },
};
