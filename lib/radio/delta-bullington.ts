import { log10 } from './log10';
import { SphericalEarth } from './spherical-earth';
import type { Polarization } from './wave';

/** The median effective radius, for a refractivity that falls by 45 N-units in the first kilometre. */
const EARTH_RADIUS_KM = (6371 * 157) / (157 - 45);

/** The ground along a path, at points 0 to `last`. At least one lies between the ends. */
export interface Profile {
  distanceM: number;
  last: number;
  /** How far along each point lies, rising from 0 to 1. */
  shares: Float64Array;
  groundM: Float64Array;
  /** The top of what blocks the wave: `groundM` itself, for bare ground. */
  surfaceM: Float64Array;
}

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

/** On a smooth earth each of the three has one peak, so bisection finds the profile's highest point. */
function peak(seen: Seen, { shares, last }: Profile, bulgeM: number, startM: number, endM: number): number {
  let low = 1;
  for (let high = last - 1; low < high;) {
    const i = (low + high) >> 1;
    if (seenAt(seen, shares[i], bulgeM, startM, endM) < seenAt(seen, shares[i + 1], bulgeM, startM, endM))
      low = i + 1;
    else high = i;
  }
  return seenAt(seen, shares[low], bulgeM, startM, endM);
}

/**
 * Terrain diffraction by the delta-Bullington method (ITU-R P.1812, section 4.3), in one pass.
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
    const { shares, groundM, surfaceM, last } = profile;
    const km = profile.distanceM / 1000;
    const bulgeM = (500 * km * km) / this.radiusKm;
    const startM = groundM[0] + startHeightM;
    const endM = groundM[last] + endHeightM;
    const riseM = endM - startM;
    // The steepest slopes to the surface, then to the ground of a flat earth, and the latter's highest point.
    let fromStart = 0;
    let fromEnd = 0;
    let bareFromStart = 0;
    let bareFromEnd = 0;
    let highestM = 0;
    let nearest = Infinity;
    // Twice the area under the ground, and six times its moment. Each point counts for the span between its neighbours.
    const tail = 1 - shares[last - 1];
    let area = groundM[0] * shares[1] + groundM[last] * tail;
    let moment = groundM[0] * shares[1] * shares[1] + groundM[last] * tail * (3 - tail);
    for (let i = 1, before = shares[0], u = shares[1]; i < last; i++) {
      const after = shares[i + 1];
      const weighted = groundM[i] * (after - before);
      area += weighted;
      moment += weighted * (before + u + after);
      const rayM = startM + riseM * u;
      const spread = u * (1 - u);
      const aboveM = surfaceM[i] - rayM + bulgeM * spread;
      if (aboveM > 0) {
        if (aboveM > fromStart * u) fromStart = aboveM / u;
        if (aboveM > fromEnd * (1 - u)) fromEnd = aboveM / (1 - u);
        const bareM = groundM[i] - rayM;
        if (bareM > highestM) highestM = bareM;
        if (bareM > bareFromStart * u) bareFromStart = bareM / u;
        if (bareM > bareFromEnd * (1 - u)) bareFromEnd = bareM / (1 - u);
      } else if (aboveM * aboveM < nearest * spread) nearest = (aboveM * aboveM) / spread;
      before = u;
      u = after;
    }
    if (Number.isNaN(area)) return NaN;
    const actualDb = this.edgeDb(km, fromStart > 0 ? Math.sqrt(fromStart * fromEnd) : -Math.sqrt(nearest));

    const lowering = highestM > 0 ? highestM / (bareFromStart + bareFromEnd) : 0;
    const overStartM = startM - Math.min(groundM[0], 2 * area - moment - lowering * bareFromStart);
    const overEndM = endM - Math.min(groundM[last], moment - area - lowering * bareFromEnd);
    const sphereDb = this.sphere.lossDb(km, overStartM, overEndM);
    if (sphereDb <= 0) return actualDb;
    const slope = peak(Seen.FromStart, profile, bulgeM, overStartM, overEndM);
    const smoothM =
      slope > 0
        ? Math.sqrt(slope * Math.max(0, peak(Seen.FromEnd, profile, bulgeM, overStartM, overEndM)))
        : peak(Seen.InZones, profile, bulgeM, overStartM, overEndM);
    return actualDb + Math.max(0, sphereDb - this.edgeDb(km, smoothM));
  }

  /** Bullington's loss, for an edge whose c / √(u (1 − u)) is `edgeM`. */
  private edgeDb(km: number, edgeM: number): number {
    const knifeDb = knifeEdgeDb(edgeM * Math.sqrt(0.002 / (this.wavelengthM * km)));
    return knifeDb + (1 - Math.exp(-knifeDb / 6)) * (10 + 0.02 * km);
  }
}
