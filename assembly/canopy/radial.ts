import { decay, Floats, floats, LANES, read4, write4 } from '../lanes';
import { flatDb, grazingDb, terrainDb } from './diffraction';
import { End, measureEnd, slopesAt } from './ends';
import { Horizons } from './horizon';
import { Hull, SmoothGround } from './hull';
import { Ground, Link } from './link';
import { add, all, countFrom, div, least, most, mul, positive, sub } from './maths';
import { MAX_STEPS, Profile } from './profile';
import { expectedTrunks, throughDb } from './through';

/** Once the way through costs so many times the way over, the rest of it changes the result by under 1 %. */
const SATURATED: f32 = 4.7;

/** The transmitter's view of the forest changes slowly, so it is kept until the path has grown by 1 part in 2⁵. */
const RENEW_BITS = 5;

/** The canopy model for a receiver at each point of a profile, in one pass outward. */
export class Radial {
  readonly groundDb: Floats = floats(MAX_STEPS);
  /** What the way over the tops adds to that. */
  readonly overDb: Floats = floats(MAX_STEPS);
  readonly forestDb: Floats = floats(MAX_STEPS);
  readonly trunks: Floats = floats(MAX_STEPS);

  private readonly hull: Hull = new Hull();
  private readonly smooth: SmoothGround = new SmoothGround();
  private readonly bare: Horizons = new Horizons();
  private readonly lowered: Horizons = new Horizons();
  private readonly start: End = new End();
  private readonly end: End = new End();
  private readonly startM: Floats = floats(MAX_STEPS);
  private readonly endM: Floats = floats(MAX_STEPS);

  /** Fills in the points from `first`, which is at least 2. Returns the last that has elevation all the way. */
  sweep(profile: Profile, link: Link, first: i32, counted: bool): i32 {
    const last = this.measure(profile, link, first);
    for (let i = first; i <= last; i += LANES) this.price(profile, link, i);
    for (let i = first; i <= last; i++) {
      const overDb = this.overDb[i];
      this.forestDb[i] = overDb > 0 ? throughDb(profile, link, i, SATURATED * overDb) : 0;
      if (counted) this.trunks[i] = profile.forestM[i] > 0 ? expectedTrunks(profile, link, i) : 0;
    }
    // `forestDb` in lib/radio/canopy.ts.
    for (let i = first; i <= last; i += LANES) {
      const overDb = read4(this.overDb, i);
      const ratio = least(div(read4(this.forestDb, i), most(overDb, all(1e-6))), all(80));
      write4(this.forestDb, i, mul(overDb, sub(all(1), decay(ratio))));
    }
    return last;
  }

  private measure(profile: Profile, link: Link, first: i32): i32 {
    const hull = this.hull;
    const start = this.start;
    const end = this.end;
    let startAt = 0;
    const hilly = link.ground === Ground.Terrain;
    const wavelengthM = link.wavelengthM;
    hull.clear();
    for (let i = 1; i <= profile.last; i++) {
      if (isNaN(profile.groundM[i])) return i - 1;
      if (i >= first) {
        let startM = link.transmitterHeightM;
        let endM = link.receiverHeightM;
        if (hilly) {
          this.smooth.record(hull, i);
          this.bare.search(profile, hull, i, startM, endM, wavelengthM);
        }
        if (profile.depthDb[i] > 0) {
          if (i - startAt > i >> RENEW_BITS) {
            measureEnd(start, profile, link, i, false);
            startAt = i;
          }
          measureEnd(end, profile, link, i, true);
          startM = sqrt(start.heightM2);
          endM = sqrt(end.heightM2);
          this.overDb[i] = start.escapeDb + end.escapeDb;
        }
        this.startM[i] = startM;
        this.endM[i] = endM;
        if (hilly && profile.depthDb[i] > 0) this.lowered.search(profile, hull, i, startM, endM, wavelengthM);
      }
      if (hilly) hull.add(profile, i);
    }
    return profile.last;
  }

  /** `Canopy.measure` in lib/propagation/models/canopy, for four points. */
  private price(profile: Profile, link: Link, i: i32): void {
    const distanceM = mul(countFrom(i), all(profile.stepM));
    const hilly = link.ground === Ground.Terrain;
    let groundDb = all(0);
    if (hilly) {
      this.smooth.fit(profile, i);
      this.bare.measure(profile, this.smooth, i, all(link.transmitterHeightM), all(link.receiverHeightM));
      groundDb = terrainDb(link, distanceM, this.bare, i);
    } else if (link.ground === Ground.Flat)
      groundDb = flatDb(link, distanceM, all(link.transmitterHeightM), all(link.receiverHeightM));
    write4(this.groundDb, i, groundDb);

    const wooded = f32x4.gt(read4(profile.depthDb, i), all(0));
    let overDb = all(0);
    if (v128.any_true(wooded)) {
      const startM = read4(this.startM, i);
      const endM = read4(this.endM, i);
      if (hilly) this.lowered.measure(profile, this.smooth, i, startM, endM);
      const topsDb = hilly
        ? most(
            terrainDb(link, distanceM, this.lowered, i),
            grazingDb(link, distanceM, startM, endM, slopesAt(profile, i, false), slopesAt(profile, i, true)),
          )
        : flatDb(link, distanceM, startM, endM);
      overDb = v128.and(wooded, add(positive(sub(topsDb, groundDb)), read4(this.overDb, i)));
    }
    write4(this.overDb, i, overDb);
  }
}
