import type { Clearing, Track } from '../forest/clearing';
import type { ForestKind } from '../forest/kinds';
import type { Stand } from '../forest/stand';
import type { TreeSet } from '../forest/tree-set';
import type { Position } from '../geo/frame';
import type { Rings } from '../geo/polygon';
import type { GroundRaster } from '../geo/raster';
import type { Antenna } from '../radio/antenna-types';
import type { Cable, Carried } from '../radio/fittings';
import type { Coefficients, SoaresPreset, SoaresPresetId } from '../radio/soares';
import type { Polarization } from '../radio/wave';
import { refuse } from '../text/message';
import type { LocalCorrection, RadioOffset } from './learned';
import type { ModelId } from './models';
import type { Surveyed } from './survey';
import type { CanopyMap, GroundFix, TerrainMap, World } from './world';

export const FORMAT_VERSION = 1;

export const GROUNDS = ['none', 'flat', 'terrain'] as const;
export type Ground = (typeof GROUNDS)[number];

export const GRID_PARTS = ['radiusM', 'cellM'] as const;
export type GridPart = (typeof GRID_PARTS)[number];

/** What all the radios of a plan share. */
export interface Channel {
  frequencyMHz: number;
  polarization: Polarization;
}

/** What every radio has between itself and the air. */
export interface Installation {
  heightM: number;
  gainDbi: number;
  /** A fixed loss, such as that of connectors and filters. That of a `cable` is added to it. */
  cableLossDb: number;
  cable?: Cable;
  /** Without it, the antenna is clear of the body and the ground. */
  carried?: Carried;
}

/** A kind of radio. One with no power only listens, and one with no sensitivity only sends. */
export interface Device extends Installation {
  id: string;
  powerDbm?: number;
  sensitivityDbm?: number;
  /** It counts at stations. A receiver's antenna is taken to point at its station. */
  antenna?: Antenna;
}

export const ONE_WAY = ['sends', 'listens'] as const;

/** One radio where it is used. */
export interface RadioInUse extends Installation {
  /** The id of one of the plan's devices, which gave it the values that its file left out. */
  device?: string;
  /** Noise at this end, which worsens its sensitivity by as much. */
  noiseDb?: number;
  /** It works one way by nature, so its sensitivity or its power does not count. */
  only?: (typeof ONE_WAY)[number];
}

/** One antenna of a station, with its radio. */
export interface Transmitter extends RadioInUse {
  id: string;
  position: Position;
  powerDbm: number;
  /** Without one, the gain is the same in every direction. */
  antenna?: Antenna;
  /** A hidden transmitter does not count. */
  hidden?: boolean;
  /** Makes its station a relay, which repeats the station of the transmitter with this id. */
  fedBy?: string;
  /** When it listens. Without one, the plan's receiver's. */
  sensitivityDbm?: number;
  /** Transmitters with the same value are antennas of one mast. */
  station?: string;
  /** Makes it a backhaul on this frequency, which links stations and serves no receiver. */
  backhaulMHz?: number;
  /** False if it carries no traffic for other stations. */
  relays?: boolean;
  /** It is fixed to a tree, and needs no mast. No prediction depends on that. */
  inTree?: boolean;
}

export interface ReceiverSettings extends RadioInUse {
  sensitivityDbm: number;
  /** With one, it talks back. */
  powerDbm?: number;
}

/** A named receiver. What it leaves out comes from its device or, without one, from the plan's `receiver`. */
export interface Receiver extends Partial<ReceiverSettings> {
  id: string;
  position: Position;
}

export interface Area {
  name?: string;
  polygon: Rings;
}

/** A device that moves along a line, such as a road, a trail, a river or a flight. */
export interface Route {
  name?: string;
  line: Position[];
  /** Without one, the plan's `receiver`. */
  device?: string;
  /** Above the ground. Without one, the device's. */
  heightM?: number;
  /** False if it need not be covered. */
  target?: boolean;
  /** False if it is no way to reach a mast. */
  access?: boolean;
}

/** A place where the user could put a station. */
export interface CandidateSite {
  name?: string;
  position: Position;
  /** The highest that an antenna can go there. Without one, as at any other site. */
  heightM?: number;
}

/** With `none`, each station has a connection of its own. */
export const LINKED_BY = ['radio', 'backhaul', 'none'] as const;
export type LinkedBy = (typeof LINKED_BY)[number];

/** What is left out follows from the plan's radios. */
export interface NetworkSettings {
  linkedBy?: LinkedBy;
  /** How many stations may pass one message on. */
  hopLimit?: number;
  /** Of a LoRaWAN message. */
  payloadBytes?: number;
}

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

/** The radios as they stood for a survey, so that it can be predicted again after they have been moved or changed. */
export interface CalibrationBasis {
  radio: Channel;
  transmitter: Transmitter;
  receiver: Pick<Installation, 'heightM' | 'gainDbi' | 'cableLossDb'>;
  /** The sum of the survey's levels. It is known again by that, or by its name. */
  surveySum: number;
  /** The calibrated levels at set places around the transmitter. They show a change once the survey is gone. */
  probesDb: (number | null)[];
  /** Unless the fit was to one walk alone: each survey, with the floor and the transmitter that it had. */
  surveys?: { name: string; floorDb?: number; transmitter?: Transmitter }[];
  /** The radios that its logs of links name. */
  logged?: (Transmitter & { receiver?: boolean })[];
}

/** A correction to one model's path loss, fitted to surveys. It counts only while the plan uses that model. */
export interface Calibration {
  /** Those of its surveys. */
  name: string;
  model: ModelId;
  frequencyMHz: number;
  /** Added to the loss. */
  offsetDb: number;
  /** Multiplies the trees' loss. */
  treeScale: number;
  /** For the canopy model: multiplies the forest's loss per metre. */
  forestScale?: number;
  /** For the canopy model: the most that forest added on any path of the survey. */
  forestToDb?: number;
  /** The same for round or repeated hills, if they added anything. */
  hillsToDb?: number;
  dbPerDecade: number;
  dbPerM: number;
  /** The distances surveyed. The two slopes start at the first, and are held outside them. */
  fromM: number;
  toM: number;
  /** The held-out RMSE away from the readings. With a floor, it counts the readings that were lost too. */
  spreadDb: number;
  points: number;
  /** The survey had no absolute levels, so the correction changes the shape and leaves the mean level. */
  relative?: boolean;
  /** The level below which the fit took readings to be missing. */
  floorDb?: number;
  /** Set if all readings were taken well above the plan's receiver, as by a drone. A gain does not hold for lower antennas. */
  aloft?: { mastM: number; listenerM: number };
  radios?: RadioOffset[];
  /** With logs of links beside walks: the loss of the radio that was carried, which receivers have unless they have their own. */
  receiverDb?: number;
  /** A standard deviation: what radios that have no offset of their own add to the error. */
  radioSpreadDb?: number;
  local?: LocalCorrection;
  basis?: CalibrationBasis;
  /**
   * Set while the plan has changed so that `spreadDb` no longer holds. `errorDb` is then the error on its survey or, if
   * it could not be `scored` on that, an estimate. It is `local` if only the local correction has been overtaken.
   * In a plan it is only what was last recorded: see `checkCalibration`.
   */
  outdated?: { errorDb: number; scored: boolean; local?: boolean };
}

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

/** How new masts and relays are chosen, by a search and in the advice on a link. */
export interface Siting {
  /** Their height or, with `lowest`, the most that it may be. */
  mastHeightM: number;
  /** Whether each is as low as works. */
  lowest: boolean;
  /** A site is judged by its worst result this far around. */
  gpsErrorM: number;
  /** No lower mast is advised. Without one, it follows the kind of device. */
  leastHeightM?: number;
  /** The furthest that a site may lie from a route. */
  fromRouteM?: number;
  /** Whether an antenna may go up a tree, where that is higher than a mast. */
  inTrees?: boolean;
  /** Whether advice and sites must hold under the conditions of every scenario. */
  allScenarios?: boolean;
}

/** What a plan without `siting` is taken to have. */
export const DEFAULT_SITING: Siting = { mastHeightM: 40, lowest: true, gpsErrorM: 5 };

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
