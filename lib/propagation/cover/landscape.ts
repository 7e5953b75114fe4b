import type { ForestKind } from '../../forest/kinds';
import type { Stand } from '../../forest/stand';
import type { Point } from '../../geo/frame';
import type { GroundRaster } from '../../geo/raster';
import { standKind } from '../../plan/presets/stands';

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

/** A plan's forest as cover, in the scene's metres. Each part overrules those before it. Plain data. */
export interface Landscape {
  /** Of the forest everywhere, or 0. */
  heightM: number;
  /** The canopy map, and then its finer parts. */
  maps: GroundRaster[];
  stands: { rings: Point[][]; heightM: number; growth: Growth }[];
  inventories: Inventory[];
  /** The plan's own trees, which overrule no other forest. */
  planted?: Inventory;
  clearings: Point[][][];
  tracks: { line: Point[]; widthM: number }[];
}

export const OPEN_LAND: Landscape = {
  heightM: 0,
  maps: [],
  stands: [],
  inventories: [],
  clearings: [],
  tracks: [],
};

export const isOpen = ({ heightM, maps, stands, inventories, planted }: Landscape): boolean =>
  !heightM && !maps.length && !stands.length && !inventories.length && !planted;
