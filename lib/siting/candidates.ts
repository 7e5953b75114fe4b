import { longerSideM, widened } from '../geo/box';
import { Frame, type Point } from '../geo/frame';
import type { Lattice } from '../geo/lattice';
import { boundingBox } from '../geo/polygon';
import { LIMITS, positionProblem } from '../plan/limits';
import { refuse } from '../text/message';
import type { Candidate } from './choice';
import { quickJudge } from './judge';
import { UNKNOWN_DB } from './margins';
import { cellCentres, latticeOver, sampleAreas } from './places';
import { endsOf, type Task } from './task';
import type { SiteSearch } from './types';

/** The coarse lattice has about this many pairs of a place and a target, within the bounds below. */
const PAIRS = 14_000;
const MIN_PLACES = 200;
const MAX_PLACES = 1000;
/** Receivers' own places are tried too, up to this many: a weak radio reaches from nowhere else. */
const MAX_OWN_PLACES = 200;

/** The places where a mast may stand, and those judged so far. */
export class CandidatePool {
  readonly frame: Frame;
  readonly lattice: Lattice;
  readonly coarse: Point[];
  /** The longer side of the box around the targets. */
  readonly spanM: number;
  readonly candidates: Candidate[] = [];
  private readonly allowed: (point: Point) => boolean;
  private readonly judge: ReturnType<typeof quickJudge>;
  private readonly confirmed = new Set<Candidate>();
  private readonly seen = new Set<string>();

  constructor(task: Task) {
    const { targets, mastAreas } = task;
    const ends = endsOf(task);
    const frame = (this.frame = new Frame(ends[0]));
    const points = ends.map((position) => frame.toLocal(...position));
    const box = boundingBox(points);
    this.spanM = longerSideM(box);
    if (this.spanM > LIMITS.spreadM)
      refuse('The targets lie over {limit} km apart. Check their positions.', {
        limit: LIMITS.spreadM / 1000,
      });
    const count = Math.min(MAX_PLACES, Math.max(MIN_PLACES, PAIRS / targets.length));
    if (mastAreas.length) {
      const sample = sampleAreas(mastAreas, frame, count);
      [this.lattice, this.coarse, this.allowed] = [sample.lattice, sample.points, sample.inside];
    } else {
      const rimM = Math.max(100, 0.2 * this.spanM);
      this.lattice = latticeOver(frame, widened(box, rimM), count);
      this.coarse = cellCentres(this.lattice);
      this.allowed = (point) => this.cellOf(point) >= 0;
    }
    if (targets.length <= MAX_OWN_PLACES) this.coarse.push(...points.slice(0, targets.length));
    this.judge = quickJudge(task);
  }

  /** Makes a place a candidate, if it is new and a mast may stand there. */
  visit(point: Point): void {
    const key = point.map((m) => Math.round(100 * m)).join();
    if (this.seen.has(key) || !this.allowed(point)) return;
    this.seen.add(key);
    const position = this.frame.toPosition(...point);
    const judged = !positionProblem(position) && this.judge(position);
    if (judged) this.candidates.push({ point, marginsDb: judged.marginsDb });
  }

  /** Judges some candidates closely, which can only lower them. Whether any had not been. */
  confirm(sites: Candidate[]): boolean {
    const fresh = sites.filter((site) => !this.confirmed.has(site));
    for (const site of fresh) {
      site.marginsDb = this.judge(this.frame.toPosition(...site.point), true)!.marginsDb;
      this.confirmed.add(site);
    }
    return fresh.length > 0;
  }

  /** In each cell, the best candidate's worst margin less the fade margin. */
  quality(worstDbOf: (candidate: Candidate) => number, fadeMarginDb: number): SiteSearch['quality'] {
    const { lattice } = this;
    const spareDb = new Float32Array(lattice.columns * lattice.rows).fill(NaN);
    for (const candidate of this.candidates) {
      const [cell, db] = [this.cellOf(candidate.point), worstDbOf(candidate)];
      if (cell >= 0 && db > UNKNOWN_DB && !(spareDb[cell] > db - fadeMarginDb))
        spareDb[cell] = db - fadeMarginDb;
    }
    return { lattice, spareDb };
  }

  private cellOf([eastM, northM]: Point): number {
    const { cellM, firstColumn, firstRow, columns, rows } = this.lattice;
    const [column, row] = [Math.floor(eastM / cellM) - firstColumn, Math.floor(northM / cellM) - firstRow];
    return column >= 0 && column < columns && row >= 0 && row < rows ? row * columns + column : -1;
  }
}
