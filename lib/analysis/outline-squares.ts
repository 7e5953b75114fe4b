import type { Bands } from './outline-bands';

const TOP_SCORE = 5000;

/** Scores squares by the share of their cells that is met. Their neighbours settle near ties; 0 is for none met. */
function scoreSquares(met: Uint32Array, mapped: Uint32Array, across: number): Uint16Array {
  const shares = Float32Array.from(met);
  for (let at = 0; at < shares.length; at++) shares[at] /= mapped[at] || 1;
  const scores = new Uint16Array(met.length);
  for (let at = 0; at < scores.length; at++) {
    if (!met[at]) continue;
    const x = at % across;
    let around = 0;
    for (let row = at - across; row <= at + across; row += across)
      for (let dx = x > 0 ? -1 : 0; dx <= (x < across - 1 ? 1 : 0); dx++) around += shares[row + dx] ?? 0;
    // A square that is wholly met comes before any other, so that solid cover is never given up.
    const score = (0.7 * shares[at] + (0.3 * around) / 9) * (TOP_SCORE - 2);
    scores[at] = met[at] === mapped[at] ? TOP_SCORE : 1 + Math.floor(score);
  }
  return scores;
}

/**
 * Redraws bands in squares of `side` cells. Each band keeps its exact number of cells, by filling the
 * squares where it is densest, and holds the bands above it. Cells with no value (NaN) stay empty.
 */
export function inSquares({ columns, rows, values }: Bands, receivedDbm: Float32Array, side: number): Bands {
  const across = Math.ceil(columns / side);
  const squares = across * Math.ceil(rows / side);
  const squareOfColumn = Uint32Array.from({ length: columns }, (_, x) => Math.floor(x / side));
  const eachCell = (visit: (at: number, square: number) => void) => {
    for (let y = 0, at = 0; y < rows; y++) {
      const first = Math.floor(y / side) * across;
      for (let x = 0; x < columns; x++, at++)
        if (!Number.isNaN(receivedDbm[at])) visit(at, first + squareOfColumn[x]);
    }
  };
  const drawn = new Uint8Array(values.length);
  const [mapped, met] = [new Uint32Array(squares), new Uint32Array(squares)];
  let top = 0;
  eachCell((at, square) => {
    mapped[square]++;
    top = Math.max(top, values[at]);
  });
  const free = mapped.slice();
  for (let band = top; band > 0; band--) {
    let wanted = 0;
    eachCell((at, square) => {
      if (values[at] !== band) return;
      met[square]++;
      wanted++;
    });
    const scores = scoreSquares(met, mapped, across);
    const freeByScore = new Uint32Array(TOP_SCORE + 1);
    for (let square = 0; square < squares; square++) freeByScore[scores[square]] += free[square];
    let lowest = TOP_SCORE;
    while (wanted > freeByScore[lowest]) wanted -= freeByScore[lowest--];
    eachCell((at, square) => {
      if (drawn[at] || scores[square] < lowest || (scores[square] === lowest && wanted-- <= 0)) return;
      drawn[at] = band;
      free[square]--;
    });
  }
  return { columns, rows, values: drawn };
}
