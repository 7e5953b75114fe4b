import type { ModelId } from '../../plan/models';
import type { Ground, ModelSettings } from '../../plan/plan';
import type { Trunks } from '../../radio/fresnel';
import type { Language, Message } from '../../text/message';
import type { ForestFacts } from '../cover/rates';
import type { Forest, TreeBlock } from '../forest';
import type { LossParts } from '../path';
import type { Conditions, PathSetup } from '../path-setup';
import type { EXTRAPOLATED } from '../prediction';
import type { Ray } from '../ray';
import type { Samples, Sector } from '../sector/sector';

/** What a model says of one ray. */
export interface Loss {
  /** The whole path loss. NaN if the path lacks elevation. */
  lossDb: number;
  /** The trees' part of it: after the ceiling, before any calibration. */
  treesDb: number;
  /** What round or repeated hills add to it, if the model counts that. */
  hillsDb?: number;
  /** The metres of the path that lie over the sea, if the model tells sea from land. */
  seaM?: number;
  /** Bits of `EXTRAPOLATED`. */
  extrapolated: number;
  /** How many trunks the ray is expected to cross in forest whose trees are not listed. */
  unlistedTrees?: number;
}

export type OnTreeCost = (block: number, tree: number, db: number) => void;

/** The loss of a ray aimed at the sample of that index. */
export type SampleLoss = (ray: Ray, sample: number) => Loss;

/** The losses of all samples at once, from a model that needs no ray of its own. Valid until the next sector. */
export interface SectorLosses {
  lossDb: Float64Array;
  treesDb: Float64Array;
  hillsDb?: Float64Array;
  extrapolated: Uint8Array;
  /** Only if the map counts trees. */
  unlistedTrees?: Float64Array;
}

/** What a map asks of a sector. */
export interface MapDetail {
  cellM: number;
  /** Whether it counts the trees crossed. */
  counted: boolean;
  /** Whether it is a first look, for which speed matters more than agreement with points. */
  draft?: boolean;
}

/** A propagation model, set up for one transmitter. */
export interface Model {
  /** For a ray that has been aimed and, if the model needs them, given its crossings. */
  loss(ray: Ray): Loss;
  /** The loss by cause, for one link. A model that prices single trees also reports each, before the ceiling. */
  parts(ray: Ray, onTree: OnTreeCost): LossParts;
  /** A quicker `loss` for a map, which must agree with it. */
  forSector?(sector: Sector, samples: Samples, detail: MapDetail): SampleLoss | SectorLosses;
}

/** What a report says of a model as a plan has set it. */
export interface ModelDescription {
  source: Message;
  facts: [label: Message, value: string][];
  limits: Message[];
  /** The ground that it uses, if not the plan's. */
  ground?: Ground;
}

/** All that the rest of the code knows of a model. Nothing else tests a model's id. */
export interface ModelDefinition<Id extends ModelId = ModelId> {
  /** As lib/plan/models/list.ts has it. */
  id: Id;
  /** Charts and tables show the part before any colon. */
  name: Message;
  /** A plain line on when to use it. */
  use: Message;
  create(setup: PathSetup, forest: Forest): Model;
  /** A quicker `loss`, which may be rougher, for a search that tries thousands of places in one forest. One that is `rough` only sorts out hopeless paths. */
  createForSearch?(forest: Forest, trunks: Trunks, rough?: boolean): (setup: PathSetup) => Model['loss'];

  /** Whether its loss is the same with forest and without. */
  ignoresForest?: boolean;
  /** Whether its rays must be given the trunks that they cross. */
  needsCrossings?: boolean;
  /** Whether its loss depends on which end its crossings lie near, and so differs the other way. */
  directional?: boolean;
  /** Whether it counts crowns, as `Foliage` finds them. */
  usesCrowns?: boolean;
  /** How far to the side of a ray one of a block's trees can cost anything, if it looks beyond trunks and crowns. */
  reachM?(block: TreeBlock, setup: PathSetup, distanceM: number): number;
  /** Whether a trunk's shadow is so narrow that a site must be judged at many points around it. */
  narrowShadows?: boolean;
  /** How many sectors a map of so many cells is cut into: 16, 32, 48 or 64. See `sectorCount` for the default. */
  sectorCount?(cells: number): number;

  /** Whether it reads `preset`, `ownPreset`, `coefficients` and `asPrinted` in the plan's `model`. */
  usesPresets?: boolean;
  /** Whether the plan's canopy height sets a ceiling on its loss. */
  hasCeiling?(settings: ModelSettings): boolean;
  /** Where a result lies when it has each bit of `EXTRAPOLATED`, if the usual words do not fit. */
  extrapolation?: Partial<Record<keyof typeof EXTRAPOLATED, Message>>;
  /** Makes it the model to offer where another's map is extrapolated, with these words on the button. */
  offer?: Message;
  /** `forest` is the one that speaks for the land. */
  describe?(conditions: Conditions, language: Language, forest: ForestFacts): ModelDescription;
}
