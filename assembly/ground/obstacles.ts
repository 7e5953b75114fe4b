import { greaterOf, Line, RUN_POINTS } from './line';
import { both, minus, plus, times } from '../pairs';

/** The obstacles of `measureGround` in lib/radio, found without reading most points. The result is that of reading them all. */
export class Obstacles {
  fromStart: f64 = 0;
  fromEnd: f64 = 0;
  nearest: f64 = 0;
  bareFromStart: f64 = 0;
  bareFromEnd: f64 = 0;
  highestM: f64 = 0;
  /** The ray, and four times the earth's bulge at mid-path. */
  startM: f64 = 0;
  riseM: f64 = 0;
  bulgeM: f64 = 0;
  /** The runs that gave `fromStart` or `nearest`, `fromEnd` and `highestM`. */
  private startRun: i32 = 0;
  private endRun: i32 = 0;
  private highestRun: i32 = 0;

  /** Takes a line whose points have all been read. */
  find(line: Line): void {
    const lastRun = (line.last - 2) / RUN_POINTS;
    this.fromStart = this.fromEnd = this.bareFromStart = this.bareFromEnd = this.highestM = 0;
    this.nearest = Infinity;
    // The last ray's runs come first, as this one is likely its neighbour. What they give rules out most others.
    const one = min(this.startRun, lastRun);
    const two = min(this.endRun, lastRun);
    const three = min(this.highestRun, lastRun);
    this.scan(line, one);
    if (two !== one) this.scan(line, two);
    if (three !== one && three !== two) this.scan(line, three);
    const step = 1 / f64(line.last);
    for (let run = lastRun; run >= 0; run--) {
      const from = f64(run * RUN_POINTS + 1) * step;
      const to = run === lastRun ? 1 - step : from + (RUN_POINTS - 1) * step;
      if (this.couldMatter(line.topsM[run], from, to) && run !== one && run !== two && run !== three)
        this.scan(line, run);
    }
  }

  /** Whether ground no higher than `topM`, between two shares of the path, could change what was found. */
  @inline
  private couldMatter(topM: f64, from: f64, to: f64): bool {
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

  private scan(line: Line, run: i32): void {
    const from = run * RUN_POINTS + 1;
    const to = min(from + RUN_POINTS, line.last);
    const groundAt = changetype<usize>(line.groundM);
    const step = both(1 / f64(line.last));
    const lasts = both(line.last);
    const none = both(0);
    let points = f64x2(from, from + 1);
    let fromStart = none;
    let fromEnd = none;
    let bareFromStart = both(this.bareFromStart);
    let bareFromEnd = both(this.bareFromEnd);
    let highestM = none;
    // Negated, so that the greatest is wanted here too.
    let nearest = both(-Infinity);
    for (let i = from; i < to; i += 2, points = plus(points, both(2))) {
      const u = times(points, step);
      const rest = times(minus(lasts, points), step);
      const spread = times(u, rest);
      const perSpread = f64x2.div(both(1), spread);
      const rayM = plus(both(this.startM), times(both(this.riseM), u));
      // The line's end may be among the points. It becomes NaN, which `pmax` passes over.
      const bareM = v128.or(minus(v128.load(groundAt + (usize(i) << 3)), rayM), f64x2.eq(rest, none));
      const aboveM = plus(bareM, times(both(this.bulgeM), spread));
      const perU = times(perSpread, rest);
      const perRest = times(perSpread, u);
      fromStart = f64x2.pmax(fromStart, times(aboveM, perU));
      fromEnd = f64x2.pmax(fromEnd, times(aboveM, perRest));
      bareFromStart = f64x2.pmax(bareFromStart, times(bareM, perU));
      bareFromEnd = f64x2.pmax(bareFromEnd, times(bareM, perRest));
      highestM = f64x2.pmax(highestM, bareM);
      nearest = f64x2.pmax(nearest, f64x2.neg(times(times(aboveM, aboveM), perSpread)));
    }
    const steepest = greaterOf(fromStart);
    const least = -greaterOf(nearest);
    if (this.fromStart > 0 || steepest > 0 ? steepest > this.fromStart : least < this.nearest) {
      this.fromStart = steepest;
      this.nearest = least;
      this.startRun = run;
    }
    const steepestBack = greaterOf(fromEnd);
    if (steepestBack > this.fromEnd) {
      this.fromEnd = steepestBack;
      this.endRun = run;
    }
    const topM = greaterOf(highestM);
    if (topM > this.highestM) {
      this.highestM = topM;
      this.highestRun = run;
    }
    this.bareFromStart = greaterOf(bareFromStart);
    this.bareFromEnd = greaterOf(bareFromEnd);
  }
}
