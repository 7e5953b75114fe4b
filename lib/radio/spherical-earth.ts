import { log10 } from './log10';
import type { Polarization } from './wave';

/** The median effective radius, for a refractivity that falls by 45 N-units in the first kilometre. */
export const EARTH_RADIUS_KM = (6371 * 157) / (157 - 45);

/** Relative permittivity, and conductivity in S/m. */
const LAND = [22, 0.003];
export const SEA = [80, 5];

/** The admittance K of a surface, for an earth radius of 1 km. */
export function admittance(
  frequencyGHz: number,
  polarization: Polarization,
  [permittivity, conductivity] = LAND,
): number {
  const loss = (18 * conductivity) / frequencyGHz;
  const horizontal = 0.036 / Math.cbrt(frequencyGHz) / Math.sqrt(Math.hypot(permittivity - 1, loss));
  return polarization === 'vertical' ? horizontal * Math.hypot(permittivity, loss) : horizontal;
}

/** Diffraction over a smooth earth (ITU-R P.1812, section 4.3.2). Distances are km, and heights m. */
export class SphericalEarth {
  /** For land and for sea: its share of the path, and its admittance. */
  private readonly surfaces: { share: number; k: number }[];
  private readonly rootGHz: number;
  private readonly rootKm: number;

  constructor(
    private readonly frequencyGHz: number,
    polarization: Polarization,
    private readonly radiusKm: number,
    seaShare: number,
  ) {
    this.rootGHz = Math.cbrt(frequencyGHz);
    this.rootKm = Math.cbrt(radiusKm);
    this.surfaces = [LAND, SEA]
      .map((surface, sea) => ({
        share: sea ? seaShare : 1 - seaShare,
        k: admittance(frequencyGHz, polarization, surface),
      }))
      .filter(({ share }) => share > 0);
  }

  lossDb(km: number, startM: number, endM: number): number {
    const { radiusKm } = this;
    const roots = Math.sqrt(startM) + Math.sqrt(endM);
    if (km >= Math.sqrt(0.002 * radiusKm) * roots) return this.firstTermDb(this.rootKm, km, startM, endM);
    const c = (startM - endM) / (startM + endM);
    const m = (250 * km * km) / (radiusKm * (startM + endM));
    // The Recommendation's cos(π/3 + acos(q)/3), in a form that keeps its digits on very short paths.
    const q = (1.5 * c * Math.sqrt((3 * m) / (m + 1))) / (m + 1);
    const b = 2 * Math.sqrt((m + 1) / (3 * m)) * Math.sin(Math.asin(q) / 3);
    const x1 = (km * (1 + b)) / 2;
    const x2 = km - x1;
    const clearM =
      ((startM - (500 * x1 * x1) / radiusKm) * x2 + (endM - (500 * x2 * x2) / radiusKm) * x1) / km;
    const neededM = 17.456 * Math.sqrt((x1 * x2 * 0.2998) / (this.frequencyGHz * km));
    if (clearM > neededM) return 0;
    const grazingKm = (500 * km * km) / (roots * roots);
    return (1 - clearM / neededM) * Math.max(0, this.firstTermDb(Math.cbrt(grazingKm), km, startM, endM));
  }

  /** `root` is the cube root of the earth's radius. */
  private firstTermDb(root: number, km: number, startM: number, endM: number): number {
    const { rootGHz, surfaces } = this;

    let lossDb = 0;
    for (let i = 0; i < surfaces.length; i++) {
      const k = surfaces[i].k / root;
      const k2 = k * k;
      const beta = (1 + 1.6 * k2 + 0.67 * k2 * k2) / (1 + 4.5 * k2 + 1.53 * k2 * k2);
      const x = (21.88 * beta * rootGHz * km) / (root * root);
      const distanceDb = x >= 1.6 ? 11 + 10 * log10(x) - 17.6 * x : -20 * log10(x) - 5.6488 * x ** 1.425;
      const perM = (0.9575 * beta * beta * rootGHz * rootGHz) / root;
      const minDb = 2 + 20 * log10(k);
      const gainsDb =
        Math.max(minDb, heightGainDb(perM * startM)) + Math.max(minDb, heightGainDb(perM * endM));
      lossDb -= surfaces[i].share * (distanceDb + gainsDb);
    }
    return lossDb;
  }
}

const heightGainDb = (b: number): number =>
  b > 2 ? 17.6 * Math.sqrt(b - 1.1) - 5 * log10(b - 1.1) - 8 : 20 * log10(b + 0.1 * b * b * b);
