import { wedgeEdges } from '../coverage/crossings';
import { WIDEST_CROWN_M } from '../coverage/foliage';
import { fresnelReachM } from '../coverage/models/fresnel';
import type { Scene } from '../coverage/scene';
import type { Sector } from '../coverage/sector';
import { STRIDE } from '../forest/tree-set';
import type { Point } from '../geo/frame';
import type { Plan } from '../project/plan';
import { trunksAt } from '../radio/fresnel';
import { randomId } from '../threads/bulk';

/** The scene with only the trees that the plan's model can meet on a ray in one sector. Its blocks no longer match its chunks. */
export function wedgeScene(
  { radio, model }: Plan,
  scene: Scene,
  [eastM, northM]: Point,
  sector: Sector,
): Scene {
  const [[leftX, leftY], [rightX, rightY]] = wedgeEdges(sector);
  const trunks = trunksAt(radio.frequencyMHz, radio.polarization);
  const blocks = scene.forest.blocks.map((block) => {
    const { values, box } = block;
    const reachM = Math.max(
      WIDEST_CROWN_M + (model.rayWidthM ?? trunks.wavelengthM),
      model.id === 'fresnel' ? fresnelReachM(block, trunks, sector.radiusM) : 0,
    );
    const kept: number[] = [];
    for (let at = 0; at < values.length; at += STRIDE) {
      const x = values[at] - eastM;
      const y = values[at + 1] - northM;
      if (Math.min(x * leftX + y * leftY, x * rightX + y * rightY) >= -reachM)
        for (let k = 0; k < STRIDE; k++) kept.push(values[at + k]);
    }
    return { bulkId: randomId(), values: Float64Array.from(kept), box };
  });
  return { ...scene, forest: { ...scene.forest, blocks } };
}
