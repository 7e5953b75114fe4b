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
  /** The ground's admittance K in ITU-R P.1812, for an Earth of 1 km. */
  admittance: f32 = 0;
  /** The cube root of the frequency in GHz. */
  rootGHz: f32 = 1;
  terrainCellM: f32 = 0;
}

export function setLink(
  link: Link,
  wavelengthM: f32,
  transmitterHeightM: f32,
  receiverHeightM: f32,
  ground: Ground,
  admittance: f32,
  terrainCellM: f32,
): void {
  link.wavelengthM = wavelengthM;
  link.transmitterHeightM = transmitterHeightM;
  link.receiverHeightM = receiverHeightM;
  link.ground = ground;
  link.admittance = admittance;
  link.rootGHz = Mathf.cbrt(0.299792458 / wavelengthM);
  link.terrainCellM = terrainCellM;
}
