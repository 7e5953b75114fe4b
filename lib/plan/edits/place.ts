import { distanceM, type Position } from '../../geo/frame';
import { usesCover } from '../forest';
import { RANGES } from '../limits';
import type { Plan } from '../plan';
import { applyRadioPreset } from '../presets/radios';
import { withNewTransmitter } from './transmitters';

/** Wide enough to hold hills, and the reach of a handheld under trees. */
const LANDSCAPE_GRID = { radiusM: 3000, cellM: 10 };

/** Whether a place is near enough to a plan's transmitters to belong to it. */
export const isWithinReach = ({ transmitters }: Plan, place: Position): boolean =>
  transmitters.some(({ position }) => distanceM(position, place) <= RANGES.radiusM[1]);

/** A blank plan with a transmitter at a place. It has the radios of `like`, if those are real ones, or else handhelds. */
export function startedAt(blank: Plan, place: Position, like?: Plan): Plan {
  const plan = { ...blank, grid: LANDSCAPE_GRID };
  if (!like || !usesCover(like)) return applyRadioPreset(withNewTransmitter(plan, place), 'vhf-handheld');
  const { radio, receiver, thresholdsDbm, fadeMarginDb } = like;
  return withNewTransmitter(
    { ...plan, radio, receiver, thresholdsDbm, fadeMarginDb },
    place,
    like.transmitters[0],
  );
}
