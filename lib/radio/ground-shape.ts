/** The ground along a path, at points 0 to `last`. At least one lies between the ends. */
export interface Profile {
  distanceM: number;
  last: number;
  /** How far along each point lies, rising from 0 to 1. */
  readonly shares: Float64Array;
  groundM: Float64Array;
  /** The top of what blocks the wave: `groundM` itself, for bare ground. */
  surfaceM: Float64Array;
  /** Only for evenly spaced points. With it, most of them need not be read again. */
  even?: EvenSummary;
}

export const RUN_POINTS = 16;

export interface EvenSummary {
  /** Of `groundM[i]`, and of `i * groundM[i]`, between the ends. */
  sumM: number;
  weightedSumM: number;
  /** For each run of `RUN_POINTS` from point 1, a height that its surface does not pass. */
  topsM: Float64Array;
}

export const shareAt = (profile: Profile, i: number): number =>
  profile.even ? i / profile.last : profile.shares[i];

/** What delta-Bullington needs to know of the ground under a ray. Measured again for each ray. */
export class GroundShape {
  /** Twice the area under the ground, and six times its moment, over a length of 1. NaN if any ground is. */
  area = 0.5;
  moment = 0.5;
  /** The steepest slopes from the ray's ends to the surface, in metres over the ray per whole path. 0 if it is clear. */
  fromStart = 0.5;
  fromEnd = 0.5;
  /** If it is clear: the least c² / (u (1 − u)), for a clearance c at a share u of the path. */
  nearest = 0.5;
  /** The steepest slopes to the ground of a flat earth, and its highest point over the ray. */
  bareFromStart = 0.5;
  bareFromEnd = 0.5;
  highestM = 0.5;
  private startM = 0.5;
  private riseM = 0.5;
  private bulgeM = 0.5;
  /** The points that gave `fromStart` or `nearest`, `fromEnd` and `highestM`. */
  private readonly peaks = new Int32Array(3);

  /** Takes the altitudes of the ray's ends, and four times the earth's bulge at mid-path. */
  measure(profile: Profile, startM: number, endM: number, bulgeM: number): void {
    this.startM = startM;
    this.riseM = endM - startM;
    this.bulgeM = bulgeM;
    this.fromStart = this.fromEnd = this.bareFromStart = this.bareFromEnd = this.highestM = 0;
    this.nearest = Infinity;
    this.integrate(profile);
    const { even, last } = profile;
    if (!even) return this.scan(profile, 1, last);
    // The last ray's peaks first, as this one is likely its neighbour. What they give rules out most runs, and the
    // result is that of reading every point.
    for (let k = 0; k < this.peaks.length; k++) {
      const i = Math.max(1, Math.min(last - 1, this.peaks[k]));
      this.scan(profile, i, i + 1);
    }
    const step = 1 / last;
    for (let from = 1, run = 0; from < last; from += RUN_POINTS, run++) {
      const to = Math.min(from + RUN_POINTS, last);
      if (this.couldMatter(even.topsM[run], from * step, (to - 1) * step)) this.scan(profile, from, to);
    }
  }

  /** Each point counts for the span between its neighbours. */
  private integrate(profile: Profile): void {
    const { groundM, last, even } = profile;
    const head = shareAt(profile, 1);
    const tail = 1 - shareAt(profile, last - 1);
    this.area = groundM[0] * head + groundM[last] * tail;
    this.moment = groundM[0] * head * head + groundM[last] * tail * (3 - tail);
    if (even) {
      this.area += 2 * head * even.sumM;
      this.moment += 6 * head * head * even.weightedSumM;
      return;
    }
    const { shares } = profile;
    for (let i = 1; i < last; i++) {
      const weighted = groundM[i] * (shares[i + 1] - shares[i - 1]);
      this.area += weighted;
      this.moment += weighted * (shares[i - 1] + shares[i] + shares[i + 1]);
    }
  }

  /** Whether ground no higher than `topM`, between two shares of the path, could change what was found. */
  private couldMatter(topM: number, from: number, to: number): boolean {
    const bareM = topM - this.startM - this.riseM * (this.riseM > 0 ? from : to);
    const middle = to < 0.5 ? to : from > 0.5 ? from : 0.5;
    const spread = middle * (1 - middle);
    const aboveM = bareM + this.bulgeM * spread;
    if (aboveM <= 0) return this.fromStart === 0 && aboveM * aboveM < this.nearest * spread;
    return (
      aboveM > this.fromStart * from ||
      aboveM > this.fromEnd * (1 - to) ||
      bareM > this.highestM ||
      bareM > this.bareFromStart * from ||
      bareM > this.bareFromEnd * (1 - to)
    );
  }

  private scan(profile: Profile, from: number, to: number): void {
    const { groundM, surfaceM } = profile;
    const shares = profile.even ? undefined : profile.shares;
    const step = 1 / profile.last;
    const { startM, riseM, bulgeM, peaks } = this;
    let { fromStart, fromEnd, nearest, bareFromStart, bareFromEnd, highestM } = this;
    for (let i = from; i < to; i++) {
      const u = shares ? shares[i] : i * step;
      const rayM = startM + riseM * u;
      const spread = u * (1 - u);
      const aboveM = surfaceM[i] - rayM + bulgeM * spread;
      if (aboveM > 0) {
        if (aboveM > fromStart * u) {
          fromStart = aboveM / u;
          peaks[0] = i;
        }
        if (aboveM > fromEnd * (1 - u)) {
          fromEnd = aboveM / (1 - u);
          peaks[1] = i;
        }
        const bareM = groundM[i] - rayM;
        if (bareM > highestM) {
          highestM = bareM;
          peaks[2] = i;
        }
        if (bareM > bareFromStart * u) bareFromStart = bareM / u;
        if (bareM > bareFromEnd * (1 - u)) bareFromEnd = bareM / (1 - u);
      } else if (aboveM * aboveM < nearest * spread) {
        nearest = (aboveM * aboveM) / spread;
        if (!fromStart) peaks[0] = i;
      }
    }
    this.fromStart = fromStart;
    this.fromEnd = fromEnd;
    this.nearest = nearest;
    this.bareFromStart = bareFromStart;
    this.bareFromEnd = bareFromEnd;
    this.highestM = highestM;
  }
}
