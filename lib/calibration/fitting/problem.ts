// Weighted least squares with a few terms and many offsets. The offsets are taken out of each column first, so that any
// set of terms can then be tried on a small table of moments.
import { groupBy } from '../../lists/group';
import { amongTried, FOREST_SCALES } from '../forest-scales';
import { TERMS, type Design, type Fitted } from './design';
import { sumMoments, type Moments } from './least-squares';
import type { Target } from './noise';
import { createBlock, OFFSET, pooledBlocks, type Block, type Solution } from './terms';

/** How firmly each is held towards zero, in readings' worth. */
export interface Precisions {
  offsets: Float64Array;
  /** Of the correction's own offset, and of the logarithm of the factor on the forest. */
  common: number;
  forest: number;
}

/** Spots that share the same offsets. */
interface Group {
  offsets: number[];
  weight: number;
  sums: Float64Array;
}

const MAX_STEPS = 200;
const TOLERANCE = 1e-16;

const dot = (one: Float64Array, other: Float64Array) =>
  one.reduce((sum, value, i) => sum + value * other[i], 0);

/** The offsets that best explain one column, by conjugate gradients. */
function solveOffsets(groups: Group[], precisions: Float64Array, column: number): Float64Array {
  const [found, left, diagonal] = [precisions.map(() => 0), precisions.map(() => 0), precisions.slice()];
  for (const { offsets, weight, sums } of groups)
    for (const owner of offsets) {
      left[owner] += sums[column];
      diagonal[owner] += weight;
    }
  const scaled = () => left.map((value, i) => value / diagonal[i]);
  let direction = scaled();
  let size = dot(left, direction);
  for (let step = 0, least = TOLERANCE * size; step < MAX_STEPS && size > least; step++) {
    const pushed = direction.map((value, i) => value * precisions[i]);
    for (const { offsets, weight } of groups) {
      let sum = 0;
      for (const owner of offsets) sum += direction[owner];
      for (const owner of offsets) pushed[owner] += weight * sum;
    }
    const length = size / dot(direction, pushed);
    for (let i = 0; i < found.length; i++) {
      found[i] += length * direction[i];
      left[i] -= length * pushed[i];
    }
    const next = scaled();
    const [before, kept] = [size, direction];
    size = dot(left, next);
    direction = next.map((value, i) => value + (size / before) * kept[i]);
  }
  return found;
}

/** Takes the offsets out of `values`, and gives them in a table as wide, with a row for each owner. */
function takeOutOffsets(
  { spots, width }: Design,
  members: number[],
  values: Float64Array,
  weights: number[],
  precisions: Float64Array,
): Float64Array {
  const taken = new Float64Array(precisions.length * width);
  if (!precisions.length) return taken;
  const shared = [
    ...groupBy(members.keys(), (row) =>
      spots[members[row]].offsets.reduce((key, owner) => key * (precisions.length + 1) + owner + 1, 0),
    ).values(),
  ];
  const groups = shared.map((rows): Group => {
    const group = { offsets: spots[members[rows[0]]].offsets, weight: 0, sums: new Float64Array(width) };
    for (const row of rows) {
      group.weight += weights[row];
      for (let column = 0; column < width; column++)
        group.sums[column] += weights[row] * values[row * width + column];
    }
    return group;
  });
  for (let column = 0; column < width; column++)
    solveOffsets(groups, precisions, column).forEach(
      (value, owner) => (taken[owner * width + column] = value),
    );
  members.forEach((i, row) => {
    for (const owner of spots[i].offsets)
      for (let column = 0; column < width; column++)
        values[row * width + column] -= taken[owner * width + column];
  });
  return taken;
}

/** The moments of the terms and of the level at one factor on the forest. */
function atScale(all: Moments, scale: number): Moments {
  const [below, share] = amongTried(scale);
  const blend = (row: number[]) =>
    (1 - share) * row[TERMS.length + below] + share * row[TERMS.length + below + 1];
  const level = all.map(blend);
  return [
    ...TERMS.map((term) => [...all[term].slice(0, TERMS.length), level[term]]),
    [...level.slice(0, TERMS.length), blend(level)],
  ];
}

/** Takes the spots of some blocks, and a target for each in their order. */
export function poseProblem(design: Design, blocks: number[][], targets: Target[], precisions: Precisions) {
  const { rows, width, scaled } = design;
  const members = blocks.flat();
  const values = new Float64Array(members.length * width);
  members.forEach((i, row) => {
    for (let column = 0; column < width; column++)
      values[row * width + column] =
        rows[i * width + column] - (column < TERMS.length ? 0 : targets[row].levelDb);
  });
  const weights = targets.map(({ weight }) => weight);
  const taken = takeOutOffsets(design, members, values, weights, precisions.offsets);

  const toBlock = (count: number, all: Moments, forest = 0): Block =>
    createBlock(count, scaled ? FOREST_SCALES.length : 1, (scale) => {
      if (!scaled) return all;
      const moments = atScale(all, scale);
      moments[TERMS.length][TERMS.length] += forest * Math.log(FOREST_SCALES[scale]) ** 2;
      return moments;
    });
  const held = sumMoments(taken, width, precisions.offsets);
  held[OFFSET][OFFSET] += precisions.common;
  const prior = toBlock(0, held, precisions.forest);
  let end = 0;
  const parts = blocks.map(({ length }) =>
    toBlock(length, sumMoments(values, width, weights, end, (end += length))),
  );
  return {
    blocks: parts,
    prior,
    whole: pooledBlocks([...parts, prior]),
    fitted: (solution: Solution): Fitted => ({
      solution,
      offsetsDb: precisions.offsets.map((_, owner) => design.correctedDb(taken, owner, solution)),
    }),
  };
}
