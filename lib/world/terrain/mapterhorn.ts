import { msg } from '../../text/message';
import type { TerrainSource } from './source';

/** Copernicus GLO-30 for the world, with national models of bare ground laid over it. */
export const MAPTERHORN: TerrainSource = {
  id: 'mapterhorn',
  service: 'mapterhorn',
  setting: msg('Mapterhorn tile address'),
  name: 'Mapterhorn',
  // The last notice is worded by article 6 of the licence of Copernicus DEM.
  credit:
    '© Mapterhorn, resampled. Its sources and their licences are listed at https://mapterhorn.com/attribution. Produced using Copernicus WorldDEM-30 © DLR e.V. 2010-2014 and © Airbus Defence and Space GmbH 2014-2018 provided under COPERNICUS by the European Union and ESA; all rights reserved.',
  mark: 'mapterhorn',
  ending: '.webp',
  tilePixels: 512,
  maxZoom: 14,
  maxTiles: [16, 25],
  patchy: { wholeZoom: 12, bare: 'national', elsewhere: 'glo30' },
};
