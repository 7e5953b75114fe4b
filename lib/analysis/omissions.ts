import { lazy } from '../cache/lazy';
import { widened } from '../geo/box';
import type { Box, Point } from '../geo/frame';
import { boundingBox, insideTest } from '../geo/polygon';
import { elevationReader } from '../geo/raster';
import type { End } from '../land/ends';
import type { Land } from '../land/land';
import type { ResolvedPlan } from '../land/resolve';
import { usesCover } from '../plan/models';
import { MODELS } from '../propagation/models';
import { GOLDEN_ANGLE } from '../radio/angles';
import { msg, type Message } from '../text/message';

/**
 * What a result knows nothing of. It takes unknown `forest` for open land and unknown `terrain` for level. With `canopy`,
 * the canopy map has a gap, which was filled in.
 */
export type Omission = (typeof OMISSIONS)[number];
const OMISSIONS = ['forest', 'canopy', 'terrain'] as const;

const SAMPLES = 20;
/** A path's forest counts as known if the plan speaks for this share of it. */
const KNOWN_SHARE = 0.8;
/** Listed trees speak for the ground this far around them. */
const RIM_M = 30;

const overlap = (a: Box, b: Box, rimM = 0) =>
  a[0] - rimM <= b[2] && b[0] - rimM <= a[2] && a[1] - rimM <= b[3] && b[1] - rimM <= a[3];

/** Tells whether the land's model knows what grows at a point. */
function forestKnower(land: Land): (point: Point) => boolean {
  const { conditions, frame, scenery } = land;
  if (MODELS[conditions.model.id].ignoresForest) return () => false;
  const { coverHeightM, measured } = scenery.features;
  if (usesCover(conditions) && coverHeightM) return () => true;
  const canopiesAt = usesCover(conditions) ? measured.map(elevationReader) : [];
  const { stands, blocks } = land.scene.forest;
  const inStands = land.remember('inside stands', () =>
    stands.map(({ rings }) => lazy(() => insideTest(rings))),
  );
  return ([x, y]) => {
    const spot: Box = [x, y, x, y];
    return (
      canopiesAt.some((canopyAt) => !Number.isNaN(canopyAt(frame.toPosition(x, y)))) ||
      stands.some(({ box }, i) => overlap(box, spot) && inStands[i]()(x, y)) ||
      blocks.some(({ box }) => overlap(box, spot, RIM_M))
    );
  };
}

/** Gives what the plan leaves out on the path between two antennas. One that is `switchedOff` has no path to trace. */
export function omissionFinder(land: Land): (from: End, to: End, switchedOff?: boolean) => Omission[] {
  const knows = forestKnower(land);
  const mapped = usesCover(land.conditions) && land.scenery.features.measured.length > 0;
  return (from, to, switchedOff) => {
    const [[x0, y0], [x1, y1]] = [from, to].map(({ position }) => land.frame.toLocal(...position));
    const known = Array.from({ length: SAMPLES }, (_, i) => (i + 0.5) / SAMPLES).filter((share) =>
      knows([x0 + share * (x1 - x0), y0 + share * (y1 - y0)]),
    );
    const omissions: Omission[] = known.length < KNOWN_SHARE * SAMPLES ? ['forest'] : [];
    if (mapped && !switchedOff && land.loss(from, to).filledIn) omissions.push('canopy');
    return land.conditions.ground === 'terrain' ? omissions : [...omissions, 'terrain'];
  };
}

/** What any of several paths leaves out. */
export const jointOmissions = (lists: Omission[][]): Omission[] =>
  OMISSIONS.filter((omission) => lists.some((list) => list.includes(omission)));

/** A warning, without a full stop, if the plan says what grows on less than half of its map. */
export function openLandNote({ land, transmitters, grid: { radiusM } }: ResolvedPlan): Message | undefined {
  const knows = forestKnower(land);
  const masts = transmitters.map(({ position }) => land.frame.toLocal(...position));
  const known = masts.flatMap(([x, y]) =>
    Array.from({ length: SAMPLES }, (_, i) => {
      const [outM, angle] = [radiusM * Math.sqrt(i / SAMPLES), GOLDEN_ANGLE * i];
      return knows([x + outM * Math.cos(angle), y + outM * Math.sin(angle)]);
    }),
  );
  if (2 * known.filter(Boolean).length >= known.length) return undefined;
  const { blocks, stands } = land.scene.forest;
  const map = widened(boundingBox(masts), radiusM);
  const any = known.includes(true) || [...blocks, ...stands].some(({ box }) => overlap(box, map));
  return any && !MODELS[land.conditions.model.id].ignoresForest
    ? msg('Most of this map counts as open land')
    : msg('No forest on this map');
}
