import type { Point } from '../../geo/frame';
import { isDrawable } from '../svg';

/** The side view's frame, in pixels. */
export interface Plot {
  left: number;
  right: number;
  top: number;
  bottom: number;
  /** From metres along and up to pixels, held inside the frame. */
  within(point: Point): Point;
}

/** The stretches of a line between its gaps. */
export function splitAtGaps(points: Point[]): Point[][] {
  const runs: Point[][] = [[]];
  for (const point of points) {
    if (isDrawable(point)) runs.at(-1)!.push(point);
    else runs.push([]);
  }
  return runs.filter((run) => run.length);
}
