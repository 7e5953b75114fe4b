import { warpRow, type Warp } from '../geo/warp';
import { EPSILON_M } from '../propagation/ray';
import type { Samples, Sector } from '../propagation/sector/sector';
import { wedgeEdges } from '../propagation/sector/wedge';
import type { TransmitterSetup } from '../propagation/transmitter-setup';

/** A pixel spans no more ground than this many cells, whatever the projection's scale. */
const WIDEST_PIXEL = 1.05;

/** The pixels whose centres lie in a sector, as `findSpans` and `sampleSpans` give a lattice's cells. */
export function warpedSamples(
  warp: Warp,
  cellM: number,
  setup: TransmitterSetup,
  sector: Sector,
): Samples & { spans: Int32Array } {
  const { index, count, radiusM, innerM = -1 } = sector;
  const [[leftX, leftY], [rightX, rightY]] = wedgeEdges(sector);
  // The same sum in every sector, so each pixel falls in exactly one.
  const sectorAt = (x: number, y: number) =>
    (Math.floor((Math.atan2(y, x) * count) / (2 * Math.PI)) + count) % count;
  const [spans, eastM, northM]: number[][] = [[], [], []];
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
        eastM.push(x);
        northM.push(y);
      }
    }
  }
  return {
    spans: Int32Array.from(spans),
    eastM: Float64Array.from(eastM),
    northM: Float64Array.from(northM),
  };
}
