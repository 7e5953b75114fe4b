import type { Point } from '../geo/frame';
import type { End } from '../land/ends';
import { positionProblem } from '../plan/limits';
import { groundTest, quickJudge } from './judge';
import { UNKNOWN_DB } from './margins';
import { createSearchArea, ownPlaces, placeAt, type Place, type SearchArea } from './places';
import { linkMeter, type SiteLink } from './site-links';
import { landToSearch, type TargetMargins, type Task } from './task';
import type { SiteSearch } from './types';

/** Its margins are at the probes or, once it has been judged closely, at the targets. */
export interface Candidate extends Place, End, TargetMargins {
  point: Point;
  close: boolean;
}

/** A search for lower masts only has to better a result, and is made several times. */
const LATER_EFFORT = 0.4;

type PeerLinks = Omit<SiteLink, 'from'>[];

/** The places where a mast may stand, and those judged so far. Masts are no higher than `capM`. */
export class CandidatePool {
  readonly area: SearchArea;
  readonly candidates: Candidate[] = [];
  private readonly judge: ReturnType<typeof quickJudge>;
  private readonly isGrounded: ReturnType<typeof groundTest>;
  private readonly meter?: ReturnType<typeof linkMeter>;
  private readonly seen = new Set<string>();
  private readonly peerLinks = new Map<Candidate, PeerLinks>();
  private readonly pairsDb = new Map<Candidate, Map<Candidate, number>>();

  constructor(
    readonly task: Task,
    private readonly capM = Infinity,
  ) {
    this.area = createSearchArea(task, capM < Infinity ? LATER_EFFORT : 1);
    this.judge = quickJudge(task);
    this.isGrounded = groundTest(task.staying.land, task.gpsErrorM);
    this.meter = task.linking && linkMeter(task.linking, landToSearch(task), task.gpsErrorM);
  }

  /** The user's own candidates, and the places of the stations that are to be replaced if a mast may stand there. */
  givenPlaces(): Place[] {
    const { task, area } = this;
    const standing = task.replaced.filter((position) => area.allowed(area.frame.toLocal(...position)));
    return [
      ...standing.map((position) => ({ ...placeAt(task, position), standing: true })),
      ...ownPlaces(task),
    ];
  }

  /** Makes a point a candidate, if it is new and a mast may stand there. */
  visit(point: Point): void {
    const key = point.map((m) => Math.round(100 * m)).join();
    if (this.seen.has(key) || !this.area.allowed(point)) return;
    this.seen.add(key);
    const position = this.area.frame.toPosition(...point);
    if (!positionProblem(position)) this.add(placeAt(this.task, position), point);
  }

  /** It is left out if it lacks elevation. */
  add(place: Place, point = this.area.frame.toLocal(...place.position)): void {
    if (!this.isGrounded(place.position)) return;
    const mast = { position: place.position, heightM: Math.min(this.capM, place.topM) };
    const { marginsDb, lowsDb } = this.task.targets.length
      ? this.judge.atProbes(mast)
      : { marginsDb: [], lowsDb: [] };
    const { position, topM, mastM, standing, name } = place;
    // Spelt out, since a spread would give candidates many shapes and slow their scoring.
    this.candidates.push({
      position,
      topM,
      mastM,
      standing,
      name,
      heightM: mast.heightM,
      point,
      marginsDb,
      lowsDb,
      close: false,
    });
  }

  /** Judges some candidates closely, and gives how many had not been. */
  confirm(sites: Candidate[]): number {
    const fresh = sites.filter(({ close }) => !close);
    for (const site of fresh) {
      site.close = true;
      if (this.task.targets.length)
        ({ marginsDb: site.marginsDb, lowsDb: site.lowsDb } = this.judge.atTargets(site, this.ringOf(site)!));
      this.peerLinks.delete(site);
      for (const other of this.pairsDb.get(site)?.keys() ?? []) this.pairsDb.get(other)!.delete(site);
      this.pairsDb.delete(site);
    }
    return fresh.length;
  }

  /** The links of a site to the stations that stay, and to the sites before it. */
  linksOf(site: Candidate, before: Candidate[]): SiteLink[] {
    const first = this.task.linking!.stations.length;
    const from = first + before.length;
    if (!this.peerLinks.has(site)) this.peerLinks.set(site, this.meter!.toPeers(site, this.ringOf(site)));
    return [
      ...this.peerLinks.get(site)!.map(({ to, marginDb }) => ({ from, to, marginDb })),
      ...before.map((other, i) => ({ from, to: first + i, marginDb: this.betweenDb(other, site) })),
    ];
  }

  /** All the links of some sites that pass. */
  passingLinks(sites: Candidate[]): SiteLink[] {
    return sites
      .flatMap((site, i) => this.linksOf(site, sites.slice(0, i)))
      .filter(({ marginDb }) => marginDb >= this.task.fadeMarginDb);
  }

  /** In each cell, the best candidate's margin less the fade margin. */
  quality(marginDbOf: (candidate: Candidate) => number): SiteSearch['quality'] {
    const { lattice } = this.area;
    const { cellM, firstColumn, firstRow, columns, rows } = lattice;
    const spareDb = new Float32Array(columns * rows).fill(NaN);
    for (const candidate of this.candidates) {
      const [eastM, northM] = candidate.point;
      const [column, row] = [Math.floor(eastM / cellM) - firstColumn, Math.floor(northM / cellM) - firstRow];
      if (column < 0 || column >= columns || row < 0 || row >= rows) continue;
      const [cell, db] = [row * columns + column, marginDbOf(candidate)];
      if (db > UNKNOWN_DB && !(spareDb[cell] > db - this.task.fadeMarginDb))
        spareDb[cell] = db - this.task.fadeMarginDb;
    }
    return { lattice, spareDb };
  }

  /** Nothing until it is judged closely. */
  private ringOf({ close, standing }: Candidate): number | undefined {
    return close ? (standing ? 0 : this.task.gpsErrorM) : undefined;
  }

  private betweenDb(one: Candidate, other: Candidate): number {
    const held = (site: Candidate) => this.pairsDb.get(site) ?? this.pairsDb.set(site, new Map()).get(site)!;
    if (!held(one).has(other)) {
      const { between } = this.meter!;
      const db =
        one.close && other.close
          ? Math.min(between(one, other, this.ringOf(one)), between(other, one, this.ringOf(other)))
          : between(one, other);
      held(one).set(other, db);
      held(other).set(one, db);
    }
    return held(one).get(other)!;
  }
}
