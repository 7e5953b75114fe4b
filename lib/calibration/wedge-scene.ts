import type { Point } from '../geo/frame';
import type { Plan } from '../plan/plan';
import { WIDEST_CROWN_M } from '../propagation/crossings/foliage';
import { MODELS } from '../propagation/models';
import type { Scene } from '../propagation/scene';
import type { Sector } from '../propagation/sector/sector';
import { treesInWedge } from '../propagation/sector/wedge';
import { wavelengthM } from '../radio/wave';
import { randomId } from '../threads/bulk';

/** The scene with only the trees that the plan's model can meet on a ray in one sector. Its blocks no longer match its chunks. */
export function wedgeScene(
  { radio, model }: Plan,
  scene: Scene,
  [eastM, northM]: Point,
  sector: Sector,
): Scene {
  const blocks = scene.forest.blocks.map((block) => {
    const reachM = Math.max(
      WIDEST_CROWN_M + (model.rayWidthM ?? wavelengthM(radio.frequencyMHz)),
      MODELS[model.id].reachM?.(block, radio, sector.radiusM) ?? 0,
    );
    const values = treesInWedge([block], { eastM, northM }, sector, reachM).slice();
    return { bulkId: randomId(), values, box: block.box };
  });
  return { ...scene, forest: { ...scene.forest, blocks } };
}
