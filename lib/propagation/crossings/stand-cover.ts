import type { Point } from '../../geo/frame';
import type { Profile } from '../../radio/delta-bullington';
import { EPSILON_M, type Ray } from '../ray';
import type { Forest } from '../scene';
import type { Sector } from '../sector/sector';
import { wedgeEdges } from '../sector/wedge';
import type { TransmitterSetup } from '../transmitter-setup';
import type { Stretches } from './stretches';

/** East and north of the transmitter, of a segment's start and then its end. */
const SEGMENT = 4;

/** The segments of some lines, without those that no ray in the sector comes near at any distance. */
function collectSegments(
  lines: Point[][],
  setup: TransmitterSetup,
  sector: Sector | undefined,
  nearM = 0,
): Float64Array {
  const normals = sector ? wedgeEdges(sector) : [];
  const kept: number[] = [];
  for (const line of lines) {
    for (let i = 1; i < line.length; i++) {
      const ends = [line[i - 1], line[i]].map(([x, y]) => [x - setup.eastM, y - setup.northM]);
      if (!normals.some(([east, north]) => ends.every(([x, y]) => x * east + y * north < -nearM - EPSILON_M)))
        kept.push(...ends[0], ...ends[1]);
    }
  }
  return Float64Array.from(kept);
}

/** Where a ray runs through stands, below their tops and outside clearings and tracks. */
export class StandCover {
  private readonly stands: { edges: Float64Array; heightM: number }[];
  private readonly clearings: Float64Array[];
  private readonly tracks: { segments: Float64Array; halfM: number }[];
  /** Where the ray enters and leaves the polygon that was last cut. */
  private readonly cutsM: Float64Array;

  /** With a sector, it serves only rays inside that. */
  constructor(setup: TransmitterSetup, { stands, clearings, tracks }: Forest, sector?: Sector) {
    this.stands = stands
      .map(({ rings, heightM }) => ({ edges: collectSegments(rings, setup, sector), heightM }))
      .filter(({ edges }) => edges.length);
    this.clearings = clearings
      .map((rings) => collectSegments(rings, setup, sector))
      .filter((edges) => edges.length);
    this.tracks = tracks.map(({ line, widthM }) => ({
      segments: collectSegments([line], setup, sector, widthM / 2),
      halfM: widthM / 2,
    }));
    const polygons = [...this.stands.map(({ edges }) => edges), ...this.clearings];
    this.cutsM = new Float64Array(
      1 + polygons.reduce((most, { length }) => Math.max(most, length / SEGMENT), 0),
    );
  }

  /** Fills `found`, which must be empty. */
  trace(ray: Ray, ground: Profile, found: Stretches): void {
    const { cutsM } = this;
    for (const { edges, heightM } of this.stands) {
      for (let i = 0, count = this.cut(ray, edges); i < count && cutsM[i] < ray.distanceM; i += 2)
        addBelow(ray, ground, heightM, cutsM[i], Math.min(cutsM[i + 1], ray.distanceM), found);
    }
    if (found.empty) return;
    for (const edges of this.clearings)
      for (let i = 0, count = this.cut(ray, edges); i < count; i += 2) found.remove(cutsM[i], cutsM[i + 1]);
    for (const { segments, halfM } of this.tracks)
      for (let at = 0; at < segments.length; at += SEGMENT) removeTrack(ray, segments, at, halfM, found);
  }

  /** The ray is followed past its receiver, so an odd number of cuts means that it starts inside. */
  private cut({ east, north }: Ray, edges: Float64Array): number {
    const { cutsM } = this;
    let count = 0;
    for (let at = 0; at < edges.length; at += SEGMENT) {
      const fromAside = edges[at + 1] * east - edges[at] * north;
      const toAside = edges[at + 3] * east - edges[at + 2] * north;
      if (fromAside > 0 === toAside > 0) continue;
      const alongM = (edges[at + 3] * edges[at] - edges[at + 1] * edges[at + 2]) / (toAside - fromAside);
      if (alongM <= 0) continue;
      let i = count++;
      for (; i > 0 && cutsM[i - 1] > alongM; i--) cutsM[i] = cutsM[i - 1];
      cutsM[i] = alongM;
    }
    if (count % 2 === 0) return count;
    for (let i = count; i > 0; i--) cutsM[i] = cutsM[i - 1];
    cutsM[0] = 0;
    return count + 1;
  }
}

/** Adds the parts of a stretch where the ray is no more than `heightM` above the ground. */
function addBelow(
  ray: Ray,
  { groundM, last }: Profile,
  heightM: number,
  fromM: number,
  toM: number,
  found: Stretches,
): void {
  const stepM = ray.distanceM / last;
  const startM = ray.startAltitudeM - heightM;
  const climbM = ray.slope * stepM;
  let i = Math.min(last - 1, Math.floor(fromM / stepM));
  let overM = startM + climbM * i - groundM[i];
  let enteredM = fromM;
  for (const end = Math.min(last, Math.ceil(toM / stepM)); i < end; i++) {
    const nextM = startM + climbM * (i + 1) - groundM[i + 1];
    if (overM > 0 !== nextM > 0) {
      const atM = stepM * (i + overM / (overM - nextM));
      if (nextM > 0) found.add(enteredM, Math.min(toM, atM));
      else enteredM = Math.max(fromM, atM);
    }
    overM = nextM;
  }
  if (overM <= 0) found.add(enteredM, toM);
}

/** Removes what lies within `halfM` of a segment: a convex shape, bounded by two discs and two sides. */
function removeTrack(
  { east, north }: Ray,
  segments: Float64Array,
  at: number,
  halfM: number,
  found: Stretches,
): void {
  const v0 = segments[at + 1] * east - segments[at] * north;
  const v1 = segments[at + 3] * east - segments[at + 2] * north;
  if (Math.min(v0, v1) >= halfM || Math.max(v0, v1) <= -halfM) return;
  const u0 = segments[at] * east + segments[at + 1] * north;
  const u1 = segments[at + 2] * east + segments[at + 3] * north;
  const perLength = halfM / Math.sqrt((u1 - u0) ** 2 + (v1 - v0) ** 2);
  let fromM = Infinity;
  let toM = -Infinity;
  for (let side = -1; side <= 1; side += 2) {
    const u = side < 0 ? u0 : u1;
    const v = side < 0 ? v0 : v1;
    if (Math.abs(v) < halfM) {
      const chordM = Math.sqrt(halfM * halfM - v * v);
      fromM = Math.min(fromM, u - chordM);
      toM = Math.max(toM, u + chordM);
    }
    const share = (v0 + side * perLength * (u1 - u0)) / (v0 - v1);
    if (share >= 0 && share <= 1) {
      const alongM = u0 + share * (u1 - u0) - side * perLength * (v1 - v0);
      fromM = Math.min(fromM, alongM);
      toM = Math.max(toM, alongM);
    }
  }
  found.remove(fromM, toM);
}
