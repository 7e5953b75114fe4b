import type { PathSettings } from '../../propagation/path-setup';
import type { Sector } from '../../propagation/sector/sector';

/** In cells. Smaller patches cost more to set up than they save, and larger ones delay an abort. */
const [SMALLEST_PATCH, LARGEST_PATCH] = [16, 512];
/** Covers rounding at the rim of a disc. */
const SLACK_M = 1e-6;

/**
 * The patches beyond a transmitter's own disc that touch the disc of another, by name. They are cut from
 * fixed rings and computed whole, since the Fresnel march fits its grid to the cells it is given: so a
 * cell's value never depends on where the others stand, or stood.
 */
export function findOverlapSectors(
  setup: PathSettings,
  others: PathSettings[],
  radiusM: number,
  cellM: number,
): Map<string, Sector> {
  const depthM = Math.min(Math.max(radiusM / 2, SMALLEST_PATCH * cellM), LARGEST_PATCH * cellM);
  const reachM = radiusM + SLACK_M;
  const patches = new Map<string, Sector>();
  for (const other of others) {
    const [eastM, northM] = [other.eastM - setup.eastM, other.northM - setup.northM];
    const apartM = Math.hypot(eastM, northM);
    if (!apartM) continue;
    const bearing = Math.atan2(northM, eastM);
    const tangentM = Math.sqrt(Math.max(0, apartM ** 2 - reachM ** 2));
    const first = Math.max(0, Math.floor((apartM - reachM - radiusM) / depthM));
    for (let ring = first; ring * depthM < apartM + SLACK_M; ring++) {
      const [innerM, outerM] = [radiusM + ring * depthM, radiusM + (ring + 1) * depthM];
      const count = Math.max(16, 4 * Math.ceil((Math.PI * outerM) / (2 * depthM)));
      // The other disc looks widest where a ray grazes it.
      const widestAtM = Math.min(outerM, Math.max(innerM, tangentM));
      const cos = (widestAtM ** 2 + apartM ** 2 - reachM ** 2) / (2 * widestAtM * apartM);
      const spread = Math.acos(Math.max(-1, Math.min(1, cos)));
      const [from, to] = [-spread, spread].map((turn) =>
        Math.floor(((bearing + turn) * count) / (2 * Math.PI)),
      );
      for (let step = from; step <= to; step++) {
        const index = (step + count) % count;
        patches.set(`${ring} ${index}`, { index, count, radiusM: outerM, innerM });
      }
    }
  }
  return patches;
}
