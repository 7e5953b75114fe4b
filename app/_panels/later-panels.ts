// The panels that the first screen does not show.
export { CoveragePanel as coverage } from './coverage-panel';
export { ForestPanel as forest } from './forest-panel';
export { LinksPanel as links } from './links-panel';
export { ModelPanel as model } from './model-panel';
