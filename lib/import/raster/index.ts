import type { Reader } from '../reader';

export const geoTiff: Reader = {
  label: { text: 'GeoTIFF' },
  order: 80,
  extensions: ['.tif', '.tiff'],
  // Classic TIFF or BigTIFF, in either byte order.
  recognise: ({ magic }) => /^(II[*+]\0|MM\0[*+])/.test(magic),
  openForest: async (file, onProgress) => (await import('./canopy')).openCanopy(file, onProgress),
  openTerrain: async (file, onProgress) => (await import('../terrain/dem')).openDem(file, onProgress),
  looksLikeTerrain: async (file) => (await import('../terrain/dem')).looksLikeTerrain(file),
};
