import { warpRow, type Warp } from '../../geo/warp';
import type { PathSettings } from '../../propagation/path-setup';
import { EPSILON_M } from '../../propagation/ray';
import type { Samples, Sector } from '../../propagation/sector/sector';
import { wedgeEdges } from '../../propagation/sector/wedge';

/** A pixel spans no more ground than this many cells, whatever the projection's scale. */
const WIDEST_PIXEL = 1.05;

/** The pixels whose centres lie in a sector, as `findSpans` gives a lattice's cells. */
export function findWarpedSpans(warp: Warp, cellM: number, setup: PathSettings, sector: Sector): Int32Array {
  const { index, count, radiusM, innerM = -1 } = sector;
  const [[leftX, leftY], [rightX, rightY]] = wedgeEdges(sector);
  // The same sum in every sector, so each pixel falls in exactly one.
  const sectorAt = (x: number, y: number) =>
    (Math.floor((Math.atan2(y, x) * count) / (2 * Math.PI)) + count) % count;
  const spans: number[] = [];
  for (let row = 0; row < warp.rows; row++) {
    const centreOf = warpRow(warp, row);
    for (let column = 0, last = NaN; column < warp.columns; column++) {
      const centre = centreOf(column);
      const x = centre[0] - setup.eastM;
      const y = centre[1] - setup.northM;
      const rangeM = Math.sqrt(x * x + y * y);
      const besideM = -Math.min(x * leftX + y * leftY, x * rightX + y * rightY);
      if (rangeM > radiusM || rangeM <= innerM || besideM > EPSILON_M) {
        // No pixel nearer than this can be inside.
        column += Math.floor(Math.max(besideM, rangeM - radiusM, innerM - rangeM) / (WIDEST_PIXEL * cellM));
      } else if (besideM < -EPSILON_M || sectorAt(x, y) === index) {
        if (column === last + 1) spans[spans.length - 1]++;
        else spans.push(row, column, 1);
        last = column;
      }
    }
  }
  return Int32Array.from(spans);
}

/** The centres of the pixels in some spans, as `sampleSpans` gives a lattice's cells. */
export function sampleWarpedSpans(warp: Warp, setup: PathSettings, spans: Int32Array): Samples {
  const [eastM, northM]: number[][] = [[], []];
  for (let at = 0; at < spans.length; at += 3) {
    const centreOf = warpRow(warp, spans[at]);
    for (let column = spans[at + 1]; column < spans[at + 1] + spans[at + 2]; column++) {
      const [x, y] = centreOf(column);
      eastM.push(x - setup.eastM);
      northM.push(y - setup.northM);
    }
  }
  return { eastM: Float64Array.from(eastM), northM: Float64Array.from(northM) };
}
