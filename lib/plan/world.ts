import type { Box, Position } from '../geo/frame';
import type { GroundRaster } from '../geo/raster';

export const WORLD_PARTS = ['canopy', 'terrain'] as const;
export type WorldPart = (typeof WORLD_PARTS)[number];

/** What is fetched at once: a box in the ground metres of `new Frame(origin)`, for a map with cells of this size. */
export interface FetchArea {
  origin: Position;
  box: Box;
  cellM: number;
}

/** The parts that the app fetches for a plan, and keeps covering its map. */
export interface World extends Partial<
  Record<
    WorldPart,
    {
      /** Named by a shared link. Without one, the address in the browser's settings. */
      address?: string;
    }
  >
> {
  area?: FetchArea;
}

/** Where and when a raster was fetched. An address may hold a key, so only its host is kept. */
export interface Fetched {
  host: string;
  /** The day, as YYYY-MM-DD. */
  on: string;
  /** Only once nothing is left that another try could bring. */
  area?: FetchArea;
  /** The share of the raster for which the service gave nothing. */
  unknown: number;
}

export interface CanopyMap {
  name: string;
  heights: GroundRaster;
  /** Finer heights around antennas, which overrule the others. */
  details?: GroundRaster[];
  fetched?: Fetched;
}

/** Whether elevation tiles follow the ground or hold canopy. `maybe-bare` is a guess from the place alone. */
export const SURFACES = ['bare', 'maybe-bare', 'canopy'] as const;
export type Surface = (typeof SURFACES)[number];

/** Why a share of the canopy is taken off the terrain, or none. docs/reference/world-data.md gives the rules. */
export const SHARE_REASONS = ['bare', 'bare-stepped', 'no-step', 'measured', 'usual', 'unmapped'] as const;

export interface HeldCanopy {
  share: number;
  reason: (typeof SHARE_REASONS)[number];
  /** The canopy as the elevations saw it, on their lattice. Kept only while some of it is taken off. */
  heights?: GroundRaster;
}

export interface TerrainMap {
  name: string;
  credit?: string;
  /** As the source gave it. */
  elevation: GroundRaster;
  canopy?: HeldCanopy;
  /** Lower ground is taken for the bed of water whose surface is at this level. */
  water?: { levelM: number; deepestM: number };
  fetched?: Fetched & {
    surface: Surface;
    /** The surveys that the tiles were made from, by the names that they give them. */
    origins?: string[];
    /** How many were removed. */
    spikes?: number;
  };
}

/** The user's word on the terrain, which overrules what was found. */
export interface GroundFix {
  canopyShare?: number;
  waterLevelM?: number | 'none';
}

interface WithTerrain {
  terrain?: TerrainMap;
  groundFix?: GroundFix;
}

/** The share of the canopy's height that comes off the terrain. */
export const canopyShare = ({ terrain, groundFix }: WithTerrain): number =>
  groundFix?.canopyShare ?? terrain?.canopy?.share ?? 0;

/** The level to which lower terrain is raised, if any. */
export function waterLevelM({ terrain, groundFix }: WithTerrain): number | undefined {
  const levelM = groundFix?.waterLevelM ?? terrain?.water?.levelM;
  return levelM === 'none' ? undefined : levelM;
}
