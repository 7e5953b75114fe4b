import { WIDEST_CROWN_M } from '../coverage/foliage';
import { fresnelReachM } from '../coverage/models/fresnel';
import { sceneOf, type Scene } from '../coverage/scene';
import { STRIDE, treeAt, type Tree } from '../forest/tree-set';
import type { Point } from '../geo/frame';
import type { ModelId, Plan } from '../project/plan';
import { trunksAt } from '../radio/fresnel';
import { randomId } from '../threads/bulk';
import { hopTracer, type Hop } from './hop';

/** The part of a scene that the given models, at any antenna height, can meet between a hop's ends. */
export interface Corridor {
  /** Its blocks are thinned, and no longer match its chunks: use `treeOf`. */
  scene: Scene;
  /** In the scene's metres. */
  end: Point;
  treeOf(block: number, tree: number): Tree;
}

export function corridorOf(plan: Plan, hop: Hop, models: readonly ModelId[] = [plan.model.id]): Corridor {
  const whole = sceneOf(plan);
  const end = whole.frame.toLocal(...hop.to.position);
  const { link, trace } = hopTracer(plan, { ...whole, forest: { ...whole.forest, blocks: [] } }, hop);
  const { east, north, distanceM, halfWidthM } = trace(end);
  const trunks = trunksAt(plan.radio.frequencyMHz, plan.radio.polarization);
  const indices: number[][] = [];
  const blocks = whole.forest.blocks.map((block, b) => {
    const { values, box } = block;
    const kept: number[] = (indices[b] = []);
    const zoneM = models.includes('fresnel') ? fresnelReachM(block, trunks, distanceM) : 0;
    const reachM = Math.max(zoneM, WIDEST_CROWN_M + halfWidthM);
    for (let at = 0; at < values.length; at += STRIDE) {
      const x = values[at] - link.eastM;
      const y = values[at + 1] - link.northM;
      if (Math.abs(y * east - x * north) > reachM) continue;
      const alongM = x * east + y * north;
      if (alongM >= -WIDEST_CROWN_M && alongM <= distanceM + WIDEST_CROWN_M) kept.push(at / STRIDE);
    }
    const near = new Float64Array(kept.length * STRIDE);
    for (let i = 0; i < near.length; i++)
      near[i] = values[kept[Math.floor(i / STRIDE)] * STRIDE + (i % STRIDE)];
    return { bulkId: randomId(), values: near, box };
  });
  return {
    scene: { ...whole, forest: { ...whole.forest, blocks } },
    end,
    treeOf: (block, tree) => treeAt({ chunks: [whole.chunks[block]] }, indices[block][tree])!,
  };
}
