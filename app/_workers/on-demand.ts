// What the planner needs only after the first map. It is one module because each further one that is loaded apart
// would cut the first map's code into more pieces, which compress worse.
export { compareCoverage } from '@/lib/analysis/compare';
export { explainLink } from '@/lib/links/explain';
export { hillshade } from '@/lib/render/hillshade';
export { buildScene } from './scene';
export { createStudies } from './studies';
