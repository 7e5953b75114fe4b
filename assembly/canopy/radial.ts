import { decay, Floats, floats, LANES, read4, write4 } from '../lanes';
import { flatDb, terrainDb } from './diffraction';
import { End, measureEnd } from './ends';
import { Horizons } from './horizon';
import { Hull, SmoothGround } from './hull';
import { Ground, Link } from './link';
import { add, all, countFrom, div, least, most, mul, positive, sub } from './maths';
import { MAX_STEPS, Profile } from './profile';
import { ReceiverEnds } from './receiver-ends';
import { Relief } from './relief';
import { expectedTrunks, throughDb } from './through';

/** Once the way through costs so many times the way over, the rest of it changes the result by under 1 %. */
const SATURATED: f32 = 4.7;

/** The transmitter's view of the forest changes slowly, so it is kept until the path has grown by 1 part in 2⁵. */
const RENEW_BITS = 5;
const SAME_COUNT_SHARE: f32 = 0.1;

/** The canopy model for a receiver at each point of a profile, in one pass outward. */
export class Radial {
  readonly groundDb: Floats = floats(MAX_STEPS);
  /** What round or repeated hills add to P.1812's loss, over the ground or over the tops. */
  readonly hillsDb: Floats = floats(MAX_STEPS);
  /** What the way over the tops adds to the ground's loss. */
  readonly overDb: Floats = floats(MAX_STEPS);
  readonly forestDb: Floats = floats(MAX_STEPS);
  readonly trunks: Floats = floats(MAX_STEPS);

  private readonly hull: Hull = new Hull();
  private readonly smooth: SmoothGround = new SmoothGround();
  private readonly relief: Relief = new Relief();
  private readonly bare: Horizons = new Horizons();
  private readonly lowered: Horizons = new Horizons();
  private readonly start: End = new End();
  private readonly ends: ReceiverEnds = new ReceiverEnds();
  private readonly startM: Floats = floats(MAX_STEPS);
  private readonly endM: Floats = floats(MAX_STEPS);
  /** The point for which `start` was last measured. */
  private startAt: i32 = 0;

  /** Fills in the points from `first`, which is at least 2. Returns the last that has elevation all the way. */
  sweep(profile: Profile, link: Link, first: i32, counted: bool): i32 {
    const last = profile.lastKnown();
    if (last < first) return last;
    this.ends.sweep(profile, link, first, last);
    this.follow(profile, link, first, last);
    for (let i = first; i <= last; i += LANES) this.price(profile, link, i);
    for (let i = first; i <= last; i++) {
      const overDb = this.overDb[i];
      this.forestDb[i] = overDb > 0 ? throughDb(profile, link, i, SATURATED * overDb) : 0;
    }
    if (counted) this.count(profile, link, first, last);
    // `forestDb` in lib/radio/canopy.ts.
    for (let i = first; i <= last; i += LANES) {
      const overDb = read4(this.overDb, i);
      const ratio = least(div(read4(this.forestDb, i), most(overDb, all(1e-6))), all(80));
      write4(this.forestDb, i, mul(overDb, sub(all(1), decay(ratio))));
    }
    return last;
  }

  /** Takes in the ground as far as a profile's last point, for `priceLast`. Returns whether it is all known. */
  prepare(profile: Profile, link: Link): bool {
    if (profile.lastKnown() < profile.last) return false;
    this.follow(profile, link, profile.last + 1, profile.last);
    return true;
  }

  /** Fills in the ground's loss and the way over at that point. It may be asked again with other heights. */
  priceLast(profile: Profile, link: Link): void {
    this.startAt = 0;
    this.ends.sweep(profile, link, profile.last, profile.last);
    this.measure(profile, link, profile.last);
    this.price(profile, link, profile.last);
  }

  /** Every other point's count lies midway between its neighbours', where those nearly agree. */
  private count(profile: Profile, link: Link, first: i32, last: i32): void {
    const trunks = this.trunks;
    for (let i = first; i <= last; i += 2) trunks[i] = expectedTrunks(profile, link, i);
    for (let i = first + 1; i <= last; i += 2) {
      const even = i < last && abs(trunks[i + 1] - trunks[i - 1]) < 2 + SAME_COUNT_SHARE * trunks[i - 1];
      trunks[i] = even ? 0.5 * (trunks[i - 1] + trunks[i + 1]) : expectedTrunks(profile, link, i);
    }
  }

  private follow(profile: Profile, link: Link, first: i32, last: i32): void {
    const hilly = link.ground === Ground.Terrain;
    const groundM = profile.groundM;
    this.startAt = 0;
    this.hull.size = 0;
    this.smooth.clear();
    this.relief.clear(profile);
    // No receiver stands at the points before this, so they are taken in more quickly.
    const from = max(2, min(first, last));
    if (hilly) {
      this.hull.addAll(groundM, 1, from - 1);
      this.smooth.addAll(profile, from - 1);
      this.relief.reachAll(profile, from);
    }
    for (let i = from; i <= last; i++) {
      if (hilly) {
        this.hull.add(i - 1, groundM[i - 1]);
        this.smooth.add(profile, i - 1);
        this.relief.reach(profile, i);
      }
      if (i >= first) this.measure(profile, link, i);
    }
  }

  /** For a receiver at the point that the ground has been followed to. */
  @inline
  private measure(profile: Profile, link: Link, i: i32): void {
    const hilly = link.ground === Ground.Terrain;
    let startM = link.transmitterHeightM;
    let endM = link.receiverHeightM;
    if (hilly) {
      this.smooth.record(i);
      this.relief.record(profile, i);
      this.bare.search(profile, this.hull, i, startM, endM, link.wavelengthM);
    }
    if (profile.depthDb[i] > 0) {
      if (i - this.startAt > i >> RENEW_BITS) {
        measureEnd(this.start, profile, link, i, false);
        this.startAt = i;
      }
      startM = sqrt(this.start.heightM2);
      endM = this.ends.heightM[i];
      this.overDb[i] = this.start.escapeDb + this.ends.escapeDb[i];
      if (hilly) this.lowered.search(profile, this.hull, i, startM, endM, link.wavelengthM);
    }
    this.startM[i] = startM;
    this.endM[i] = endM;
  }

  /** For a measured point and the next three. */
  private price(profile: Profile, link: Link, i: i32): void {
    const distanceM = mul(countFrom(i), all(profile.stepM));
    const hilly = link.ground === Ground.Terrain;
    const fromM = all(link.transmitterHeightM);
    const toM = all(link.receiverHeightM);
    let groundDb = all(0);
    let hillsDb = all(0);
    if (hilly) {
      this.smooth.fit(profile, i);
      this.relief.stretch(profile, i);
      groundDb = this.overTerrainDb(profile, link, i, this.bare, fromM, toM);
      if (!link.plain) hillsDb = this.relief.roundDb(profile, link, i, read4(this.bare.bend, i));
      groundDb = add(groundDb, hillsDb);
    } else if (link.ground === Ground.Flat) groundDb = flatDb(link, distanceM, fromM, toM, link.landWaveM);
    write4(this.groundDb, i, groundDb);

    const wooded = f32x4.gt(read4(profile.depthDb, i), all(0));
    let overDb = all(0);
    if (v128.any_true(wooded)) {
      const startM = read4(this.startM, i);
      const endM = read4(this.endM, i);
      let topsDb: v128;
      if (hilly) {
        topsDb = this.overTerrainDb(profile, link, i, this.lowered, startM, endM);
        const roundDb = this.relief.roundDb(profile, link, i, read4(this.lowered.bend, i));
        topsDb = add(topsDb, roundDb);
        hillsDb = most(hillsDb, v128.and(wooded, roundDb));
      } else topsDb = flatDb(link, distanceM, startM, endM, 0);
      overDb = v128.and(wooded, add(positive(sub(topsDb, groundDb)), read4(this.overDb, i)));
    }
    write4(this.overDb, i, overDb);
    write4(this.hillsDb, i, hillsDb);
  }

  /** Without round hills. Tree tops carry no surface wave, so only the bare ground has one. */
  private overTerrainDb(
    profile: Profile,
    link: Link,
    i: i32,
    horizons: Horizons,
    startM: v128,
    endM: v128,
  ): v128 {
    const distanceM = mul(countFrom(i), all(profile.stepM));
    const seaShare = profile.coastal && !link.plain ? div(read4(profile.seaM, i), distanceM) : all(0);
    horizons.measure(profile, this.smooth, i, startM, endM);
    const bare = horizons === this.bare;
    const besideDb = link.plain ? all(0) : this.relief.besideDb(profile, link, i, startM, endM, bare);
    return terrainDb(
      link,
      distanceM,
      horizons,
      i,
      seaShare,
      besideDb,
      bare && !link.plain ? link.landWaveM : 0,
    );
  }
}
