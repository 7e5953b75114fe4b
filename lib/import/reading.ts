import type { TreeSet } from '../forest/tree-set';
import type { Box, Position } from '../geo/frame';
import type { Rings } from '../geo/polygon';
import type { GroundRaster } from '../geo/raster';
import { msg, type Message } from '../text/message';
import type { Doubt } from './answers';

/** Warnings that a preview drops while it offers to move the transmitter. */
export const TERRAIN_OFF_MAP = msg(
  'The terrain lies off the map. Move the transmitter onto it, or check the coordinate system.',
);
export const CANOPY_OFF_MAP = msg(
  'The canopy lies off the map. Move the transmitter onto it, or check the coordinate system.',
);

export const DIAMETER_UNITS = ['mm', 'cm', 'm', 'in'] as const;
export const POLYGON_USES = ['trees', 'stands'] as const;
export const HEIGHT_UNITS = ['m', 'dm', 'cm', 'ft'] as const;
export const POWER_UNITS = ['dBm', 'W', 'mW'] as const;
export const DEGREE_UNITS = ['1e-7', '1e-6'] as const;

/** The user's answers about a file. Whatever is left out is guessed, or asked. */
export interface ReadOptions {
  layer?: string;
  /** `EPSG:N`, a bare code, WKT or a PROJ string. */
  crs?: string;
  /** For plot coordinates in metres: where (0, 0) lies, and the bearing of the y axis. */
  origin?: Position;
  bearingDeg?: number;
  /** Of plot coordinates, or of distances from the origin. */
  plotUnit?: (typeof HEIGHT_UNITS)[number];
  /** The header for each role, such as `x`, `y` or `diameter`; '' for none. */
  columns?: Record<string, string>;
  /** Exchanges x and y. */
  swapAxes?: boolean;
  decimalMark?: '.' | ',';
}

/** For a list of places or radios. A unit written beside a value overrules these. */
export interface ListOptions extends ReadOptions {
  heightUnit?: (typeof HEIGHT_UNITS)[number];
  powerUnit?: (typeof POWER_UNITS)[number];
  /** Of latitudes and longitudes that are written as whole numbers. */
  degreeUnit?: (typeof DEGREE_UNITS)[number];
}

/** What was understood of a file, for a preview. */
export interface Reading {
  layers: string[];
  layer?: string;
  headers: string[];
  /** The first few rows, as text. */
  sample: string[][];
  /** The header in use for each role that has one. Without `x` and `y`, positions are the file's geometry. */
  columns: Record<string, string>;
  /** The coordinate system in use, in words for people. */
  crs?: Message;
  /** What must be answered before anything can be placed. */
  question?: {
    about: 'crs' | 'columns' | 'layer' | 'decimalMark' | 'units' | 'plot';
    message: Doubt;
    /** Whole answers, where there are only a few. */
    choices?: {
      label: Message;
      options: Pick<
        ForestOptions & ListOptions,
        'diameterUnit' | 'heightUnit' | 'plotUnit' | 'powerUnit' | 'degreeUnit'
      >;
    }[];
  };
  bbox?: Box;
  skipped: { row: number; reason: Message }[];
  /** Assumptions made and doubts. */
  warnings: Doubt[];
}

export const emptyReading = (): Reading => ({
  layers: [],
  headers: [],
  sample: [],
  columns: {},
  skipped: [],
  warnings: [],
});

/** What a point cloud holds. Its corners are in the file's own units. */
export interface CloudFacts {
  points: number;
  /** How many points each class has. */
  classes: Record<number, number>;
  min: [number, number, number];
  max: [number, number, number];
  pointsPerM2: number;
  /** Where its ground comes from: points classified as ground, an estimate, or none, as its Z is height already. */
  ground: 'classified' | 'estimated' | 'level';
  tallestM: number;
}

/** How tree tops are found in a canopy raster, and sized. */
export interface CanopyRule {
  minHeightM: number;
  /** A top is the highest point within windowM + windowPerM · height. */
  windowM: number;
  windowPerM: number;
  /** diameter in cm = diameterFactor · height ^ diameterPower */
  diameterFactor: number;
  diameterPower: number;
}

export interface ForestOptions extends ReadOptions {
  diameterUnit?: (typeof DIAMETER_UNITS)[number];
  heightUnit?: (typeof HEIGHT_UNITS)[number];
  /** For trees whose size is missing. */
  defaults?: { diameterCm: number; heightM: number };
  canopyRule?: Partial<CanopyRule>;
  /** One of the reading's `plots`. */
  plot?: string;
  /** Whether each polygon is the crown of a tree, or an area. */
  polygons?: (typeof POLYGON_USES)[number];
}

/** Roles: x, y, diameter, circumference, height, species, plot. */
export interface ForestReading extends Reading {
  kind: 'inventory' | 'canopy' | 'polygons';
  trees: TreeSet;
  /** Over the diameters in the file, not the defaults. */
  meanDiameterCm?: number;
  /** The units in use. The first also serves a circumference. */
  diameterUnit?: ForestOptions['diameterUnit'];
  heightUnit?: ForestOptions['heightUnit'];
  polygons: { name?: string; polygon: Rings }[];
  /** Set if the file holds polygons: what they were taken for. */
  polygonUse?: ForestOptions['polygons'];
  /** The plots that would lie on one origin, of which one is read. */
  plots?: string[];
  /** A canopy raster, reduced for display, and the rule in use. */
  canopy?: GroundRaster;
  canopyRule?: CanopyRule;
  /** A point cloud also gives a canopy map, and terrain if it has ground points. */
  cloud?: CloudFacts & { canopyMap: GroundRaster; elevation?: GroundRaster };
}

/** An opened file. Reading again with other answers does not parse it again. */
export type OpenedFile<Options, Result> = (options: Options) => Promise<Result>;
