import type { Samples } from './sector';

/** A piece must match its function this closely at its quarter points, or it is not used. */
const TOLERANCE = 1e-7;
/** Each piece costs four values of each function, so more would not pay. */
const SAMPLES_PER_PIECE = 96;

type Curve = (distanceM: number) => number;

/** Three coefficients of a parabola, at every sixth place from `first`. They stay NaN where no parabola fits. */
function fit(exact: Curve, pieces: Float64Array, first: number, count: number, stepM: number): void {
  for (let piece = 0, start = exact(0); piece < count; piece++) {
    const end = exact((piece + 1) * stepM);
    const bend = 2 * (start + end) - 4 * exact((piece + 0.5) * stepM);
    const rise = end - start - bend;
    const early = start + rise / 4 + bend / 16 - exact((piece + 0.25) * stepM);
    const late = start + 0.75 * (rise + 0.75 * bend) - exact((piece + 0.75) * stepM);
    if (Math.abs(early) < TOLERANCE && Math.abs(late) < TOLERANCE) {
      pieces[6 * piece + first] = start;
      pieces[6 * piece + first + 1] = rise;
      pieces[6 * piece + first + 2] = bend;
    }
    start = end;
  }
}

/** Returns the first sample that has no parabola. A call in this loop would have every number boxed. */
function readUntilGap(
  pieces: Float64Array,
  perM: number,
  { eastM, northM }: Samples,
  ones: Float64Array,
  others: Float64Array,
  from: number,
): number {
  for (let i = from; i < eastM.length; i++) {
    const x = eastM[i];
    const y = northM[i];
    const place = Math.sqrt(x * x + y * y) * perM;
    const piece = place | 0;
    const t = place - piece;
    // Masked, an index is known to the optimiser as small and positive, which spares it checks.
    const at = Math.imul(piece, 6) & 0xfffffff;
    const one = pieces[at] + t * (pieces[at + 1] + t * pieces[at + 2]);
    const other = pieces[at + 3] + t * (pieces[at + 4] + t * pieces[at + 5]);
    if (Number.isNaN(one + other)) return i;
    ones[i] = one;
    others[i] = other;
  }
  return eastM.length;
}

/** Works out two functions of distance at each sample. Parabolas stand in for them wherever they fit, which is nearly everywhere. */
export function fillDistanceLosses(
  samples: Samples,
  radiusM: number,
  [one, other]: [Curve, Curve],
  [ones, others]: Float64Array[],
): void {
  const { eastM, northM } = samples;
  const count = Math.floor(eastM.length / SAMPLES_PER_PIECE);
  // A sample on the rim falls in one more piece.
  const pieces = new Float64Array(6 * (count + 1)).fill(NaN);
  fit(one, pieces, 0, count, radiusM / count);
  fit(other, pieces, 3, count, radiusM / count);
  for (let i = 0; (i = readUntilGap(pieces, count / radiusM, samples, ones, others, i)) < eastM.length; i++) {
    const distanceM = Math.sqrt(eastM[i] * eastM[i] + northM[i] * northM[i]);
    ones[i] = one(distanceM);
    others[i] = other(distanceM);
  }
}
