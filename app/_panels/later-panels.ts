// The panels that the first screen does not show.
export { CoveragePanel as coverage } from './coverage/coverage-panel';
export { ForestPanel as forest } from './forest/forest-panel';
export { LinksPanel as links } from './links/links-panel';
export { ModelPanel as model } from './model/model-panel';
