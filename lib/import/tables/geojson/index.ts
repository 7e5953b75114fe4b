import type { Reader } from '../../reader';
import { opensLikeJson } from '../../signature';

export const geoJson: Reader = {
  label: { text: 'GeoJSON' },
  order: 30,
  extensions: ['.geojson'],
  sharedExtensions: ['.json'],
  recognise: ({ head = '', extension }) =>
    opensLikeJson(head) && (extension === '.geojson' || /"(Feature(Collection)?|features)"/.test(head)),
  openLayers: async ({ stem, bytes }) => [(await import('./parse')).openGeoJson(stem, bytes)],
};
