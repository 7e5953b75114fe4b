import { excerpt, refuse } from '../../text/message';
import { plainMinus, round } from '../../text/numbers';
import type { Line } from './lines';

export type Sample = [degrees: number, value: number];

/** Stands for a perfect null, which has no value in dB. */
const NULL_DB = -100;
const WIDEST_GAP_DEG = 45;

/** Exactly `count` numbers. A comma parts them only if nothing else does. */
export function numbersIn({ number, text }: Line, count: 1 | 2): number[] {
  let words = plainMinus(text).split(/,?[\s;]+/);
  if (words.length < count) words = words[0].split(',');
  const values = words.map((word) =>
    /^[-+]?(\d+([.,]\d*)?|[.,]\d+)(e[-+]?\d+)?$/i.test(word) ? Number(word.replace(',', '.')) : NaN,
  );
  if (values.length === count && values.every(Number.isFinite)) return values;
  const where = { line: number, text: excerpt(text) };
  return count === 1
    ? refuse('Line {line} is "{text}", but must be one number. Fix it, or use a fresh copy.', where)
    : refuse('Line {line} is "{text}", but must be two numbers. Fix it, or use a fresh copy.', where);
}

/** Rows of an angle and a value, by rising angle. */
export function samplesIn(lines: Line[], minDeg: number, maxDeg: number): Sample[] {
  const seen = new Set<number>();
  return lines
    .map((line): Sample => {
      const [angle, value] = numbersIn(line, 2);
      if (angle < minDeg || angle > maxDeg || seen.has(angle))
        refuse('Line {line} has the angle {angle}. Give each angle once, from {min} to {max}.', {
          line: line.number,
          angle,
          min: minDeg,
          max: maxDeg,
        });
      seen.add(angle);
      return [angle, value];
    })
    .sort(([a], [b]) => a - b);
}

/** Linear between samples, and level beyond the ends. */
export function valueAt(samples: Sample[], degrees: number): number {
  const next = samples.findIndex(([angle]) => angle >= degrees);
  if (next <= 0) return samples[next ? samples.length - 1 : 0][1];
  const [[a, from], [b, to]] = [samples[next - 1], samples[next]];
  return from + ((degrees - a) / (b - a)) * (to - from);
}

/** A cut of 360 values in dB. */
export const buildCut = (levelDb: (degrees: number) => number): number[] =>
  Array.from({ length: 360 }, (_, degrees) => round(Math.max(NULL_DB, Math.min(0, levelDb(degrees))), 2));

export const wrapDegrees = (degrees: number): number => ((degrees % 360) + 360) % 360;

/** A vertical cut with the same front and rear, from the level at each angle below the horizon. */
export const mirroredCut = (levelDb: (downDeg: number) => number): number[] =>
  buildCut((degrees) => levelDb(degrees <= 90 ? degrees : degrees < 270 ? 180 - degrees : degrees - 360));

/** The value at any angle, from samples that must go all the way round. */
export function aroundCircle(samples: Sample[]): (degrees: number) => number {
  if (!samples.length) refuse('It lists no angles. It may be cut short; use a whole copy.');
  const turned = samples
    .map(([angle, value]): Sample => [wrapDegrees(angle), value])
    .sort(([a], [b]) => a - b);
  const [first, last] = [turned[0], turned[turned.length - 1]];
  const closed: Sample[] = [[last[0] - 360, last[1]], ...turned, [first[0] + 360, first[1]]];
  const gap = closed.findIndex(([angle], i) => i > 1 && angle - closed[i - 1][0] > WIDEST_GAP_DEG);
  if (gap > 0)
    refuse('It has no values between {from}° and {to}°. It may be cut short; use a whole copy.', {
      from: closed[gap - 1][0],
      to: closed[gap][0],
    });
  return (degrees) => valueAt(closed, wrapDegrees(degrees));
}
