// AssemblyScript. It opens the kernels' constants and the ground's loss to the tests, with no map around them.
import { terrainDb } from '../../../assembly/canopy/diffraction';
import { Horizons } from '../../../assembly/canopy/horizon';
import { Hull, SmoothGround } from '../../../assembly/canopy/hull';
import { Ground, Link, setLink } from '../../../assembly/canopy/link';
import { all, countFrom, mul } from '../../../assembly/canopy/maths';
import { Profile } from '../../../assembly/canopy/profile';
import { Radial } from '../../../assembly/canopy/radial';
import { LANES, write4 } from '../../../assembly/lanes';

export { EARTH_M, MAX_STEPS } from '../../../assembly/canopy/profile';
export { WOODED_M } from '../../../assembly/canopy/raster';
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
  waveM: f32,
): void {
  setLink(link, wavelengthM, fromM, toM, ground, admittance, admittance, waveM, waveM, false);
  profile.last = last;
  profile.stepM = stepM;
  profile.finish();
  radial.sweep(profile, link, 2, false);
}

export function groundDb(point: i32): f32 {
  return radial.groundDb[point];
}

const hull = new Hull();
const smooth = new SmoothGround();
const horizons = new Horizons();

/** Replaces the losses of the last sweep with the part of them that is ITU-R P.1812. */
export function keepP1812(): void {
  const fromM = link.transmitterHeightM;
  const toM = link.receiverHeightM;
  hull.size = 0;
  smooth.clear();
  smooth.add(profile, 0);
  for (let i = 2; i <= profile.last; i++) {
    hull.add(i - 1, profile.groundM[i - 1]);
    smooth.add(profile, i - 1);
    smooth.record(i);
    horizons.search(profile, hull, i, fromM, toM, link.wavelengthM);
  }
  for (let i = 2; i <= profile.last; i += LANES) {
    smooth.fit(profile, i);
    horizons.measure(profile, smooth, i, all(fromM), all(toM));
    const distanceM = mul(countFrom(i), all(profile.stepM));
    write4(radial.groundDb, i, terrainDb(link, distanceM, horizons, i, all(0), all(0), 0));
  }
}
