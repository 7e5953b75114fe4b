import type { Foliage } from '../radio/canopy';

/** How each kind of forest weakens a signal. docs/reference/canopy-model.md says which of these rest on measurements. */
export const FOLIAGE = {
  tropical: { law: 'rain' },
  'brazil-nut': { law: 'temperate', thickness: 0.4 },
  rubber: { law: 'temperate', sheds: true },
  broadleaf: { law: 'temperate', sheds: true },
  conifer: { law: 'temperate' },
} satisfies Record<string, Foliage>;

export type ForestKind = keyof typeof FOLIAGE;
export const FOREST_KINDS = Object.keys(FOLIAGE) as ForestKind[];

export const shedsLeaves = (kind: ForestKind): boolean => 'sheds' in FOLIAGE[kind];

/** The likeliest kind at a latitude: tropical between the tropics, and conifer in the boreal belt. */
export const forestKindAt = (latitude: number): ForestKind =>
  Math.abs(latitude) < 23.5 ? 'tropical' : latitude > 56 ? 'conifer' : 'broadleaf';
