// Everything exported here keeps working in later releases.
import type { Coverage } from './coverage/result';
import { geoJsonReport as writeReport } from './export/geojson/report';
import type { Position } from './geo/frame';
import { predictAt } from './land/predict';
import { openPlan } from './library/open';
import { computeCoverage as computeOnThreads } from './node/threads';
import type { Plan } from './plan/plan';
import type { Prediction } from './propagation/prediction';
import type { Direction } from './radio/budget';

export { statisticsOf } from './analysis/statistics';
export { calibrate, checkLinks, checkNetwork, findSites } from './library/answers';
export { addCanopy, addLinkLog, addSurvey, addTerrain, addTrees } from './library/files';
export { exampleProject } from './library/examples';
export { parseProject } from './plan/file/parse';
export { serializeProject } from './plan/file/serialize';
export { InputError } from './text/message';

export * from './library/types';
export type { Lattice } from './geo/lattice';
export type { Coverage } from './coverage/result';
export type { Makeup } from './propagation/cover/makeup';
export type { Prediction } from './propagation/prediction';
export type { Statistics, ThresholdStatistics } from './analysis/statistics';
export type { Stand } from './forest/stand';
export type { Tree } from './forest/tree-set';
export type { Position } from './geo/frame';
export type { Direction } from './radio/budget';
export type {
  Cover,
  Device,
  ModelSettings,
  Plan,
  Channel as Radio,
  Receiver,
  ReceiverSettings,
  Transmitter,
} from './plan/plan';

// Declared here so that the published types do not reach the thread pool's, which need a package that is bundled.
export interface CoverageOptions {
  /** One for each core, up to eight, unless given. The values do not depend on it. */
  threads?: number;
  /** `out` unless given. A receiver that works only one way is mapped in that one. */
  direction?: Direction;
  /** Aborting rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Rises to 1. */
  onProgress?: (fraction: number) => void;
  /** True unless given. False is quicker, and leaves the counts 0, with a model that needs no crossings. */
  treesCrossed?: boolean;
}

/**
 * Computes a plan's map on worker threads.
 * @throws InputError if the plan has no transmitter.
 */
export const computeCoverage: (plan: Plan, options?: CoverageOptions) => Promise<Coverage> = computeOnThreads;

/**
 * The signal at each position, from the strongest transmitter that is shown. A calibration that no longer fits the
 * plan widens the range. If the receiver talks back, `back` is what that transmitter hears of it.
 * @throws InputError if the plan has no transmitter, a transmitter lacks the terrain it needs, or a position is out of range.
 */
export const predict = (plan: Plan, positions: Position[]): Prediction[] =>
  predictAt(
    openPlan(plan),
    positions.map((position) => ({ position })),
  );

/** The text of an RFC 7946 FeatureCollection: the map, what stands in it, and the plan, which `parseProject` restores. */
export const geoJsonReport = (plan: Plan, coverage: Coverage): string =>
  writeReport(openPlan(plan), coverage);
