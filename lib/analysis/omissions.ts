import type { Box, Point, Position } from '../geo/frame';
import { boundingBox, insideTest } from '../geo/polygon';
import { elevationReader } from '../geo/raster';
import { planExtent } from '../plan/extent';
import { usesCover } from '../plan/forest';
import type { Plan } from '../plan/plan';
import { MODELS } from '../propagation/models';
import { buildScene, type Scene } from '../propagation/scene';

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

/** Whether no tree, stand or cover counts anywhere on the plan's map. */
export function mapLacksForest(plan: Plan): boolean {
  const scene = buildScene(plan);
  const { blocks, stands } = scene.forest;
  const { box } = planExtent(plan);
  const knows = forestKnower(plan, scene);
  return (
    !plan.transmitters.some(({ position }) => knows(scene.frame.toLocal(...position))) &&
    ![...blocks.map((block) => block.box), ...stands.map(({ rings }) => boundingBox(rings[0]))].some((each) =>
      overlap(each, box),
    )
  );
}
