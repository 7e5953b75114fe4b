import type { Reader } from '../../reader';

export const kml: Reader = {
  label: { text: 'KML' },
  order: 60,
  extensions: ['.kml', '.kmz'],
  recognise: ({ xmlRoot = '' }) => /^(kml|Document|Folder|Placemark)$/.test(xmlRoot),
  openLayers: async ({ stem, bytes }, onProgress) =>
    (await import('./parse')).openKml(stem, bytes, onProgress),
};
