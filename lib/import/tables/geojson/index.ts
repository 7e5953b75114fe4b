import type { Reader } from '../../reader';

export const geoJson: Reader = {
  label: { text: 'GeoJSON' },
  order: 30,
  extensions: ['.geojson'],
  sharedExtensions: ['.json'],
  // RTF opens with a brace too.
  recognise: ({ head = '' }) => /^(\{(?!\\rtf)|\[\s*[{[\]])/.test(head),
  openLayers: async ({ stem, bytes }) => [(await import('./parse')).openGeoJson(stem, bytes)],
};
