/** Values at points, each with a weight: 1 for a single reading. */
export interface Samples {
  eastM: number[];
  northM: number[];
  values: number[];
  weights: number[];
}

/** An estimate, and the share of the field's variance that the samples account for there. */
export type Estimate = [value: number, share: number];

const NEIGHBOURS = 20;
/** In ranges: an estimate fades from the first of these, and samples beyond the second do not count. */
const FADES_FROM = 3;
export const KRIGING_REACH = 4;

/** A number for each square of a grid. */
export const squareKey = (column: number, row: number): number => column * 2 ** 26 + row;

/** Finds the points nearest to a place. */
export class PointIndex {
  private readonly squares = new Map<number, number[]>();

  constructor(
    private readonly eastM: number[],
    private readonly northM: number[],
    private readonly sideM: number,
  ) {
    eastM.forEach((east, i) => {
      const key = squareKey(Math.floor(east / sideM), Math.floor(northM[i] / sideM));
      if (!this.squares.get(key)?.push(i)) this.squares.set(key, [i]);
    });
  }

  /** Up to `count` within so many squares' sides, the nearest first. */
  nearest(east: number, north: number, count: number, sides: number): { indices: number[]; awayM: number[] } {
    const { eastM, northM, sideM, squares } = this;
    const [column, row] = [Math.floor(east / sideM), Math.floor(north / sideM)];
    const [indices, awayM]: number[][] = [[], []];
    let limitM = sides * sideM;
    for (let ring = 0; (ring - 1) * sideM < limitM; ring++)
      for (let x = -ring; x <= ring; x++)
        for (let y = -ring; y <= ring; y += Math.abs(x) === ring ? 1 : 2 * ring)
          for (const i of squares.get(squareKey(column + x, row + y)) ?? []) {
            const distanceM = Math.sqrt((eastM[i] - east) ** 2 + (northM[i] - north) ** 2);
            if (distanceM >= limitM) continue;
            let at = Math.min(indices.length, count - 1);
            for (; at > 0 && awayM[at - 1] > distanceM; at--) {
              indices[at] = indices[at - 1];
              awayM[at] = awayM[at - 1];
            }
            indices[at] = i;
            awayM[at] = distanceM;
            if (indices.length === count) limitM = awayM[count - 1];
          }
    return { indices, awayM };
  }
}

/** Simple kriging of a field with a mean of 0 and an exponential covariance, from the samples nearest to each place. */
export class Kriging {
  private readonly index: PointIndex;
  private readonly factor = new Float64Array(NEIGHBOURS * NEIGHBOURS);
  private readonly solved = new Float64Array(2 * NEIGHBOURS);

  constructor(
    private readonly samples: Samples,
    private readonly rangeM: number,
  ) {
    this.index = new PointIndex(samples.eastM, samples.northM, rangeM);
  }

  /** `nugget` is the variance of a single reading's own noise, over that of the field. */
  at(east: number, north: number, nugget: number): Estimate {
    const { samples, rangeM, factor, solved } = this;
    const { eastM, northM, values, weights } = samples;
    const { indices, awayM } = this.index.nearest(east, north, NEIGHBOURS, KRIGING_REACH);
    if (!indices.length) return [0, 0];
    let [value, share] = [0, 0];
    // Cholesky's factor row by row, with the covariances to the place and the values carried through it.
    for (let row = 0; row < indices.length; row++) {
      const [i, start] = [indices[row], row * NEIGHBOURS];
      let left = 1 + nugget / weights[i];
      let alike = Math.exp(-awayM[row] / rangeM);
      let own = values[i];
      for (let column = 0; column < row; column++) {
        const j = indices[column];
        let sum = Math.exp(-Math.sqrt((eastM[i] - eastM[j]) ** 2 + (northM[i] - northM[j]) ** 2) / rangeM);
        for (let k = 0; k < column; k++) sum -= factor[start + k] * factor[column * NEIGHBOURS + k];
        sum /= factor[column * NEIGHBOURS + column];
        factor[start + column] = sum;
        left -= sum * sum;
        alike -= sum * solved[2 * column];
        own -= sum * solved[2 * column + 1];
      }
      const pivot = (factor[start + row] = Math.sqrt(left));
      solved[2 * row] = alike / pivot;
      solved[2 * row + 1] = own / pivot;
      value += (alike * own) / left;
      share += (alike * alike) / left;
    }
    const fade = Math.min(1, (KRIGING_REACH - awayM[0] / rangeM) / (KRIGING_REACH - FADES_FROM));
    return [fade * value, fade * share];
  }
}
