// The inner loops of maps, in AssemblyScript with SIMD. lib/propagation/assembly.ts loads them.
import { Floats, floats } from './lanes';
import { March } from './march/march';
import { Receivers } from './march/receivers';
import { Sector } from './march/sector';
import { Trees } from './march/trees';

export * from './antenna/gains';
export * from './canopy/canopy';
export { cross } from './crossings/crossings';
export * from './ground/ground';
export { floats } from './lanes';
export { REACH } from './march/shadow';

/** Frees every array, so that one sector after another uses the same memory. */
export function reset(): void {
  heap.reset();
}

/** The trees' loss on each ray of a sector, before the ceiling. Metres are from the transmitting antenna. */
export function march(
  east: f32,
  north: f32,
  halfAngle: f32,
  radiusM: f32,
  wavelengthM: f32,
  peakDb: f32,
  treeCount: i32,
  given: Floats,
  rayCount: i32,
  eastM: Floats,
  northM: Floats,
  risesM: Floats,
): Floats {
  const sector = new Sector(east, north, halfAngle, radiusM, wavelengthM, peakDb);
  const trees = new Trees(treeCount, given, sector);
  if (!trees.size || !rayCount) return floats(rayCount);
  return new March(sector, trees, new Receivers(rayCount, eastM, northM, risesM)).run();
}
