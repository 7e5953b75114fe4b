import type { LinkStatus } from './types';

/** After Okabe and Ito, so that they differ to colour-blind eyes too. */
export const LINK_COLOURS: Record<LinkStatus, string> = {
  passing: '#009e73',
  marginal: '#f0b400',
  failing: '#d7301f',
  unknown: '#8a8f98',
};
