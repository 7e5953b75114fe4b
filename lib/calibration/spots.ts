import { Frame, type Point, type Position } from '../geo/frame';
import { meshtasticCellM } from '../geo/meshtastic-grid';
import type { Radio } from '../land/ends';
import { LIMITS } from '../plan/limits';
import {
  requireTransmitter,
  servingTransmitters,
  shownTransmitters,
  type Plan,
  type Transmitter,
} from '../plan/plan';
import type { Survey } from '../plan/survey';
import { ENGLISH, excerpt, msg, refuse, type Message } from '../text/message';
import { round } from '../text/numbers';
import { lengthText } from '../text/units';

/** A reading, placed around its transmitter. */
export interface Spot {
  position?: Position;
  /** From the transmitter. A reading by distance is filed due east. */
  point: Point;
  distanceM: number;
  /** -Infinity where nothing was heard. */
  measuredDb: number;
}

export const isHeard = ({ measuredDb }: Pick<Spot, 'measuredDb'>): boolean => measuredDb > -Infinity;

export const MIN_SPOTS = 5;
const NEAREST_M = 1;
/** Distances that differ by a smaller factor count as one. */
const MIN_SPAN = 1.1;
/** A survey that starts within this distance is never called far. */
const NEAR_M = 2000;

export const requireSurvey = ({ survey }: Plan): Survey =>
  survey ?? refuse('The plan has no survey. Import measured levels first.');

export function surveyedTransmitter(plan: Plan, { transmitter }: Survey): Transmitter {
  if (transmitter === undefined) {
    requireTransmitter(plan);
    return servingTransmitters(plan)[0] ?? shownTransmitters(plan)[0];
  }
  return (
    plan.transmitters.find(({ id }) => id === transmitter) ??
    refuse(
      'The survey is of transmitter "{id}", which the plan lacks. Choose the transmitter that was heard.',
      { id: excerpt(transmitter) },
    )
  );
}

export const countPlaces = (spots: Spot[]): number => new Set(spots.map(({ point }) => point.join())).size;

export const distanceSpan = (spots: Spot[]): { fromM: number; toM: number } => ({
  fromM: spots.reduce((least, { distanceM }) => Math.min(least, distanceM), Infinity),
  toM: spots.reduce((most, { distanceM }) => Math.max(most, distanceM), 0),
});

/** Refuses spots from which no correction can be told. `cause` says why some were left out. */
export function requireSpread(spots: Spot[], cause?: Message): void {
  const count = countPlaces(spots);
  if (count < MIN_SPOTS && cause) refuse('Too few points remain. {cause}', { cause });
  if (count < MIN_SPOTS)
    refuse(
      'Too few points: a calibration needs at least {fewest} usable spots, and the survey has {count}. Measure at more places.',
      { count, fewest: MIN_SPOTS },
    );
  const { fromM, toM } = distanceSpan(spots);
  if (toM < MIN_SPAN * fromM)
    refuse(
      'All points lie at one distance from the transmitter, about {distance} m. Measure nearer and farther too.',
      { distance: round((fromM + toM) / 2, 0) },
    );
}

/** Every spot of a survey. Those where nothing was heard mean nothing without a floor. */
export function spotsOf({ readings, unheard = [], floorDb }: Survey, transmitter: Radio): Spot[] {
  const frame = new Frame(transmitter.position);
  const silent = floorDb === 'none' ? [] : unheard.map((spot) => ({ ...spot, levelDb: -Infinity }));
  return [...readings, ...silent].map(({ position, distanceM = NaN, levelDb }) => {
    const point: Point = position ? frame.toLocal(...position) : [distanceM, 0];
    return { ...(position && { position }), point, distanceM: Math.hypot(...point), measuredDb: levelDb };
  });
}

export const isInReach = ({ distanceM }: Spot): boolean =>
  distanceM >= NEAREST_M && distanceM <= LIMITS.spreadM;

/** The survey's usable readings. */
export function placeReadings(
  survey: Survey,
  transmitter: Radio,
  mapRadiusM: number,
  warnings: Message[],
): Spot[] {
  const all = spotsOf(survey, transmitter);
  const placed = all.filter(({ position }) => position);
  const spots = all.filter(isInReach);
  const cellM = placed.length && meshtasticCellM(transmitter.position);
  if (cellM)
    refuse(
      'Transmitter "{id}" stands in the very middle of a cell of {cell}, which is where Meshtastic puts a position that it has rounded. Move it to where the radio really stood, or turn on precise location on the channel and measure again.',
      { id: excerpt(transmitter.id), cell: lengthText(cellM, ENGLISH) },
    );
  const { fromM } = distanceSpan(placed);
  // A real long-range survey spans at least as far as it starts.
  if (placed.length && fromM > Math.max(NEAR_M, mapRadiusM) && distanceSpan(spots).toM < 2 * fromM)
    refuse(
      'The survey is far from transmitter "{id}": its nearest point is {distance} km away. Move the transmitter to where it stood, or check that latitude and longitude are not swapped. If the distance is right, widen the map to reach the survey.',
      { id: excerpt(transmitter.id), distance: round(fromM / 1000, 1) },
    );
  if (spots.length < all.length)
    warnings.push(
      msg('Points left out for lying within {near} m of the transmitter or over {far} km from it: {count}.', {
        count: all.length - spots.length,
        near: NEAREST_M,
        far: LIMITS.spreadM / 1000,
      }),
    );
  requireSpread(spots.filter(isHeard));
  return spots;
}
