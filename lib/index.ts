// Everything exported here keeps working in later releases.
export { predict } from './coverage/point';
export { statisticsOf } from './coverage/statistics';
export { geoJsonReport } from './formats/geojson-report';
export { computeCoverage } from './node/threads';
export { exampleProject } from './project/examples';
export { parseProject } from './project/parse';
export { serializeProject } from './project/serialize';
export { InputError } from './text/message';

export type { Lattice } from './coverage/lattice';
export type { Coverage, Prediction } from './coverage/result';
export type { Statistics, ThresholdStatistics } from './coverage/statistics';
export type { Stand } from './forest/stand';
export type { Tree } from './forest/tree-set';
export type { Position } from './geo/frame';
export type { ModelSettings, Plan, Radio, ReceiverSettings, Transmitter } from './project/plan';
