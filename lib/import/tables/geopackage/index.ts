import type { Reader } from '../../reader';

export const geoPackage: Reader = {
  label: { text: 'GeoPackage' },
  order: 50,
  extensions: ['.gpkg'],
  sidecars: ['.gpkg-wal'],
  recognise: ({ magic }) => magic === 'SQLite format 3\0',
  openLayers: async ({ bytes, sidecar }) =>
    (await import('./parse')).openGeoPackage(bytes, sidecar('.gpkg-wal')?.load()),
};
