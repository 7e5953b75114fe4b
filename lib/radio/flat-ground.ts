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

/** Forest soil is often drier than P.1812's land. This much of its surface wave is that of a permittivity of 15. */
const DRY_SHARE = 0.83;

/**
 * The height below which an antenna is no worse off, because Norton's surface wave carries the signal. It takes the
 * surface's `admittance`, and comes to about two thirds of a wavelength over land for vertical polarization.
 */
export const surfaceWaveHeightM = (frequencyMHz: number, admittance: number): number =>
  (DRY_SHARE * wavelengthM(frequencyMHz) * admittance * Math.cbrt(frequencyMHz / 1000)) /
  (2 * Math.PI * 0.036);

export const radioHorizonM = (heightAM: number, heightBM: number): number =>
  Math.sqrt(2000 * EARTH_RADIUS_KM) * (Math.sqrt(heightAM) + Math.sqrt(heightBM));

/** Level ground on a round Earth. */
export class FlatGround {
  private readonly wavelengthM: number;
  private readonly sphere: SphericalEarth;

  /** Over the plane, no antenna counts as lower than `leastM`. */
  constructor(
    frequencyMHz: number,
    polarization: Polarization,
    private readonly leastM = 0,
  ) {
    this.wavelengthM = wavelengthM(frequencyMHz);
    this.sphere = new SphericalEarth(frequencyMHz / 1000, polarization, EARTH_RADIUS_KM, 0);
  }

  /** The plane's loss, which from half the radio horizon to the whole gives way to a smooth sphere's. */
  lossDb(distanceM: number, heightAM: number, heightBM: number): number {
    const planeDb = flatGroundDb(
      distanceM,
      this.wavelengthM,
      Math.max(this.leastM, heightAM),
      Math.max(this.leastM, heightBM),
    );
    const share = Math.min(1, (2 * distanceM) / radioHorizonM(heightAM, heightBM) - 1);
    if (!(share > 0)) return planeDb;
    return planeDb + share * Math.max(0, this.sphere.lossDb(distanceM / 1000, heightAM, heightBM) - planeDb);
  }
}
