import { WIDEST_CROWN_M } from '../propagation/crossings/foliage';
import { fresnelReachM } from '../propagation/models/fresnel/model';
import type { Scene } from '../propagation/scene';
import type { Sector } from '../propagation/sector/sector';
import { treesInWedge } from '../propagation/sector/wedge';
import type { Point } from '../geo/frame';
import type { Plan } from '../plan/plan';
import { trunksAt } from '../radio/fresnel';
import { randomId } from '../threads/bulk';

/** The scene with only the trees that the plan's model can meet on a ray in one sector. Its blocks no longer match its chunks. */
export function wedgeScene(
  { radio, model }: Plan,
  scene: Scene,
  [eastM, northM]: Point,
  sector: Sector,
): Scene {
  const trunks = trunksAt(radio.frequencyMHz, radio.polarization);
  const blocks = scene.forest.blocks.map((block) => {
    const reachM = Math.max(
      WIDEST_CROWN_M + (model.rayWidthM ?? trunks.wavelengthM),
      model.id === 'fresnel' ? fresnelReachM(block, trunks, sector.radiusM) : 0,
    );
    const values = treesInWedge([block], { eastM, northM }, sector, reachM).slice();
    return { bulkId: randomId(), values, box: block.box };
  });
  return { ...scene, forest: { ...scene.forest, blocks } };
}
