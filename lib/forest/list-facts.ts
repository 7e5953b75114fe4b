import { Frame } from '../geo/frame';
import { HECTARE_M2 } from '../text/units';
import { countTrees, STRIDE, type TreeSet } from './tree-set';

/** Density is judged over the squares of this side that hold a tree, so that plots far apart do not thin it. */
const SQUARE_M = 50;
const MIN_TREES = 20;

/** What tells a list of all the trees from one of the big ones. A short list has no density. */
export function listFacts(trees: TreeSet): { thinnestCm: number; stemsPerHa?: number } {
  const count = countTrees(trees);
  let thinnestCm = Infinity;
  const squares = new Map<number, [west: number, south: number, east: number, north: number]>();
  let frame: Frame | undefined;
  for (const chunk of trees.chunks) {
    const values = chunk.values.slice();
    if (values.length) (frame ??= new Frame([values[0], values[1]])).project(values, STRIDE);
    for (let at = 0; at < values.length; at += STRIDE) {
      const [x, y] = [values[at], values[at + 1]];
      thinnestCm = Math.min(thinnestCm, values[at + 2]);
      const key = Math.floor(x / SQUARE_M) * 1e6 + Math.floor(y / SQUARE_M);
      const box = squares.get(key);
      squares.set(
        key,
        box
          ? [Math.min(box[0], x), Math.min(box[1], y), Math.max(box[2], x), Math.max(box[3], y)]
          : [x, y, x, y],
      );
    }
  }
  // A square at the rim is only partly filled, so each counts as the box around its trees, and their spacing.
  const boxes = [...squares.values()];
  const areaWith = (spacingM: number) =>
    boxes.reduce(
      (sumM2, [west, south, east, north]) =>
        sumM2 + Math.min(SQUARE_M, east - west + spacingM) * Math.min(SQUARE_M, north - south + spacingM),
      0,
    );
  const spacingIn = (areaM2: number) => Math.sqrt(areaM2 / count);
  const areaM2 = areaWith(spacingIn(areaWith(spacingIn(boxes.length * SQUARE_M ** 2))));
  return { thinnestCm, stemsPerHa: count < MIN_TREES ? undefined : (HECTARE_M2 * count) / areaM2 };
}
