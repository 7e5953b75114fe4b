import { log10 } from './log10';
import { EARTH_RADIUS_KM, SphericalEarth } from './spherical-earth';
import { wavelengthM, type Polarization } from './wave';

/** Excess loss over a plane: the two-ray law without its nulls. */
export const flatGroundDb = (
  distanceM: number,
  wavelengthM: number,
  heightAM: number,
  heightBM: number,
): number => 10 * log10(1 + ((wavelengthM * distanceM) / (4 * Math.PI * heightAM * heightBM)) ** 2);

/** An antenna over a surface that falls away from the path by a slope. */
export interface Skimming {
  heightM: number;
  slope: number;
}

/** `flatGroundDb`, eased at each end by the slope that lets the wave leave the surface. */
export function grazingDb(distanceM: number, wavelengthM: number, a: Skimming, b: Skimming): number {
  const reducedM = wavelengthM / (4 * Math.PI);
  const share = ({ heightM, slope }: Skimming) =>
    (reducedM / heightM) ** 2 / (slope ** 2 + reducedM / distanceM);
  return 10 * log10(1 + share(a) * share(b));
}

export const radioHorizonM = (heightAM: number, heightBM: number): number =>
  Math.sqrt(2000 * EARTH_RADIUS_KM) * (Math.sqrt(heightAM) + Math.sqrt(heightBM));

/** Level ground on a round Earth. */
export class FlatGround {
  private readonly wavelengthM: number;
  private readonly sphere: SphericalEarth;

  constructor(frequencyMHz: number, polarization: Polarization) {
    this.wavelengthM = wavelengthM(frequencyMHz);
    this.sphere = new SphericalEarth(frequencyMHz / 1000, polarization, EARTH_RADIUS_KM, 0);
  }

  /** The plane's loss, which from half the radio horizon to the whole gives way to a smooth sphere's. */
  lossDb(distanceM: number, heightAM: number, heightBM: number): number {
    const planeDb = flatGroundDb(distanceM, this.wavelengthM, heightAM, heightBM);
    const share = Math.min(1, (2 * distanceM) / radioHorizonM(heightAM, heightBM) - 1);
    if (!(share > 0)) return planeDb;
    return planeDb + share * Math.max(0, this.sphere.lossDb(distanceM / 1000, heightAM, heightBM) - planeDb);
  }
}
