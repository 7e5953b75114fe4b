import type { Omission } from '../analysis/omissions';
import type { Tree } from '../forest/tree-set';
import type { Point, Position } from '../geo/frame';
import type { ModelId } from '../plan/models';
import type { Calibration, Transmitter } from '../plan/plan';
import type { Way } from '../propagation/path';
import type { Prediction } from '../propagation/prediction';
import type { Direction } from '../radio/budget';
import { FOOT_M } from '../text/imperial';
import type { Language, Message } from '../text/message';

/** The far end of a link: a named receiver, a relay that a transmitter feeds, or a transmitter that listens to another. */
export type LinkEnd = { kind: 'receiver' | 'relay'; id: string } | { kind: 'node'; id: string; from: string };

/** `marginal` is above the sensitivity but inside the fade margin. `unknown` lacks elevation. */
export type LinkStatus = 'passing' | 'marginal' | 'failing' | 'unknown';

export interface LinkResult extends Prediction {
  to: LinkEnd;
  from: Position;
  heightM: number;
  /** What `marginDb` is measured from: the listener's sensitivity, with its noise. */
  sensitivityDbm: number;
  /** The directions that must work. */
  ways: Direction;
  /** The frequency of a backhaul. */
  backhaulMHz?: number;
  /** What the plan says nothing of along this path. */
  leftOut: Omission[];
  /** That of the weaker direction, and the worst on the way from the first transmitter: a relay is no better than its feed. */
  status: LinkStatus;
  /** The relay whose own feed holds the status down. */
  limitedBy?: string;
  /** Set if it fails because a feeder on the way is hidden. */
  feederOff?: true;
  /** Set if a feed on the way would not be heard at the low end of its range. */
  doubtfulFeed?: true;
}

/** No taller mast is advised. */
export const MAX_ADVISED_M = 100;
/** Advised heights are multiples of this, unless another step is asked for. */
export const HEIGHT_STEP_M = 0.5;
/** For a reader, they are whole feet or half metres. */
export const heightStepOf = ({ imperial }: Language): number => (imperial ? FOOT_M : HEIGHT_STEP_M);

/** Whose antenna moves. With `both`, the two stand at the same height. */
export const RAISED = ['transmitter', 'receiver', 'both'] as const;
export type Raised = (typeof RAISED)[number];

/** What would make a link pass, each found and checked by computing again. */
export interface Advice {
  /** The least further antenna gain, which helps both ways. Only for a link that does not pass. */
  gainDb?: number;
  /** The lowest height that passes, where one does. */
  lowestM: Partial<Record<Raised, number>>;
}

/** All that a verdict is worded from. */
export interface LinkAnswer extends Advice {
  link: LinkResult;
  /** Null if a search found none, and absent if none was made. */
  relay?: Transmitter | null;
  /** Set if the advice holds under the conditions of every scenario. */
  inAllScenarios?: true;
  /** Then, the scenario in which the link is weakest, if that is another and it falls short there. With no `link`, no station is left. */
  shortfall?: { scenario?: string; link?: LinkResult };
  /** The one that its levels rest on, as checked. */
  calibration?: Calibration;
}

/** The level that the far end would get anywhere between the ends. For two ways, the weaker margin on the link's sensitivity. */
export interface SignalField {
  /** Fields with the same key differ only in their detail. */
  key: string;
  /** Evenly spaced from the transmitter to the listener. */
  columns: number;
  /** Of each row, above the ground. */
  heightsM: number[];
  /** Row by row. */
  levelsDbm: number[];
}

export interface SideView {
  ground: [alongM: number, altitudeM: number][];
  /** Where the model counts cover: the ground under it and its top, at even steps. */
  canopy: { alongM: number; baseM: number; heightM: number }[];
  trunks: { alongM: number; baseM: number; heightM: number; diameterCm: number; counts: boolean }[];
  fromAltitudeM: number;
  toAltitudeM: number;
  wavelengthM: number;
  /** The way that the signal takes, from antenna to antenna. */
  route: Point[];
  /** The altitudes at the foot and the top of the picture. */
  rangeM: [number, number];
}

/** One line of a budget. In each direction the values are signed, and add up to the level received. */
export interface BudgetLine {
  label: Message;
  /** For the first direction that the link needs, and for the way back if it needs both. */
  db: number;
  backDb?: number;
}

export interface LinkExplanation extends LinkAnswer {
  budget: BudgetLine[];
  /** What the listener needs in each direction: its sensitivity, and any noise. */
  needs: BudgetLine[];
  way: Way;
  side: SideView;
  /** Coarse, so that it can follow a drag. */
  signal: SignalField;
  /** The plan's model first. */
  curves: { model: ModelId; points: [distanceM: number, lossDb: number][] }[];
  /** The margin of the weaker direction, end to end. */
  heightCurves: Record<Raised, [heightM: number, marginDb: number][]>;
  /** Before the ceiling; the dearest first. */
  costliest: { tree: Tree; alongM: number; lossDb: number }[];
  fromHeightM: number;
  fadeMarginDb: number;
}
