// AssemblyScript. It opens the kernels' constants and the ground's loss to the tests, with no map around them.
import { Ground, Link, setLink } from '../../../assembly/canopy/link';
import { Profile } from '../../../assembly/canopy/profile';
import { Radial } from '../../../assembly/canopy/radial';

export { EARTH_M, MAX_STEPS } from '../../../assembly/canopy/profile';
export { CROWN_M } from '../../../assembly/canopy/through';
export { EPSILON_M } from '../../../assembly/crossings/crossings';

export const NONE = Ground.None;
export const FLAT = Ground.Flat;
export const TERRAIN = Ground.Terrain;

const link = new Link();
const profile = new Profile();
const radial = new Radial();

export function setGround(point: i32, heightM: f32): void {
  profile.groundM[point] = heightM;
}

/** Sweeps the bare profile that `setGround` has laid out. */
export function sweep(
  last: i32,
  stepM: f32,
  wavelengthM: f32,
  fromM: f32,
  toM: f32,
  ground: Ground,
  admittance: f32,
): void {
  setLink(link, wavelengthM, fromM, toM, ground, admittance, stepM);
  profile.last = last;
  profile.stepM = stepM;
  profile.finish();
  radial.sweep(profile, link, 2, false);
}

export function groundDb(point: i32): f32 {
  return radial.groundDb[point];
}
