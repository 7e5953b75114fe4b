import { meets, type Coverage } from '../coverage/result';

/** For each cell, how many of some rising levels it meets. The cells of band `n` and above meet the nth. */
export interface Bands {
  columns: number;
  rows: number;
  values: Uint8Array;
}

export function classifyCells(
  { lattice: { columns, rows }, receivedDbm }: Coverage,
  risingDbm: number[],
): Bands {
  const values = new Uint8Array(receivedDbm.length);
  for (let at = 0; at < values.length; at++) {
    let band = 0;
    while (band < risingDbm.length && meets(receivedDbm[at], risingDbm[band])) band++;
    values[at] = band;
  }
  return { columns, rows, values };
}

/** How many corners the outlines of all bands have together, without tracing them. */
export function countCorners({ columns, rows, values }: Bands): number {
  let corners = 0;
  for (let y = 0; y <= rows; y++) {
    let [nw, sw] = [0, 0];
    for (let x = 0; x <= columns; x++) {
      const ne = x < columns && y < rows ? values[y * columns + x] : 0;
      const se = x < columns && y > 0 ? values[(y - 1) * columns + x] : 0;
      if (ne !== nw || se !== sw) {
        for (let band = Math.min(ne, nw, sw, se) + 1; band <= Math.max(ne, nw, sw, se); band++) {
          // 1 at a plain corner. 2 where two cells meet at a point only: each is cut there, making four corners.
          const twist = +(ne >= band) + +(sw >= band) - +(nw >= band) - +(se >= band);
          corners += twist * twist;
        }
      }
      nw = ne;
      sw = se;
    }
  }
  return corners;
}
