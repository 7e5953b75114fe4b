import { Floats, LANES, lanesBelow, read4, timesPlus, write4 } from '../lanes';
import { Rays } from './rays';
import { Sector } from './sector';
import { shade, shadowAngle } from './shadow';
import { ANGLE, RANGE, RECORD, TOP, U, V, WIDTH } from './trees';

/**
 * Adds to the `shades` of a ring's rays, which end within `outerM`, the terms of the tree records between two
 * offsets. These stand just before the receivers, so their shadows are too sharp for a grid.
 */
export function addNearTrees(
  shades: Floats,
  rays: Rays,
  ring: i32,
  outerM: f32,
  trees: Floats,
  from: i32,
  to: i32,
  sector: Sector,
): void {
  const cosines = rays.cosines;
  const sines = rays.sines;
  const distancesM = rays.distancesM;
  const slopes = rays.slopes;
  const wavelengthM = f32x4.splat(sector.wavelengthM);
  for (let at = from; at < to; at += RECORD) {
    const half = shadowAngle(sector.wavelengthM, trees[at + RANGE], trees[at + WIDTH], outerM);
    const angle = trees[at + ANGLE] + sector.halfAngle;
    const first = rays.startOf(ring, min(rays.bins, max(0, i32((angle - half) * rays.binsPerRadian))));
    const end = rays.startOf(ring, min(rays.bins, max(0, i32((angle + half) * rays.binsPerRadian + 1))));
    const u = f32x4.splat(trees[at + U]);
    const v = f32x4.splat(trees[at + V]);
    const widthM = f32x4.splat(trees[at + WIDTH]);
    const topM = f32x4.splat(trees[at + TOP]);
    for (let i = first; i < end; i += LANES) {
      const cos = read4(cosines, i);
      const sin = read4(sines, i);
      const distanceM = read4(distancesM, i);
      const alongM = timesPlus(u, cos, f32x4.mul(v, sin));
      const asideM = f32x4.sub(f32x4.mul(v, cos), f32x4.mul(u, sin));
      const terms = shade(widthM, alongM, asideM, distanceM, f32x4.div(wavelengthM, distanceM));
      const underTop = f32x4.le(f32x4.mul(read4(slopes, i), alongM), topM);
      write4(
        shades,
        i,
        f32x4.add(read4(shades, i), v128.and(terms, v128.and(underTop, lanesBelow(end - i)))),
      );
    }
  }
}
