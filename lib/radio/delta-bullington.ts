import { measureGround, shareAt, type GroundShape, type Profile } from './ground-shape';
import { log10 } from './log10';
import { EARTH_RADIUS_KM, SphericalEarth } from './spherical-earth';
import type { Polarization } from './wave';

export type { Profile };

/** The loss at one knife edge, by its diffraction parameter ν (ITU-R P.526). */
export const knifeEdgeDb = (nu: number): number =>
  nu <= -0.78 ? 0 : 6.9 + 20 * log10(Math.sqrt((nu - 0.1) * (nu - 0.1) + 1) + nu - 0.1);

/** How far a smooth earth stands above the ray, at a share u of the path. */
const intrusionM = (u: number, bulgeM: number, startM: number, endM: number): number =>
  (bulgeM * u - startM) * (1 - u) - endM * u;

/** What a smooth earth's intrusion is divided by, to give a slope from the start or the end, or ν. */
enum Seen {
  FromStart,
  FromEnd,
  InZones,
}

function seenAt(seen: Seen, u: number, bulgeM: number, startM: number, endM: number): number {
  const scale = seen === Seen.FromStart ? u : seen === Seen.FromEnd ? 1 - u : Math.sqrt(u * (1 - u));
  return intrusionM(u, bulgeM, startM, endM) / scale;
}

/** Where each peaks between the points: exactly for the slopes, and for ν as on a flat earth. */
function likelyPeak(seen: Seen, bulgeM: number, startM: number, endM: number): number {
  if (seen === Seen.InZones) return startM / (startM + endM);
  return seen === Seen.FromStart ? Math.sqrt(startM / bulgeM) : 1 - Math.sqrt(endM / bulgeM);
}

/** On a smooth earth each of the three has one peak, so climbing from any point finds the profile's highest. */
function peak(seen: Seen, shape: GroundShape, bulgeM: number): number {
  const { last, overStartM: startM, overEndM: endM } = shape;
  const first = Math.max(1, Math.min(last - 1, likelyPeak(seen, bulgeM, startM, endM) * last) | 0);
  let highest = seenAt(seen, shareAt(shape, first), bulgeM, startM, endM);
  for (let way = -1; way <= 1; way += 2) {
    for (let i = first + way; i > 0 && i < last; i += way) {
      const next = seenAt(seen, shareAt(shape, i), bulgeM, startM, endM);
      if (!(next > highest)) break;
      highest = next;
    }
  }
  return highest;
}

/**
 * Terrain diffraction by the delta-Bullington method (ITU-R P.1812, section 4.3).
 *
 * With c the height of a point above the ray and u its share of the path, the Bullington edge has
 * ν² ∝ max(c / u) · max(c / (1 − u)) on a blocked path, and ν² ∝ min(c² / (u (1 − u))) on a clear one.
 */
export class DeltaBullington {
  private readonly sphere: SphericalEarth;
  private readonly wavelengthM: number;

  constructor(
    frequencyMHz: number,
    polarization: Polarization,
    private readonly radiusKm = EARTH_RADIUS_KM,
    seaShare = 0,
  ) {
    this.sphere = new SphericalEarth(frequencyMHz / 1000, polarization, radiusKm, seaShare);
    // The Recommendation's own speed of light.
    this.wavelengthM = 299.8 / frequencyMHz;
  }

  /** The loss beyond free space, for antennas at heights above their ground. NaN if any ground is. */
  lossDb(profile: Profile, startHeightM: number, endHeightM: number): number {
    return this.lossOver(
      measureGround(profile, startHeightM, endHeightM, this.bulgeM(profile.distanceM / 1000)),
    );
  }

  /** The same, for ground that has been measured. */
  lossOver(shape: GroundShape): number {
    const { overStartM, overEndM } = shape;
    if (Number.isNaN(overStartM)) return NaN;
    const km = shape.distanceM / 1000;
    const actualDb = this.edgeDb(km, shape.edgeM);
    const sphereDb = this.sphere.lossDb(km, overStartM, overEndM);
    if (sphereDb <= 0) return actualDb;
    const bulgeM = this.bulgeM(km);
    const slope = peak(Seen.FromStart, shape, bulgeM);
    const smoothM =
      slope > 0
        ? Math.sqrt(slope * Math.max(0, peak(Seen.FromEnd, shape, bulgeM)))
        : peak(Seen.InZones, shape, bulgeM);
    return actualDb + Math.max(0, sphereDb - this.edgeDb(km, smoothM));
  }

  private bulgeM(km: number): number {
    return (500 * km * km) / this.radiusKm;
  }

  /** Bullington's loss, for an edge whose c / √(u (1 − u)) is `edgeM`. */
  private edgeDb(km: number, edgeM: number): number {
    const knifeDb = knifeEdgeDb(edgeM * Math.sqrt(0.002 / (this.wavelengthM * km)));
    return knifeDb + (1 - Math.exp(-knifeDb / 6)) * (10 + 0.02 * km);
  }
}
