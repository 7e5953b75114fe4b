// The panels that the first screen does not show.
export { CoverPanel as cover } from './cover/cover-panel';
export { LandPanel as land } from './land/land-panel';
export { LayersPanel as layers } from './layers/layers-panel';
export { ResearchPanel as research } from './research/research-panel';
export { ResultsPanel as results } from './results/results-panel';
