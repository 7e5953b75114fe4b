import type { Tree } from '../forest/tree-set';
import type { Position } from '../geo/frame';
import { msg, refuse, type Message } from '../text/message';

export const LIMITS = {
  trees: 2_000_000,
  cells: 25_000_000,
  /** Of the point clouds that are read together. */
  points: 200_000_000,
  stations: 500,
  /** The antennas of all stations. */
  transmitters: 2000,
  receivers: 10_000,
  devices: 50,
  routes: 500,
  /** Of all routes together. */
  routesM: 2_000_000,
  candidates: 2000,
  thresholds: 12,
  /** Of one survey. */
  readings: 50_000,
  surveys: 100,
  presets: 100,
  scenarios: 12,
  /** Antennas of each design around which finer canopy is fetched. */
  details: 12,
  fileBytes: 500e6,
  batchBytes: 1000e6,
  /** How far transmitters, or a stand's corners, may lie from the first: one flat map must hold them. */
  spreadM: 250_000,
};

export type Range = readonly [min: number, max: number];

export const RANGES = {
  longitude: [-180, 180],
  latitude: [-85, 85],
  frequencyMHz: [30, 6000],
  antennaHeightM: [0.01, 3000],
  mastHeightM: [0.5, 300],
  powerDbm: [-100, 100],
  gainDbi: [-60, 60],
  lossDb: [0, 100],
  cableM: [0, 1000],
  levelDbm: [-300, 100],
  diameterCm: [0.1, 2000],
  treeHeightM: [0.1, 150],
  canopyHeightM: [0, 150],
  dbPerM: [0, 10],
  wetFactor: [1, 10],
  growthMPerYear: [0, 10],
  years: [0, 100],
  stemsPerHa: [0.01, 100_000],
  spreadCm: [0, 500],
  spreadDb: [0.1, 40],
  surveyLevelDb: [-300, 300],
  surveyDistanceM: [0.01, 1_000_000],
  coefficient: [-1000, 1000],
  rowSpacingM: [0.5, 100],
  trackWidthM: [0.1, 1000],
  seed: [-(2 ** 31), 2 ** 32 - 1],
  sites: [1, 64],
  heardBy: [1, 8],
  gpsErrorM: [0, 100],
  fromRouteM: [1, 50_000],
  hopLimit: [0, 64],
  payloadBytes: [0, 51],
  tiltDeg: [-90, 90],
  beamwidthDeg: [1, 180],
  frontToBackDb: [3, 60],
  rayWidthM: [0, 100],
  radiusM: [1, 50_000],
  cellM: [0.1, 5000],
  bearingDeg: [-360, 360],
  share: [0, 1],
  waterLevelM: [-500, 7000],
} as const satisfies Record<string, Range>;

export const rangeProblem = (
  field: string | Message,
  value: number,
  [min, max]: Range,
): Message | undefined =>
  value >= min && value <= max
    ? undefined
    : msg('{field} is {value}, but must be from {min} to {max}.', { field, value, min, max });

export const positionProblem = ([longitude, latitude]: Position): Message | undefined =>
  rangeProblem(msg('The latitude'), latitude, RANGES.latitude) ??
  rangeProblem(msg('The longitude'), longitude, RANGES.longitude);

export const treeProblem = (tree: Tree): Message | undefined =>
  positionProblem(tree.position) ??
  rangeProblem('diameterCm', tree.diameterCm, RANGES.diameterCm) ??
  rangeProblem('heightM', tree.heightM, RANGES.treeHeightM);

export function checkTreeCount(count: number): void {
  if (count > LIMITS.trees)
    refuse(
      'That makes {count} trees, over the limit of {limit}. Use a smaller area, or leave out the thin stems.',
      { count, limit: LIMITS.trees },
    );
}

export function checkFileSize(bytes: number): void {
  if (bytes > LIMITS.fileBytes)
    refuse('It holds {size} MB, over the limit of {limit} MB. Cut it down to the area you need.', {
      size: Math.ceil(bytes / 1e6),
      limit: LIMITS.fileBytes / 1e6,
    });
}

/** Files that are read together are all in memory at once. */
export function checkTotalSize(sizes: number[]): void {
  const bytes = sizes.reduce((sum, size) => sum + size, 0);
  if (sizes.length > 1 && bytes > LIMITS.batchBytes)
    refuse('These files hold {size} MB together, over the limit of {limit} MB. Choose fewer of them.', {
      size: Math.ceil(bytes / 1e6),
      limit: LIMITS.batchBytes / 1e6,
    });
}
