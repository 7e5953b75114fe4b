// Everything exported here keeps working in later releases.
import type { Coverage } from './coverage/result';
import { computeCoverage as computeOnThreads } from './node/threads';
import type { Plan } from './project/plan';

export { predict } from './coverage/point';
export { statisticsOf } from './coverage/statistics';
export { geoJsonReport } from './formats/geojson-report';

export { exampleProject } from './project/examples';
export { parseProject } from './project/parse';
export { serializeProject } from './project/serialize';
export { InputError } from './text/message';

export type { Lattice } from './geo/lattice';
export type { Coverage, Prediction } from './coverage/result';
export type { Statistics, ThresholdStatistics } from './coverage/statistics';
export type { Stand } from './forest/stand';
export type { Tree } from './forest/tree-set';
export type { Position } from './geo/frame';
export type { ModelSettings, Plan, Radio, ReceiverSettings, Transmitter } from './project/plan';

// Declared here so that the published types do not reach the thread pool's, which need a package that is bundled.
export interface CoverageOptions {
  /** One for each core, up to eight, unless given. The values do not depend on it. */
  threads?: number;
  /** Aborting rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Rises to 1. */
  onProgress?: (fraction: number) => void;
}

/**
 * Computes a plan's map on worker threads.
 * @throws InputError if the plan has no transmitter.
 */
export const computeCoverage: (plan: Plan, options?: CoverageOptions) => Promise<Coverage> = computeOnThreads;
