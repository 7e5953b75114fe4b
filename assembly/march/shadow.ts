import { decay, timesPlus } from '../lanes';

/** A trunk's shadow is followed this many zone widths F to each side, which holds all but 0.05 % of it. */
export const REACH: f32 = 1.4;
const QUARTER_TURN: f32 = Mathf.PI / 2;

/** A tree this close to the transmitter, or within this share of the distance of the receiver, stands at that end. */
const AT_END: f32 = 1e-6;

/** Half the angle that a trunk shades at a distance. */
export function shadowAngle(wavelengthM: f32, rangeM: f32, widthM: f32, distanceM: f32): f32 {
  const behind: f32 = 1 - rangeM / distanceM;
  const zoneM2 = wavelengthM * rangeM * (behind > 0 ? behind : 0) + widthM * widthM;
  const sine = (REACH * sqrt(zoneM2)) / rangeM;
  return sine < 0.5 && rangeM > 4 * wavelengthM ? sine * (1 + sine * sine) : QUARTER_TURN;
}

/**
 * Four terms of the Fresnel sum, as shares of the loss just behind a trunk: `Trunks.lossDb` in lib/radio, in lanes.
 * `spread` is the wavelength over the distance. A trunk that is not between the ends gives 0.
 */
export function shade(widthM: v128, alongM: v128, asideM: v128, distanceM: v128, spread: v128): v128 {
  const behindM = f32x4.sub(distanceM, alongM);
  const zoneM2 = timesPlus(f32x4.mul(spread, alongM), behindM, f32x4.mul(widthM, widthM));
  const perM2 = f32x4.div(f32x4.splat(1), zoneM2);
  const zones2 = f32x4.mul(f32x4.mul(asideM, asideM), perM2);
  const end = f32x4.splat(AT_END);
  const between = v128.and(f32x4.gt(alongM, end), f32x4.gt(behindM, f32x4.mul(distanceM, end)));
  const counts = v128.and(between, f32x4.le(zones2, f32x4.splat(REACH * REACH)));
  const peak = f32x4.mul(widthM, f32x4.sqrt(v128.and(perM2, counts)));
  return f32x4.mul(peak, decay(f32x4.mul(v128.and(zones2, counts), f32x4.splat(Mathf.PI))));
}
