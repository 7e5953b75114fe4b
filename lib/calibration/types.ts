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
}

export interface CalibrationResult {
  calibration: Calibration;
  /** The terms that cross-validation chose, in words. */
  terms: Message[];
  points: CalibratedPoint[];
  /** How many more spots counted, at which nothing was heard. */
  unheard: number;
  before: Errors;
  heldOut: Errors;
  /** Every model on this survey, the best held out first. `offsetOnlyDb` is held out too. */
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
