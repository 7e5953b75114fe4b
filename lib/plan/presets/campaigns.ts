import type { Position } from '../../geo/frame';

/** The thesis's two field set-ups. The thesis gives the cable loss in all; each end takes half. Sites are approximate. */
export const CAMPAIGNS = {
  brazilNut: {
    site: [-59.93, -3.08] as Position,
    powerDbm: 30,
    station: { heightM: 6, gainDbi: 6, cableLossDb: 1.5 },
    treeAtM: 12.5,
    diameterCm: 35.33,
  },
  rubber: {
    site: [-48.456, -1.474] as Position,
    powerDbm: 0,
    station: { heightM: 2, gainDbi: 3, cableLossDb: 2 },
    treeAtM: 9,
    diameterCm: 27.69,
  },
};
