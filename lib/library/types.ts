// What the library's answers promise. The engine's own types are free to change, so none of them stands here.
import type { Position } from '../geo/frame';
import type { Plan, Transmitter } from '../plan/plan';
import type { Prediction } from '../propagation/prediction';
import type { Direction } from '../radio/budget';

export interface AnswerOptions {
  /** The name of one of the plan's scenarios. Without it, the plan is taken as it is. */
  scenario?: string;
  /** Aborting rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** A result with the doubts that must be read with it, in English. */
export interface Warned {
  warnings: string[];
}

/** A new plan. The one that was given is never changed. */
export interface Changed extends Warned {
  plan: Plan;
}

/** What a path knows nothing of: the `forest`, the `terrain`, or the `canopy` in a gap of the canopy map. */
export type Omission = 'forest' | 'canopy' | 'terrain';

export interface LinkOptions extends AnswerOptions {
  /** Gives the links among the stations. A plan with no receiver or relay gives those anyway. */
  mesh?: boolean;
}

/** Its own levels are those of the way out, and all else follows the weaker direction. */
export interface Link extends Prediction {
  /** The far end. A `node` is another station. */
  to: { kind: 'receiver' | 'relay' | 'node'; id: string };
  /** The directions that must work. */
  ways: Direction;
  /** `marginal` is heard, but inside the fade margin. `unknown` lacks elevation. */
  status: 'passing' | 'marginal' | 'failing' | 'unknown';
  /** Whether it passes, is still heard at the low end of its likely range, and leaves nothing out. */
  shouldReach: boolean;
  leftOut: Omission[];
  /** The answer in sentences, as the app gives it. */
  verdict: string;
  /** For the 20 weakest links: the lowest height that passes for each end, and for both at one height, where one does. */
  lowestM?: { transmitter?: number; receiver?: number; both?: number };
  /** For those of them that fall short: the further antenna gain that would do. */
  gainDb?: number;
  /** A transmitter that would mend it. Null if a search found none, and absent if none was made. */
  relay?: Transmitter | null;
}

export interface LinkCheck extends Warned {
  links: Link[];
}

/** Covered and heard mean passing in every direction that is needed. */
export interface NetworkCheck extends Warned {
  /** Absent if the plan gives the stations nothing to reach. */
  job?: 'done' | 'partly' | 'undone';
  verdict: string;
  routes: { name: string; lengthM: number; coveredM: number; gaps: { fromM: number; toM: number }[] }[];
  /** `cutsOff` names the stations, and then the receivers, that are lost if this one fails. */
  stations: { id: string; cutsOff: string[]; neighbours: string[] }[];
  /** The best station comes first. Only LoRaWAN has a `spreadingFactor`, which is null if none works. */
  receivers: { id: string; heardBy: string[]; spreadingFactor?: number | null }[];
  /** The stations that reach each other, the largest group first. */
  groups: string[][];
  /** With an area of interest. Only tags have a `locatedShare`. */
  area?: { coveredShare: number; locatedShare?: number };
  leftOut: Omission[];
}

/** The limits on masts are the plan's `siting`, `mastAreas` and `candidates`. */
export interface SiteOptions extends AnswerOptions {
  /** Cover the receivers, routes and areas, make one network, or leave no single point of failure. `cover` unless given. */
  goal?: 'cover' | 'join' | 'survive';
  /** The fewest sites that will do are used, up to this many. As many as `heardBy`, or 4 to join or survive, unless given. */
  maxSites?: number;
  /** How many stations must reach each target. 1 unless given. */
  heardBy?: number;
  /** To cover, the sites replace the plan's transmitters unless this is true. */
  keep?: boolean;
}

/** Its `plan` has the sites, whether or not they are enough. */
export interface Sites extends Changed {
  /** The highest antenna of each. */
  sites: Transmitter[];
  /** Whether they do the whole job. */
  enough: boolean;
  /** The places to reach or, to join or to survive, the plan's stations, and how many of them are served. */
  targets: number;
  covered: number;
  outOfReach: { id: string; position: Position }[];
}

/** Its `plan` has the calibration, even if that is `worse`. */
export interface Calibrated extends Changed {
  /** How many spots and links were fitted. */
  points: number;
  /** The error of the model alone, and that of the calibration at readings which the fit never saw. */
  rmseBeforeDb: number;
  rmseHeldOutDb: number;
  /** Whether the model did better alone. */
  worse: boolean;
  /** With several radios: those that are far worse than the rest. */
  suspects?: string[];
}

/** Whatever is left out is guessed from the file. Where it cannot be, the error names the option to give. */
export interface FileOptions {
  /** The coordinate system, such as `EPSG:31981`. It overrules the file's own. */
  crs?: string;
  /** For plot coordinates: where 0, 0 lies, and the bearing of the y axis. */
  origin?: Position;
  bearingDeg?: number;
  heightUnit?: 'm' | 'dm' | 'cm' | 'ft';
}

export interface TableOptions<Role extends string> extends FileOptions {
  /** The layer or sheet. */
  layer?: string;
  /** The header of the column for each role, or '' for none. */
  columns?: { [Each in Role | 'x' | 'y' | 'height']?: string };
  decimalMark?: '.' | ',';
  /** Of plot coordinates. */
  plotUnit?: FileOptions['heightUnit'];
}

export interface TreeOptions extends TableOptions<'diameter' | 'circumference' | 'species' | 'plot'> {
  diameterUnit?: 'mm' | 'cm' | 'm' | 'in';
  /** The plot to read, if the file holds several. */
  plot?: string;
  /** Says that each polygon is the crown of a tree. */
  polygons?: 'trees';
  /** Says that these are all the trees there, so that they replace the forest around them. */
  complete?: boolean;
}

export interface SurveyOptions extends TableOptions<'level' | 'distance' | 'sender'> {
  /** The one that was heard. Unless given, it is the one that a column or a sender is named after, or the first on show. */
  transmitter?: string;
  /** The sender or run to read, if the file mixes several. */
  sender?: string;
  /** Absolute, relative, or a signal-to-noise ratio. */
  levelUnit?: 'dBm' | 'dB' | 'snr';
  /** What a row with no level stands for. `skipped` unless given. */
  emptyLevel?: 'skipped' | 'unheard';
  /** Of degrees that are written as whole numbers. */
  degreeUnit?: '1e-7' | '1e-6';
}

export interface LinkLogOptions extends Pick<
  SurveyOptions,
  'layer' | 'decimalMark' | 'levelUnit' | 'emptyLevel'
> {
  columns?: { from?: string; to?: string; level?: string };
}
