import type { Reader } from '../../reader';

export const geoPackage: Reader = {
  label: { text: 'GeoPackage' },
  order: 50,
  extensions: ['.gpkg'],
  recognise: ({ magic }) => magic === 'SQLite format 3\0',
  openLayers: async ({ bytes }) => (await import('./parse')).openGeoPackage(bytes),
};
