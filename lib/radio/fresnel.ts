import { extinctionWidthM } from './cylinder';
import { wavelengthM, type Polarization } from './wave';

/** MHz and share, above the 250 MHz up to which the share depends on polarization. See docs/reference/models.md. */
const SHARES = [
  [466, 1],
  [949, 1.5],
  [1852, 2.8],
  [2400, 3.2],
];

/** Corrects the trunks' extinction for scattered power that still arrives, and for branches and leaves. */
export function fresnelShare(frequencyMHz: number, polarization: Polarization): number {
  let [fromMHz, from] = [250, polarization === 'vertical' ? 0.5 : 0.9];
  if (frequencyMHz <= fromMHz) return from;
  for (const [toMHz, to] of SHARES) {
    if (frequencyMHz <= toMHz)
      return from * (to / from) ** (Math.log(frequencyMHz / fromMHz) / Math.log(toMHz / fromMHz));
    [fromMHz, from] = [toMHz, to];
  }
  return from;
}

/** The table of widths runs in the square root of the radius, which gives thin stems finer steps. */
const STEPS_PER_ROOT_M = 4000;
/** Enough for the thickest trunk that a plan may hold. */
const STEPS = 12_800;

/** What trunks cost at one frequency and polarization. */
export class Trunks {
  readonly wavelengthM: number;
  /** The loss just behind a trunk. */
  readonly peakDb: number;
  /** Filled as needed; 0 until then. */
  private readonly widthsM = new Float64Array(STEPS + 1);

  constructor(
    readonly frequencyMHz: number,
    readonly polarization: Polarization,
  ) {
    this.wavelengthM = wavelengthM(frequencyMHz);
    this.peakDb = 4.343 * fresnelShare(frequencyMHz, polarization);
  }

  /** The extinction width. */
  widthM(radiusM: number): number {
    const at = Math.sqrt(radiusM) * STEPS_PER_ROOT_M;
    if (at < 1 || at >= STEPS) return extinctionWidthM(radiusM, this.wavelengthM, this.polarization);
    const step = at | 0;
    const lowM = this.widthsM[step] || this.fill(step);
    return lowM + (at - step) * ((this.widthsM[step + 1] || this.fill(step + 1)) - lowM);
  }

  /** One trunk's term of the sum, for 0 < `alongM` < `distanceM`. Terms under e^−`faintest` of the peak count as 0. */
  lossDb(widthM: number, alongM: number, asideM: number, distanceM: number, faintest: number): number {
    const zoneM2 = (this.wavelengthM * alongM * (distanceM - alongM)) / distanceM + widthM * widthM;
    const asideM2 = Math.PI * asideM * asideM;
    return asideM2 > faintest * zoneM2
      ? 0
      : (this.peakDb * widthM * Math.exp(-asideM2 / zoneM2)) / Math.sqrt(zoneM2);
  }

  /** How far to the side of a ray a trunk no wider than `widthM` can have a term. */
  reachM(widthM: number, distanceM: number, faintest: number): number {
    return Math.sqrt((faintest * ((this.wavelengthM * distanceM) / 4 + widthM * widthM)) / Math.PI);
  }

  private fill(step: number): number {
    const radiusM = (step / STEPS_PER_ROOT_M) ** 2;
    return (this.widthsM[step] = extinctionWidthM(radiusM, this.wavelengthM, this.polarization));
  }
}
