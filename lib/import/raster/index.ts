import type { Reader } from '../reader';
import { TIFF_MAGIC } from '../signature';

export const geoTiff: Reader = {
  label: { text: 'GeoTIFF' },
  order: 80,
  extensions: ['.tif', '.tiff'],
  recognise: ({ magic }) => TIFF_MAGIC.test(magic),
  openForest: async (file, onProgress) => (await import('./canopy')).openCanopy(file, onProgress),
  openTerrain: async (file, onProgress) => (await import('../terrain/dem')).openDem(file, onProgress),
  openCanopyMap: async (file, onProgress) => (await import('./canopy-map')).openCanopyMap(file, onProgress),
  guessContent: async (file) => (await import('./guess')).guessContent(file),
};
