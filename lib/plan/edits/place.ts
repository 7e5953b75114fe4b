import { distanceM, type Position } from '../../geo/frame';
import { listedTrees } from '../forest';
import { LIMITS, RANGES } from '../limits';
import { usesCover } from '../models';
import type { Plan } from '../plan';
import { applyRadioPreset } from './radios';
import { withNewTransmitter } from './transmitters';

/** Wide enough to hold hills, and the reach of a handheld under trees. */
const LANDSCAPE_GRID = { radiusM: 3000, cellM: 10 };

/** Whether a place is near enough to a plan's transmitters to belong to it. */
export const isWithinReach = ({ transmitters }: Plan, place: Position): boolean =>
  transmitters.some(({ position }) => distanceM(position, place) <= RANGES.radiusM[1]);

/** Whether the plan has trees, shapes, receivers or rasters of its own, and all of them lie far from a place. */
export function staysBehind(plan: Plan, place: Position): boolean {
  const rasters = [
    plan.canopyMap && !plan.world?.canopy && plan.canopyMap.heights,
    plan.terrain && !plan.world?.terrain && plan.terrain.elevation,
  ];
  const places = [
    ...listedTrees(plan).chunks.map(({ values }): Position => [values[0], values[1]]),
    ...[...plan.stands, ...plan.areas].map(({ polygon }) => polygon[0][0]),
    ...plan.receivers.map(({ position }) => position),
    ...(plan.routes ?? []).map(({ line }) => line[0]),
    ...rasters.flatMap((raster) => (raster ? [raster.lattice.origin] : [])),
  ];
  return places.length > 0 && places.every((other) => distanceM(other, place) > LIMITS.spreadM);
}

/** A blank plan with a transmitter at a place. It has the radios of `like`, if those are real ones, or else handhelds. */
export function startedAt(blank: Plan, place: Position, like?: Plan): Plan {
  const plan = { ...blank, grid: LANDSCAPE_GRID };
  if (!like || !usesCover(like)) return applyRadioPreset(withNewTransmitter(plan, place), 'vhf-handheld');
  const { radio, devices, receiver, thresholdsDbm, fadeMarginDb } = like;
  return withNewTransmitter(
    { ...plan, radio, devices, receiver, thresholdsDbm, fadeMarginDb },
    place,
    like.transmitters[0],
  );
}
