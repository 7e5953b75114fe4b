/** What lies under the forest, in the order of `GROUNDS` in lib/plan/plan.ts. */
export enum Ground {
  None,
  Flat,
  Terrain,
}

/** The two antennas, and what all paths between them share. */
export class Link {
  wavelengthM: f32 = 1;
  transmitterHeightM: f32 = 1;
  receiverHeightM: f32 = 1;
  ground: Ground = Ground.None;
  /** The admittance K in ITU-R P.1812 of land and of sea, for an Earth of 1 km. */
  landAdmittance: f32 = 0;
  seaAdmittance: f32 = 0;
  /** The cube root of the frequency in GHz. */
  rootGHz: f32 = 1;
  /** `surfaceWaveHeightM` in lib/radio/flat-ground.ts, over each. */
  landWaveM: f32 = 0;
  seaWaveM: f32 = 0;
  /** Bare terrain then costs what P.1812 says of land, with nothing for `Relief` or the surface wave. */
  plain: bool = false;
}

export function setLink(
  link: Link,
  wavelengthM: f32,
  transmitterHeightM: f32,
  receiverHeightM: f32,
  ground: Ground,
  landAdmittance: f32,
  seaAdmittance: f32,
  landWaveM: f32,
  seaWaveM: f32,
  plain: bool,
): void {
  link.wavelengthM = wavelengthM;
  link.transmitterHeightM = transmitterHeightM;
  link.receiverHeightM = receiverHeightM;
  link.ground = ground;
  link.landAdmittance = landAdmittance;
  link.seaAdmittance = seaAdmittance;
  link.landWaveM = landWaveM;
  link.seaWaveM = seaWaveM;
  link.plain = plain;
  link.rootGHz = Mathf.cbrt(0.299792458 / wavelengthM);
}
