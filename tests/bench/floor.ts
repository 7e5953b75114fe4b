import { ms, print } from './measure';
import { CELLS } from './scenes';

const losses = new Float32Array(CELLS);

/** The least that any map could cost: one free-space loss for each cell. */
export function floor(): void {
  for (let i = 0; i < CELLS; i++) losses[i] = 17 + 10 * Math.log10(i + 1);
}

export const inFloors = (name: string, timeMs: number, floorMs: number, allowed: number) =>
  print(name, `${ms(timeMs)}, ${(timeMs / floorMs).toFixed(1)} × floor`, {
    text: `${allowed} × floor`,
    met: timeMs <= allowed * floorMs,
  });
