import type { ForestKind } from '../../forest/kinds';
import type { Stand } from '../../forest/stand';
import type { GroundRaster } from '../../geo/raster';
import { standKind } from '../../plan/presets/stands';
import type { Polygon, Strip } from '../shapes';

/** What sets a forest's loss per metre. */
export interface Growth {
  /** Without one, the cover's. */
  kind?: ForestKind;
  stemsPerHa: number;
  diameterCm: number;
}

export const standGrowth = (stand: Stand): Growth => ({
  kind: standKind(stand),
  stemsPerHa: stand.stemsPerHa,
  diameterCm: stand.diameterCm,
});

/** Where listed trees make a forest. The raster is 0 in the gaps among them, and NaN outside. */
export interface Inventory {
  heights: GroundRaster;
  growth: Growth;
}

/** What a list of trees is: some of those that stand there, the tops of a canopy raster, or by the user's word all of them. */
export type Extent = 'partial' | 'tops' | 'complete';

/** A stand or, with no `growth` and no height, a clearing or a track. */
export type Drawn = (Polygon | Strip) & { heightM: number; growth?: Growth };

/** What is known of the forest at a place. `missing` is where a canopy map should have had data. */
export const SOURCES = ['open', 'guessed', 'missing', 'measured', 'listed', 'stand', 'opening'] as const;
export type Source = (typeof SOURCES)[number];

/** A plan's forest as cover, in ground metres. docs/reference/canopy-model.md says how the parts add up. Plain data. */
export interface Landscape {
  /** Of the forest wherever nothing else is known, or 0. */
  heightM: number;
  /** Whether that stands in for canopy data which a service did not have. */
  stopgap: boolean;
  /** Measured canopies, the best last. */
  maps: GroundRaster[];
  inventories: (Inventory & { extent: Extent })[];
  /** Stands, then clearings and tracks, each over those before it. */
  drawn: Drawn[];
}

export const OPEN_LAND: Landscape = { heightM: 0, stopgap: false, maps: [], inventories: [], drawn: [] };

export const isOpen = ({ heightM, maps, drawn, inventories }: Landscape): boolean =>
  !heightM && !maps.length && !drawn[0]?.growth && !inventories.length;
