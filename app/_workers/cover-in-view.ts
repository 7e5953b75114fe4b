import { Frame, snappedOrigin, type Box, type Position } from '@/lib/geo/frame';
import { latticeAround, latticePoint } from '@/lib/geo/lattice';
import { boundingBox } from '@/lib/geo/polygon';
import { elevationReader } from '@/lib/geo/raster';
import { sampleCover } from '@/lib/land/forest-facts';
import type { Land } from '@/lib/land/land';
import type { ResolvedPlan } from '@/lib/land/resolve';
import { LIMITS } from '@/lib/plan/limits';
import { usesCover } from '@/lib/plan/models';
import type { Plan } from '@/lib/plan/plan';
import { isOpen, SOURCES } from '@/lib/propagation/cover/landscape';
import { canopyPicture } from '@/lib/render/canopy-picture';
import { packPixel, paintPicture, type Picture } from '@/lib/render/picture';

const PIXELS = 400_000;
const MAX_COLUMNS = 2048;
const SPOT_M = 0.5;
const MISSING = SOURCES.indexOf('missing');
const SOLID = packPixel([0, 0, 0]);

/** Beyond a fetched canopy the forest is only a stopgap until more arrives, and is not drawn. */
export function shownBox({ canopyMap, world }: Plan, frame: Frame): Box {
  if (!canopyMap?.fetched || !world?.canopy)
    return [-LIMITS.spreadM, -LIMITS.spreadM, LIMITS.spreadM, LIMITS.spreadM];
  const { lattice } = canopyMap.heights;
  const own = new Frame(lattice.origin);
  const corners = [latticePoint(lattice, 2, 2), latticePoint(lattice, lattice.columns - 2, lattice.rows - 2)];
  return boundingBox(corners.map((corner) => frame.toLocal(...own.toPosition(...corner))));
}

/** A plan without a transmitter has no frame of its own. */
export const landAround = ({ plan, land }: Pick<ResolvedPlan, 'plan' | 'land'>, centre: Position): Land =>
  plan.transmitters.length ? land : land.with({ origin: snappedOrigin(centre) });

/** Each height is absent where the plan does not know it. */
export interface Spot {
  position: Position;
  groundM?: number;
  canopyM?: number;
}

export function describeSpot(resolved: ResolvedPlan, position: Position): Spot {
  const land = landAround(resolved, position);
  const ground = land.scenery.bareGround();
  const groundM = ground ? elevationReader(ground)(position) : NaN;
  const spot = { position, groundM: Number.isNaN(groundM) ? undefined : groundM };
  const [x, y] = land.frame.toLocal(...position);
  const [west, south, east, north] = shownBox(resolved.plan, land.frame);
  if (!usesCover(resolved.plan) || x < west || x > east || y < south || y > north) return spot;
  const { valuesM, sources } = sampleCover(
    land,
    latticeAround([x, y, x + SPOT_M, y], land.frame.origin, SPOT_M),
  );
  return valuesM[0] > 0 && sources[0] !== MISSING ? { ...spot, canopyM: valuesM[0] } : spot;
}

/** The forest that the plan's model counts as cover, in a box of degrees. Open ground is clear, and `gaps` lack canopy data. */
export function coverInView(
  { plan, land: own }: ResolvedPlan,
  [west, south, east, north]: Box,
): { cover: Picture; gaps?: Picture } | undefined {
  if (!usesCover(plan)) return undefined;
  const centre: Position = [(west + east) / 2, (south + north) / 2];
  const placed = landAround({ plan, land: own }, centre);
  const { frame } = placed;
  if (isOpen(placed.scene.landscape())) return undefined;
  const corners = [west, east].flatMap((x) => [south, north].map((y) => frame.toLocal(x, y)));
  const limit = shownBox(plan, frame);
  const box = boundingBox(corners).map((m, i) => Math.max(limit[i % 2], Math.min(limit[2 + (i % 2)], m)));
  const [wideM, highM] = [box[2] - box[0], box[3] - box[1]];
  if (!(wideM > 0 && highM > 0)) return undefined;
  const cellM = Math.max(Math.sqrt((wideM * highM) / PIXELS), (wideM + highM) / MAX_COLUMNS);
  const lattice = latticeAround(box as Box, frame.origin, cellM);
  const { valuesM, sources } = sampleCover(placed, lattice);
  return {
    cover: canopyPicture({ lattice, valuesM: valuesM.map((heightM) => heightM || NaN) }),
    gaps: sources.includes(MISSING)
      ? paintPicture(lattice, (cell) => (sources[cell] === MISSING ? SOLID : 0))
      : undefined,
  };
}
