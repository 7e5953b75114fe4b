import type { Position } from '../geo/frame';
import type { ModelId } from '../plan/models';
import type { Calibration } from '../plan/plan';
import type { Message } from '../text/message';

/** Of measured less predicted. */
export interface Errors {
  biasDb: number;
  rmseDb: number;
}

export interface CalibratedPoint {
  position?: Position;
  distanceM: number;
  measuredDb: number;
  /** By the model with no calibration. For relative levels, shifted to the survey's mean. */
  beforeDb: number;
  /** By a fit that never saw this point's block, and given that it was heard. */
  heldOutDb: number;
  /** It was left out of the fit and of its errors. */
  stray?: boolean;
}

/** One direction of a logged link. Its level is −Infinity if nothing was heard, and an SNR has been turned into dBm if it could be. */
export interface CalibratedLink extends Omit<CalibratedPoint, 'position' | 'stray'> {
  from: string;
  to: string;
  fittedDb: number;
}

/** A reading that was left out as an outlier. */
export interface Stray {
  /** Its name. */
  survey: string;
  row?: number;
  position?: Position;
  from?: string;
  to?: string;
  levelDb: number;
  /** How much stronger it is than the rest suggest. */
  errorDb: number;
}

export interface CalibrationResult {
  calibration: Calibration;
  /** The terms that cross-validation chose, in words. */
  terms: Message[];
  points: CalibratedPoint[];
  links: CalibratedLink[];
  strays: Stray[];
  /** How many more spots counted, at which nothing was heard. */
  unheard: number;
  before: Errors;
  /** With a local correction, this is the error among the readings, in held-out squares of `squareM`. */
  heldOut: Errors;
  squareM?: number;
  /** With a local correction: the error without it, with large blocks held out. */
  far?: Errors;
  /** The RMSE of a log-distance fit, on the same blocks as `heldOut`. */
  logDistanceDb: number;
  /** Whether the model did better without it. */
  worse: boolean;
  /** Every model without a local correction, the best held out first. `offsetOnlyDb` is held out too. */
  ranking: { model: ModelId; beforeDb: number; offsetOnlyDb: number; heldOutDb: number }[];
  warnings: Message[];
}

/** The thesis's fit to a run behind one tree. */
export interface ThesisFit {
  a: number;
  b: number;
  exponent: number;
  points: number;
  rmseDb: number;
  measuredToM: number;
}
