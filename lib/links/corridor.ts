import { STRIDE, treeAt, type Tree } from '../forest/tree-set';
import type { Point } from '../geo/frame';
import { jointBox } from '../geo/polygon';
import type { Plan } from '../plan/plan';
import { crownM, WIDEST_CROWN_M } from '../propagation/crossings/foliage';
import { MODEL_IDS, MODELS } from '../propagation/models';
import { EPSILON_M } from '../propagation/ray';
import { buildScene, type Scene, type TreeBlock } from '../propagation/scene';
import { BLADES } from '../propagation/sector/polar-tree-index';
import { treesInWedge } from '../propagation/sector/wedge';
import { randomId } from '../threads/bulk';
import { hopTracer, type Hop } from './hop';

/** The part of a scene that any model, at any antenna height, can meet between a hop's ends. */
export interface Corridor {
  /** Its blocks are thinned, and no longer match its chunks: use `treeOf`. */
  scene: Scene;
  /** In the scene's metres. */
  end: Point;
  treeOf(block: number, tree: number): Tree;
}

const withBlocks = (scene: Scene, blocks: TreeBlock[]): Scene => ({
  ...scene,
  forest: { ...scene.forest, blocks },
});

function only({ values, box }: TreeBlock, trees: number[]): TreeBlock {
  const kept = new Float64Array(trees.length * STRIDE);
  for (let i = 0; i < kept.length; i++)
    kept[i] = values[trees[Math.floor(i / STRIDE)] * STRIDE + (i % STRIDE)];
  return { bulkId: randomId(), values: kept, box };
}

/** The straight line of a hop. */
function traceLine(plan: Plan, scene: Scene, hop: Hop) {
  const end = scene.frame.toLocal(...hop.to.position);
  const { setup, trace } = hopTracer(plan, withBlocks(scene, []), hop);
  const { eastM, northM } = setup;
  const { east, north, distanceM, halfWidthM } = trace(end);

  /** The trees within `reachM` of it, and those whose bark, or crown if asked, touches the ray. */
  function treesNear({ values }: TreeBlock, reachM: number, crowns = false): number[] {
    const kept: number[] = [];
    for (let at = 0; at < values.length; at += STRIDE) {
      const x = values[at] - eastM;
      const y = values[at + 1] - northM;
      const asideM = Math.abs(y * east - x * north) - EPSILON_M;
      const radiusM = values[at + 2];
      if (asideM > reachM && asideM > radiusM + halfWidthM && !(crowns && asideM <= crownM(radiusM)))
        continue;
      const alongM = x * east + y * north;
      if (alongM >= -WIDEST_CROWN_M && alongM <= distanceM + WIDEST_CROWN_M) kept.push(at / STRIDE);
    }
    return kept;
  }
  /** How far to the side a model looks among a block's trees. */
  const zoneM = (block: TreeBlock, id = plan.model.id) =>
    MODELS[id].reachM?.(block, plan.radio, distanceM) ?? 0;
  return { setup, end, distanceM, halfWidthM, angle: Math.atan2(north, east), treesNear, zoneM };
}

export function cutCorridor(plan: Plan, hop: Hop): Corridor {
  const whole = buildScene(plan);
  const { blocks } = whole.forest;
  const { end, treesNear, zoneM } = traceLine(plan, whole, hop);
  const indices = blocks.map((block) =>
    treesNear(block, Math.max(WIDEST_CROWN_M, ...MODEL_IDS.map((id) => zoneM(block, id)))),
  );
  const near = blocks.map((block, b) => only(block, indices[b]));
  return {
    scene: withBlocks(whole, near),
    end,
    treeOf: (block, tree) => treeAt({ chunks: [whole.chunks[block]] }, indices[block][tree])!,
  };
}

/** A scene with only the trees that the plan's own model can meet on a hop, for trying that hop hundreds of times. */
export function narrowed(plan: Plan, scene: Scene, hop: Hop): Scene {
  const { treesNear, zoneM } = traceLine(plan, scene, hop);
  const met = (block: TreeBlock) => treesNear(block, zoneM(block), MODELS[plan.model.id].usesCrowns);
  return withBlocks(
    scene,
    scene.forest.blocks.map((block) => only(block, met(block))),
  );
}

/**
 * A scene with only the trees in a hop's direction, single and not. The first call for a transmitter sorts the
 * whole forest around it, and later ones are quick until another transmitter is asked for.
 */
export function towards(plan: Plan, scene: Scene, hop: Hop): Scene {
  const { blocks, singleBlocks } = scene.forest;
  const { setup, distanceM, halfWidthM, angle, zoneM } = traceLine(plan, scene, hop);
  const sector = { index: Math.floor((BLADES * angle) / (2 * Math.PI)), count: BLADES, radiusM: distanceM };
  const zonesM = blocks.map((block) => zoneM(block));
  const padM = Math.max(WIDEST_CROWN_M, halfWidthM, ...zonesM);
  const joined = (some: TreeBlock[]): TreeBlock => ({
    bulkId: randomId(),
    values: treesInWedge(some, setup, sector, padM).slice(),
    box: jointBox(some),
  });
  const both = [blocks.slice(0, singleBlocks), blocks.slice(singleBlocks)].map(joined);
  return { ...scene, forest: { ...scene.forest, blocks: both, singleBlocks: 1 } };
}
