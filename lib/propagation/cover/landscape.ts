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
  /** Its trees are the tops of a canopy raster, so the forest beneath them is not listed. */
  topsOnly?: boolean;
}

/** A plan's forest as cover, in ground metres. Each part overrules those before it. Plain data. */
export interface Landscape {
  /** Of the forest everywhere, or 0. */
  heightM: number;
  /** The canopy map, and then its finer parts. */
  maps: GroundRaster[];
  stands: (Polygon & { heightM: number; growth: Growth })[];
  inventories: Inventory[];
  /** The plan's own trees, which overrule no other forest. */
  planted?: Inventory;
  /** Clearings, and then tracks. */
  openings: (Polygon | Strip)[];
}

export const OPEN_LAND: Landscape = {
  heightM: 0,
  maps: [],
  stands: [],
  inventories: [],
  openings: [],
};

export const isOpen = ({ heightM, maps, stands, inventories, planted }: Landscape): boolean =>
  !heightM && !maps.length && !stands.length && !inventories.length && !planted;
