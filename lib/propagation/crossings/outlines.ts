import { boxReachM } from '../../geo/box';
import type { Point } from '../../geo/frame';
import { EPSILON_M } from '../ray';
import type { Sector } from '../sector/sector';
import { wedgeEdges } from '../sector/wedge';
import type { Polygon, Strip } from '../shapes';

/** A unit direction. */
export interface Heading {
  east: number;
  north: number;
}

/** Where the rays start. */
type Start = { eastM: number; northM: number };
type OnStretch = (fromM: number, toM: number, shape: number) => void;

/** East and north of the transmitter, of a segment's start and then its end. */
const SEGMENT = 4;

/** The segments of some lines, without those that no ray in the sector comes near at any distance. */
function collectSegments(lines: Point[][], { eastM, northM }: Start, sector?: Sector, nearM = 0): number[] {
  const normals = sector ? wedgeEdges(sector) : [];
  const kept: number[] = [];
  for (const line of lines) {
    for (let i = 1; i < line.length; i++) {
      const x0 = line[i - 1][0] - eastM;
      const y0 = line[i - 1][1] - northM;
      const x1 = line[i][0] - eastM;
      const y1 = line[i][1] - northM;
      const outside = ([east, north]: Point) =>
        Math.max(x0 * east + y0 * north, x1 * east + y1 * north) < -nearM - EPSILON_M;
      if (!normals.some(outside)) kept.push(x0, y0, x1, y1);
    }
  }
  return kept;
}

/** A polygon as seen from a transmitter. With a sector, it serves only rays inside that. */
class Outline {
  private readonly edges: number[];
  private readonly cutsM: number[] = [];

  constructor(rings: Point[][], from: Start, sector?: Sector) {
    this.edges = collectSegments(rings, from, sector);
  }

  /** The stretches of an endless ray that lie inside, nearest first. */
  eachStretch({ east, north }: Heading, visit: OnStretch, shape: number): void {
    const { edges, cutsM } = this;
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
    // An odd number of cuts means that the ray starts inside.
    for (let i = 1 - (count % 2); i < count; i += 2) visit(i ? cutsM[i - 1] : 0, cutsM[i], shape);
  }
}

/** A track, likewise. */
class TrackOutline {
  private readonly segments: number[];
  private readonly halfM: number;

  constructor({ line, widthM }: Strip, from: Start, sector?: Sector) {
    this.halfM = widthM / 2;
    this.segments = collectSegments([line], from, sector, this.halfM);
  }

  /** The stretches of a ray's line that lie on the track. They may overlap, or begin behind the transmitter. */
  eachStretch(heading: Heading, visit: OnStretch, shape: number): void {
    for (let at = 0; at < this.segments.length; at += SEGMENT) this.crossSegment(heading, at, visit, shape);
  }

  /** What lies within `halfM` of a segment is a convex shape, bounded by two discs and two sides. */
  private crossSegment({ east, north }: Heading, at: number, visit: OnStretch, shape: number): void {
    const { segments, halfM } = this;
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
    visit(fromM, toM, shape);
  }
}

/** Against rounding, in the test of whether a ray can meet a box. */
const BOX_MARGIN_M = 1;

/**
 * Polygons and tracks as seen from a transmitter. Only those whose box a ray meets are looked into, so the others cost
 * next to nothing. With a sector, it serves only rays inside that.
 */
export class OutlineSet<Shape extends Polygon | Strip> {
  readonly shapes: Shape[];
  private readonly seen = new Map<number, Outline | TrackOutline>();

  constructor(
    shapes: Shape[],
    private readonly from: Start,
    private readonly sector?: Sector,
  ) {
    const edges = sector && wedgeEdges(sector);
    this.shapes = edges
      ? shapes.filter(({ box }) =>
          edges.every((edge) => boxReachM(box, from.eastM, from.northM, ...edge) >= -BOX_MARGIN_M),
        )
      : shapes;
  }

  /** The stretches of a ray in each of `shapes` in turn. They may run past either of its ends. */
  eachStretch(heading: Heading, lengthM: number, visit: OnStretch): void {
    const { shapes } = this;
    const { east, north } = heading;
    const { eastM, northM } = this.from;
    for (let i = 0; i < shapes.length; i++) {
      const { box } = shapes[i];
      if (
        boxReachM(box, eastM, northM, -north, east) >= -BOX_MARGIN_M &&
        boxReachM(box, eastM, northM, north, -east) >= -BOX_MARGIN_M &&
        boxReachM(box, eastM, northM, east, north) >= -BOX_MARGIN_M &&
        boxReachM(box, eastM, northM, -east, -north) >= -BOX_MARGIN_M - lengthM
      )
        (this.seen.get(i) ?? this.see(i)).eachStretch(heading, visit, i);
    }
  }

  private see(index: number): Outline | TrackOutline {
    const shape: Polygon | Strip = this.shapes[index];
    const outline =
      'rings' in shape
        ? new Outline(shape.rings, this.from, this.sector)
        : new TrackOutline(shape, this.from, this.sector);
    this.seen.set(index, outline);
    return outline;
  }
}
