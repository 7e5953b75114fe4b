import { wrapLongitude, type Box, type Position } from '../../geo/frame';
import type { TerrainMap } from '../../plan/world';

/** The larger places where land or a lake lies below the sea, each with about its lowest level. */
const DEPRESSIONS: [Box, levelM: number][] = [
  [[35.2, 30.3, 35.8, 33.1], -440], // The Dead Sea and the Jordan valley
  [[45.5, 36.4, 55, 49.5], -29], // The Caspian Sea and its shores
  [[88.3, 42.2, 90.5, 43.2], -155], // Turpan
  [[39.9, 13, 41.1, 14.7], -130], // Danakil
  [[42.25, 11.55, 42.5, 11.8], -156], // Lake Assal
  [[25, 28.6, 29.2, 30.5], -134], // Qattara and Siwa
  [[30.2, 29, 31, 29.7], -60], // Faiyum
  [[5.7, 33.5, 8, 34.6], -40], // The chotts of Algeria and Tunisia
  [[-117.4, 35.7, -116.5, 36.9], -86], // Death Valley
  [[-116.4, 32.3, -115.2, 33.8], -74], // The Salton Sea
  [[-72, 18.3, -71.3, 18.65], -46], // Lake Enriquillo
  [[-68.8, -49.8, -67.95, -49.3], -105], // Laguna del Carbón
  [[136.5, -29.7, 138.2, -27.7], -16], // Lake Eyre
  [[3.3, 51.2, 7.2, 53.5], -7], // The Dutch polders
];

/** Ground this little under the level is noise in the source, or a ditch. */
export const SHALLOW_M = 3;

/** The surface of any water at a place: the sea's, except where land is known to lie lower. */
export function waterAt([longitude, latitude]: Position, lowestM: number): NonNullable<TerrainMap['water']> {
  const x = wrapLongitude(longitude);
  const [, levelM = 0] =
    DEPRESSIONS.find(
      ([[west, south, east, north]]) => x >= west && x <= east && latitude >= south && latitude <= north,
    ) ?? [];
  return { levelM, deepestM: Math.max(0, Math.round(levelM - lowestM)) };
}
