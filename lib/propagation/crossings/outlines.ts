import { boxReachM } from '../../geo/box';
import type { Point } from '../../geo/frame';
import type { PathSetup } from '../path-setup';
import { EPSILON_M } from '../ray';
import type { Sector } from '../sector/sector';
import { wedgeEdges } from '../sector/wedge';
import {
  BOX,
  packBoxes,
  SEGMENT,
  type Heading,
  type PackedShapes,
  type Polygon,
  type Strip,
} from '../shapes';
import { Chord } from './chord';

/** Where the rays start. */
type Start = Pick<PathSetup, 'eastM' | 'northM'>;

/** Against rounding, in the test of whether a ray can meet a box. */
const BOX_MARGIN_M = 1;

/** Without the shapes, and the segments of the others, that no ray in the sector comes near at any distance. */
function inSector(
  all: PackedShapes,
  shapes: (Polygon | Strip)[],
  { eastM, northM }: Start,
  sector: Sector,
  asideM: number,
) {
  const normals = wedgeEdges(sector);
  const kept = shapes.flatMap((shape, index) => {
    if (normals.some((normal) => boxReachM(shape.box, eastM, northM, ...normal) < -BOX_MARGIN_M - asideM))
      return [];
    const segments = all.segments[index];
    const nearM = all.boxes[BOX * index + 4] + asideM;
    const near: number[] = [];
    for (let at = 0; at < segments.length; at += SEGMENT) {
      const reachM = (end: number, [east, north]: Point) =>
        (segments[end] - eastM) * east + (segments[end + 1] - northM) * north;
      if (
        normals.every((normal) => Math.max(reachM(at, normal), reachM(at + 2, normal)) >= -nearM - EPSILON_M)
      )
        near.push(segments[at], segments[at + 1], segments[at + 2], segments[at + 3]);
    }
    return near.length ? { index, segments: Float64Array.from(near) } : [];
  });
  return {
    indices: kept.map(({ index }) => index),
    boxes: packBoxes(kept.map(({ index }) => shapes[index])),
    segments: kept.map(({ segments }) => segments),
  };
}

/**
 * Polygons and tracks as seen from a transmitter. Only those whose box a ray meets are looked into, so the others cost
 * next to nothing. With a sector, it serves only rays inside that.
 */
export class OutlineSet {
  readonly empty: boolean;
  /** Those of the latest ray. */
  readonly stretches: number[] = [];
  private size = 0;
  private readonly packed: PackedShapes & { indices?: number[] };
  private readonly eastM: number;
  private readonly northM: number;
  private readonly cutsM: number[] = [];

  private readonly chord = new Chord();
  /** The indices in `packed` of the shapes whose box the latest ray came near. */
  private readonly met: number[] = [];
  private metCount = 0;

  /** `asideM` is how far to the side of a ray `eachBeside` looks. */
  constructor(
    shapes: (Polygon | Strip)[],
    setup: PathSetup,
    sector?: Sector,
    private readonly asideM = 0,
  ) {
    const all = setup.workspace.packed(shapes);
    this.packed = sector ? inSector(all, shapes, setup, sector, asideM) : all;
    this.empty = !this.packed.segments.length;
    this.eastM = setup.eastM;
    this.northM = setup.northM;
  }

  /**
   * Finds the stretches of a ray in each shape in turn, and gives how many numbers of `stretches` they fill. They may run
   * past either of its ends, and on a track they may overlap.
   */
  cross({ east, north }: Heading, lengthM: number): number {
    this.size = this.metCount = 0;
    const { eastM, northM } = this;
    const { boxes, segments, indices } = this.packed;
    const acrossX = Math.abs(east);
    const acrossY = Math.abs(north);
    for (let i = 0; i < segments.length; i++) {
      const x = boxes[BOX * i] - eastM;
      const y = boxes[BOX * i + 1] - northM;
      const halfX = boxes[BOX * i + 2] + BOX_MARGIN_M;
      const halfY = boxes[BOX * i + 3] + BOX_MARGIN_M;
      if (Math.abs(y * east - x * north) > halfX * acrossY + halfY * acrossX + this.asideM) continue;
      if (Math.abs(x * east + y * north - lengthM / 2) > halfX * acrossX + halfY * acrossY + lengthM / 2)
        continue;
      this.met[this.metCount++] = i;
      const index = indices ? indices[i] : i;
      const halfM = boxes[BOX * i + 4];
      if (halfM)
        for (let at = 0; at < segments[i].length; at += SEGMENT)
          this.crossTrack(segments[i], at, halfM, east, north, index);
      else this.crossPolygon(segments[i], east, north, index);
    }
    return this.size;
  }

  get anyBeside(): boolean {
    return this.metCount > 0;
  }

  /** Visits the shapes that may come within `asideM` of the latest ray, the topmost first. `halfM` is 0 for a polygon. */
  eachBeside(visit: (shape: number, segments: Float64Array, halfM: number) => void): void {
    const { boxes, segments, indices } = this.packed;
    for (let k = this.metCount - 1; k >= 0; k--) {
      const i = this.met[k];
      visit(indices ? indices[i] : i, segments[i], boxes[BOX * i + 4]);
    }
  }

  private add(fromM: number, toM: number, shape: number): void {
    this.stretches[this.size++] = fromM;
    this.stretches[this.size++] = toM;
    this.stretches[this.size++] = shape;
  }

  /** The stretches of an endless ray that lie inside, nearest first. */
  private crossPolygon(edges: Float64Array, east: number, north: number, shape: number): void {
    const { eastM, northM, cutsM } = this;
    let count = 0;
    for (let at = 0; at < edges.length; at += SEGMENT) {
      const x0 = edges[at] - eastM;
      const y0 = edges[at + 1] - northM;
      const x1 = edges[at + 2] - eastM;
      const y1 = edges[at + 3] - northM;
      const fromAside = y0 * east - x0 * north;
      const toAside = y1 * east - x1 * north;
      if (fromAside > 0 === toAside > 0) continue;
      const alongM = (y1 * x0 - y0 * x1) / (toAside - fromAside);
      if (alongM <= 0) continue;
      let i = count++;
      for (; i > 0 && cutsM[i - 1] > alongM; i--) cutsM[i] = cutsM[i - 1];
      cutsM[i] = alongM;
    }
    // An odd number of cuts means that the ray starts inside.
    for (let i = 1 - (count % 2); i < count; i += 2) this.add(i ? cutsM[i - 1] : 0, cutsM[i], shape);
  }

  private crossTrack(
    segments: Float64Array,
    at: number,
    halfM: number,
    east: number,
    north: number,
    shape: number,
  ): void {
    const x0 = segments[at] - this.eastM;
    const y0 = segments[at + 1] - this.northM;
    const x1 = segments[at + 2] - this.eastM;
    const y1 = segments[at + 3] - this.northM;
    const v0 = y0 * east - x0 * north;
    const v1 = y1 * east - x1 * north;
    const { chord } = this;
    if (chord.cut(x0 * east + y0 * north, v0, x1 * east + y1 * north, v1, halfM))
      this.add(chord.fromM, chord.toM, shape);
  }
}
