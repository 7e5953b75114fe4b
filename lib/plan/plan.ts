import type { Clearing, Track } from '../forest/clearing';
import type { ForestKind } from '../forest/kinds';
import type { Stand } from '../forest/stand';
import type { TreeSet } from '../forest/tree-set';
import type { GroundRaster } from '../geo/raster';
import type { Coefficients, SoaresPreset, SoaresPresetId } from '../radio/soares';
import { refuse } from '../text/message';
import type { ModelId } from './models';
import type { Calibration } from './parts/calibration';
import {
  DEFAULT_SITING,
  type Area,
  type CandidateSite,
  type NetworkSettings,
  type Route,
  type Siting,
} from './parts/job';
import type { Channel, Device, Receiver, ReceiverSettings, Transmitter } from './parts/radios';
import type { Surveyed } from './survey';
import type { CanopyMap, GroundFix, TerrainMap, World } from './world';

export type * from './parts/calibration';
export * from './parts/job';
export * from './parts/radios';

export const FORMAT_VERSION = 1;

export const GROUNDS = ['none', 'flat', 'terrain'] as const;
export type Ground = (typeof GROUNDS)[number];

export const GRID_PARTS = ['radiusM', 'cellM'] as const;
export type GridPart = (typeof GRID_PARTS)[number];

export interface ModelSettings {
  id: ModelId;
  /** Without one, the Brazil-nut run nearest to the radio. */
  preset?: SoaresPresetId;
  /** Replace the preset's. */
  coefficients?: Coefficients;
  /** The name of one of the plan's own presets, which then stands in for `preset`. */
  ownPreset?: string;
  /** Half a wavelength unless given. */
  rayWidthM?: number;
  asPrinted?: boolean;
}

/** The kind of forest in a plan, for the canopy model. */
export interface Cover {
  kind: ForestKind;
  leaves: boolean;
  /** Forest of this height stands wherever nothing says otherwise. Without it, that ground is open. */
  heightM?: number;
  /** Overrules the loss per metre of the kind. Other kinds and densities change in proportion. */
  dbPerM?: number;
  /** Multiplies the loss per metre of all forest, at every frequency. It is an assumption, with no measured figure behind it. */
  wetFactor?: number;
  /** In a scenario some years on, for all forest but the stands that have their own. */
  growthMPerYear?: number;
}

/** What a plan without a cover is taken to have. */
export const DEFAULT_COVER: Cover = { kind: 'broadleaf', leaves: true };

/** The trees of one imported file. */
export interface TreeLayer {
  name: string;
  /** A hidden layer's trees do not count. */
  hidden: boolean;
  trees: TreeSet;
  /** The user's word that no other tree stands among these. Without it, they add to the forest that is there. */
  complete?: boolean;
  /** The heights that its tree tops were found in. The canopy model counts them as a measured canopy. */
  canopy?: GroundRaster;
}

/** The parts of a plan that a scenario may have for itself. All scenarios share the rest. */
export const DESIGN_KEYS = [
  'radio',
  'devices',
  'transmitters',
  'receiver',
  'receivers',
  'routes',
  'network',
  'model',
  'presets',
  'calibration',
  'ground',
  'canopyHeightM',
  'grid',
  'fitted',
  'thresholdsDbm',
  'cover',
  'stands',
  'clearings',
  'tracks',
  'layers',
  'trees',
] as const;
export type DesignKey = (typeof DESIGN_KEYS)[number];

/** Each part replaces the plan's. Null stands for one that is left out. */
export type Design = { [Key in DesignKey]?: Plan[Key] | null };

/** A named variation of a plan: other conditions, another design, or both. */
export interface Scenario {
  name: string;
  /** These two replace the cover's. */
  leaves?: boolean;
  wetFactor?: number;
  /** Of growth. */
  years?: number;
  /** The names of stands. */
  felled?: string[];
  /** The names of stations. */
  down?: string[];
  design?: Design;
}

/** A checked project file, with every default filled in. Plans are never changed in place. */
export interface Plan extends Surveyed {
  format: 'understory';
  version: typeof FORMAT_VERSION;
  name: string;
  radio: Channel;
  devices?: Device[];
  transmitters: Transmitter[];
  receiver: ReceiverSettings;
  receivers: Receiver[];
  /** What a link needs above the sensitivity to pass. */
  fadeMarginDb: number;
  /** Together, the area of interest. */
  areas: Area[];
  /** Where a search may put masts: anywhere, if there are none. */
  mastAreas: Area[];
  /** Further places for masts. With no other limit on where they stand, the only ones. */
  candidates?: CandidateSite[];
  siting?: Siting;
  routes?: Route[];
  network?: NetworkSettings;
  trees: TreeSet;
  layers: TreeLayer[];
  cover?: Cover;
  /** Heights of the canopy, which overrule the cover's where they are known. */
  canopyMap?: CanopyMap;
  stands: Stand[];
  clearings: Clearing[];
  tracks: Track[];
  model: ModelSettings;
  presets: (SoaresPreset & { name: string })[];
  calibration?: Calibration;
  /** The standard deviation of the error that is assumed without a calibration. */
  spreadDb: number;
  ground: Ground;
  /** It counts when `ground` is 'terrain'. */
  terrain?: TerrainMap;
  groundFix?: GroundFix;
  world?: World;
  /** Sets the ceiling of the trunk models. */
  canopyHeightM: number;
  grid: { radiusM: number; cellM: number };
  /** The parts of the grid that follow the radio and the receivers, since the user has not set them. */
  fitted?: GridPart[];
  thresholdsDbm: number[];
  scenarios?: Scenario[];
}

export const shownTransmitters = ({ transmitters }: Plan): Transmitter[] =>
  transmitters.filter(({ hidden }) => !hidden);

/** Those on show that serve receivers, and so are mapped. */
export const servingTransmitters = (plan: Plan): Transmitter[] =>
  shownTransmitters(plan).filter(({ backhaulMHz }) => !backhaulMHz);

export const sitingOf = ({ siting = DEFAULT_SITING }: Plan): Siting => siting;

export const activeCalibration = ({
  calibration,
  model,
}: Pick<Plan, 'calibration' | 'model'>): Calibration | undefined =>
  calibration?.model === model.id ? calibration : undefined;

/** The calibration if it vouches for the level: not one from a relative survey, nor one that is out of date. */
export const absoluteCalibration = (calibration?: Calibration): Calibration | undefined =>
  calibration?.relative || calibration?.outdated ? undefined : calibration;

/** Refuses a plan that has nothing to predict from. */
export function requireTransmitter(plan: Plan): void {
  if (!plan.transmitters.length) refuse('The plan has no transmitter. Add one.');
  if (!shownTransmitters(plan).length) refuse('Every transmitter is hidden. Show one.');
}
