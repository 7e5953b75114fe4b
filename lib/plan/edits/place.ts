import { changeTrees, findTrees, treeAt } from '../../forest/tree-set';
import { distanceM, type Position } from '../../geo/frame';
import { LIMITS, RANGES } from '../limits';
import { usesCover } from '../models';
import type { Area, Plan } from '../plan';
import { holdingSurveys, surveysOf } from '../survey';
import { applyRadioPreset } from './radios';
import { withTerrain } from './rasters';
import { withNewTransmitter } from './transmitters';

/** Wide enough to hold hills, and the reach of a handheld under trees. */
const LANDSCAPE_GRID = { radiusM: 3000, cellM: 10 };

/** Whether a place is near enough to a plan's transmitters to belong to it. */
export const isWithinReach = ({ transmitters }: Plan, place: Position): boolean =>
  transmitters.some(({ position }) => distanceM(position, place) <= RANGES.radiusM[1]);

/** The parts of a plan that hold something far from a place, without that. Fetched data follows by itself. */
function findPartsNear(plan: Plan, place: Position): Partial<Plan> {
  const isFar = (other?: Position) => other !== undefined && distanceM(other, place) > LIMITS.spreadM;
  const parts: Partial<Plan> = {};
  function keepNear<Key extends keyof Plan, Item>(
    key: Key,
    list: Item[] = [],
    where: (item: Item) => Position | undefined,
  ) {
    const near = list.filter((item) => !isFar(where(item)));
    if (near.length < list.length) Object.assign(parts, { [key]: near });
  }
  for (const key of ['receivers', 'candidates'] as const)
    keepNear(key, plan[key], ({ position }: { position: Position }) => position);
  for (const key of ['tracks', 'routes'] as const)
    keepNear(key, plan[key], ({ line }: { line: Position[] }) => line[0]);
  for (const key of ['stands', 'clearings', 'areas', 'mastAreas'] as const)
    keepNear(key, plan[key], ({ polygon }: Area) => polygon[0][0]);
  keepNear('layers', plan.layers, ({ trees }) => treeAt(trees, 0)?.position);
  keepNear('scenarios', plan.scenarios, ({ design }) => design?.transmitters?.at(0)?.position);
  for (const key of ['candidates', 'routes', 'scenarios'] as const)
    if (parts[key]?.length === 0) parts[key] = undefined;
  const farTrees = findTrees(plan.trees, (...position) => isFar(position));
  if (farTrees.length) parts.trees = changeTrees(plan.trees, farTrees, () => undefined);
  const surveys = surveysOf(plan).filter(({ readings }) => !isFar(readings[0]?.position));
  if (surveys.length < surveysOf(plan).length) Object.assign(parts, holdingSurveys(surveys));
  if (!plan.world?.canopy && isFar(plan.canopyMap?.heights.lattice.origin)) parts.canopyMap = undefined;
  if (!plan.world?.terrain && isFar(plan.terrain?.elevation.lattice.origin)) {
    const { terrain, groundFix, ground } = withTerrain(plan, undefined);
    Object.assign(parts, { terrain, groundFix, ground });
  }
  return parts;
}

/** Whether any of the plan's trees, shapes, receivers or rasters lie far from a place. */
export const staysBehind = (plan: Plan, place: Position): boolean =>
  Object.keys(findPartsNear(plan, place)).length > 0;

/** If an edit takes all transmitters to another part of the world, the plan without what they leave behind. Otherwise the same plan. */
export function withoutLeftBehind(plan: Plan, before: Plan): Plan {
  const [place, old] = [plan, before].map(({ transmitters }) => transmitters.at(0)?.position);
  if (!place || !old || distanceM(place, old) <= LIMITS.spreadM || !staysBehind(plan, place)) return plan;
  return { ...plan, ...findPartsNear(plan, place) };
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
