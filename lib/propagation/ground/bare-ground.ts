import type { GroundRaster } from '../../geo/raster';
import type { Plan } from '../../plan/plan';
import { canopyShare, waterLevelM } from '../../plan/world';

const corrected = new WeakMap<GroundRaster, GroundRaster>();

/** A plan's terrain less the canopy that it holds, with water at its surface. */
export function bareGround(plan: Pick<Plan, 'terrain' | 'groundFix'>): GroundRaster | undefined {
  if (!plan.terrain) return undefined;
  const { elevation, canopy } = plan.terrain;
  const [share, levelM] = [canopyShare(plan), waterLevelM(plan)];
  const held = share ? canopy?.heights : undefined;
  if (!held && levelM === undefined) return elevation;
  const bulkId = [elevation.bulkId, held?.bulkId, share, levelM].join();
  if (corrected.get(elevation)?.bulkId !== bulkId) {
    const valuesM = elevation.valuesM.map((heightM, cell) =>
      Math.max(levelM ?? -Infinity, heightM - share * (held?.valuesM[cell] || 0)),
    );
    corrected.set(elevation, { bulkId, lattice: elevation.lattice, valuesM });
  }
  return corrected.get(elevation);
}
