import type { Box, Point, Position } from '../geo/frame';
import { boundingBox, insideTest } from '../geo/polygon';
import { elevationReader } from '../geo/raster';
import { planExtent } from '../plan/extent';
import { usesCover } from '../plan/forest';
import { shownTransmitters, type Plan } from '../plan/plan';
import { MODELS } from '../propagation/models';
import { buildScene, type Scene } from '../propagation/scene';
import { GOLDEN_ANGLE } from '../radio/angles';
import { msg, type Message } from '../text/message';

/** What a result knows nothing of, and so takes for open or level. */
export type Omission = 'forest' | 'terrain';

const SAMPLES = 20;
/** A path's forest counts as known if the plan speaks for this share of it. */
const KNOWN_SHARE = 0.8;
/** Listed trees speak for the ground this far around them. */
const RIM_M = 30;

const overlap = (a: Box, b: Box, rimM = 0) =>
  a[0] - rimM <= b[2] && b[0] - rimM <= a[2] && a[1] - rimM <= b[3] && b[1] - rimM <= a[3];

/** Tells whether the plan's model knows what grows at a point of the scene. */
function forestKnower(plan: Plan, { frame, forest }: Scene): (point: Point) => boolean {
  if (MODELS[plan.model.id].ignoresForest) return () => false;
  if (usesCover(plan) && plan.cover?.heightM) return () => true;
  const canopyAt = usesCover(plan) && plan.canopyMap && elevationReader(plan.canopyMap.heights);
  const inStands = forest.stands.map(({ rings }) => insideTest(rings));
  return ([x, y]) =>
    (canopyAt && !Number.isNaN(canopyAt(frame.toPosition(x, y)))) ||
    inStands.some((inside) => inside(x, y)) ||
    forest.blocks.some(({ box }) => overlap(box, [x, y, x, y], RIM_M));
}

/** Gives what the plan leaves out on the path between two positions. */
export function omissionFinder(plan: Plan): (from: Position, to: Position) => Omission[] {
  const scene = buildScene(plan);
  const knows = forestKnower(plan, scene);
  return (from, to) => {
    const [[x0, y0], [x1, y1]] = [scene.frame.toLocal(...from), scene.frame.toLocal(...to)];
    const known = Array.from({ length: SAMPLES }, (_, i) => (i + 0.5) / SAMPLES).filter((share) =>
      knows([x0 + share * (x1 - x0), y0 + share * (y1 - y0)]),
    );
    const omissions: Omission[] = known.length < KNOWN_SHARE * SAMPLES ? ['forest'] : [];
    return plan.ground === 'terrain' ? omissions : [...omissions, 'terrain'];
  };
}

/** A warning, without a full stop, if the plan says what grows on less than half of its map. */
export function openLandNote(plan: Plan): Message | undefined {
  const scene = buildScene(plan);
  const knows = forestKnower(plan, scene);
  const { radiusM } = plan.grid;
  const known = shownTransmitters(plan).flatMap(({ position }) => {
    const [x, y] = scene.frame.toLocal(...position);
    return Array.from({ length: SAMPLES }, (_, i) => {
      const [outM, angle] = [radiusM * Math.sqrt(i / SAMPLES), GOLDEN_ANGLE * i];
      return knows([x + outM * Math.cos(angle), y + outM * Math.sin(angle)]);
    });
  });
  if (2 * known.filter(Boolean).length >= known.length) return undefined;
  const { blocks, stands } = scene.forest;
  const boxes = [...blocks.map(({ box }) => box), ...stands.map(({ rings }) => boundingBox(rings[0]))];
  const { box } = planExtent(plan);
  const any = known.includes(true) || boxes.some((each) => overlap(each, box));
  return any && !MODELS[plan.model.id].ignoresForest
    ? msg('Most of this map counts as open land')
    : msg('No forest on this map');
}
