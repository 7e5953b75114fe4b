/** The ground along a path, at points 0 to `last`. At least one lies between the ends. */
export interface Profile {
  distanceM: number;
  last: number;
  /** How far along each point lies, rising from 0 to 1. Without it, they are evenly spaced. */
  shares?: Float64Array;
  groundM: Float64Array;
  /** The top of what blocks the wave, if that is not the ground. */
  surfaceM?: Float64Array;
}

/** What delta-Bullington needs to know of the ground under a ray. */
export interface GroundShape extends Pick<Profile, 'distanceM' | 'last' | 'shares'> {
  /** How far Bullington's one edge stands above the ray, over √(u (1 − u)) for its share u of the path. */
  edgeM: number;
  /** The antennas' heights over a smooth surface that is fitted to the ground. NaN if any ground is. */
  overStartM: number;
  overEndM: number;
}

export const shareAt = ({ shares, last }: Pick<Profile, 'shares' | 'last'>, i: number): number =>
  shares ? shares[i] : i / last;

/** Twice the area under the ground, and six times its moment, over a length of 1. */
function integrate(profile: Profile): [area: number, moment: number] {
  const { groundM, last } = profile;
  let [area, moment] = [0, 0];
  for (let i = 1; i <= last; i++) {
    const [from, to] = [shareAt(profile, i - 1), shareAt(profile, i)];
    area += (to - from) * (groundM[i - 1] + groundM[i]);
    moment += (to - from) * (groundM[i - 1] * (2 * from + to) + groundM[i] * (from + 2 * to));
  }
  return [area, moment];
}

/**
 * Takes the antennas' heights above their ground, and four times the earth's bulge at mid-path. assembly/ground/ does
 * the same more quickly, for rays that keep off a raster's border.
 */
export function measureGround(
  profile: Profile,
  startHeightM: number,
  endHeightM: number,
  bulgeM: number,
): GroundShape {
  const { distanceM, last, shares, groundM, surfaceM = groundM } = profile;
  const [startM, endM] = [groundM[0] + startHeightM, groundM[last] + endHeightM];
  // The steepest slopes from the ray's ends to the surface, in metres over the ray per whole path, and then to the
  // ground of a flat earth. If the ray is clear, `nearest` is the least c² / (u (1 − u)) for a clearance c.
  let [fromStart, fromEnd, bareFromStart, bareFromEnd, highestM, nearest] = [0, 0, 0, 0, 0, Infinity];
  for (let i = 1; i < last; i++) {
    const u = shareAt(profile, i);
    const rayM = startM + (endM - startM) * u;
    const spread = u * (1 - u);
    const aboveM = surfaceM[i] - rayM + bulgeM * spread;
    if (aboveM > 0) {
      const bareM = groundM[i] - rayM;
      fromStart = Math.max(fromStart, aboveM / u);
      fromEnd = Math.max(fromEnd, aboveM / (1 - u));
      bareFromStart = Math.max(bareFromStart, bareM / u);
      bareFromEnd = Math.max(bareFromEnd, bareM / (1 - u));
      highestM = Math.max(highestM, bareM);
    } else nearest = Math.min(nearest, (aboveM * aboveM) / spread);
  }
  const [area, moment] = integrate(profile);
  const lowering = highestM > 0 ? highestM / (bareFromStart + bareFromEnd) : 0;
  return {
    distanceM,
    last,
    shares,
    edgeM: fromStart > 0 ? Math.sqrt(fromStart * fromEnd) : -Math.sqrt(nearest),
    overStartM: startM - Math.min(groundM[0], 2 * area - moment - lowering * bareFromStart),
    overEndM: endM - Math.min(groundM[last], moment - area - lowering * bareFromEnd),
  };
}
