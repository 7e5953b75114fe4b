// A calibration, as a plan stores it.
import type { LocalCorrection, RadioOffset } from '../learned';
import type { ModelId } from '../models';
import type { Channel, Installation, Transmitter } from './radios';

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
