import { eachTree, type TreeSet } from '../forest/tree-set';
import { round } from '../text/numbers';
import { csvText } from './csv-text';

/** Degrees to 7 decimals, about a centimetre. */
const rowsOf = (trees: TreeSet) =>
  Array.from(eachTree(trees), ({ position, diameterCm, heightM, species }) => ({
    latitude: round(position[1], 7),
    longitude: round(position[0], 7),
    diameterCm: round(diameterCm, 4),
    heightM: round(heightM, 4),
    species,
  }));

export function treesCsv(trees: TreeSet): string {
  return csvText(['latitude', 'longitude', 'diameterCm', 'heightM', 'species'], rowsOf(trees));
}

export function treesGeoJson(trees: TreeSet): string {
  const features = rowsOf(trees).map(({ latitude, longitude, ...sizes }) =>
    JSON.stringify({
      type: 'Feature',
      geometry: { type: 'Point', coordinates: [longitude, latitude] },
      properties: { kind: 'tree', ...sizes },
    }),
  );
  return `{"type":"FeatureCollection","features":[\n${features.join(',\n')}\n]}\n`;
}
