import { Frame, type Point, type Position } from './frame';

/** A line on the ground, with the distance of each corner along it. */
export class MeasuredLine {
  readonly lengthM: number;
  private readonly frame: Frame;
  private readonly points: Point[];
  private readonly startsM = [0];

  constructor(private readonly corners: Position[]) {
    const frame = (this.frame = new Frame(corners[0]));
    const points = (this.points = corners.map((corner) => frame.toLocal(...corner)));
    for (let i = 1; i < points.length; i++)
      this.startsM.push(
        this.startsM[i - 1] + Math.hypot(points[i][0] - points[i - 1][0], points[i][1] - points[i - 1][1]),
      );
    this.lengthM = this.startsM.at(-1)!;
  }

  positionAt(alongM: number): Position {
    const { points, startsM } = this;
    const i = this.legAt(alongM);
    const share = (alongM - startsM[i]) / (startsM[i + 1] - startsM[i] || 1);
    const [[x0, y0], [x1, y1]] = [points[i], points[i + 1]];
    return this.frame.toPosition(x0 + share * (x1 - x0), y0 + share * (y1 - y0));
  }

  /** The part between two distances. */
  slice(fromM: number, toM: number): Position[] {
    const between = this.corners.slice(this.legAt(fromM) + 1, this.legAt(toM) + 1);
    return [this.positionAt(fromM), ...between, this.positionAt(toM)];
  }

  /** Both ends, and even steps of at most this length between them. */
  stepsM(longestM: number): number[] {
    const steps = Math.max(1, Math.ceil(this.lengthM / longestM));
    return Array.from({ length: steps + 1 }, (_, i) => (i * this.lengthM) / steps);
  }

  /** The spot on it that lies nearest to a position, and how far that is. */
  nearest(position: Position): { alongM: number; awayM: number } {
    const { points, startsM } = this;
    const [x, y] = this.frame.toLocal(...position);
    let [alongM, awayM2] = [0, Infinity];
    for (let i = 1; i < points.length; i++) {
      const [from, to] = [points[i - 1], points[i]];
      const share = nearestShare(x, y, from, to);
      const offM2 =
        (from[0] + share * (to[0] - from[0]) - x) ** 2 + (from[1] + share * (to[1] - from[1]) - y) ** 2;
      if (offM2 >= awayM2) continue;
      awayM2 = offM2;
      alongM = startsM[i - 1] + share * (startsM[i] - startsM[i - 1]);
    }
    return { alongM, awayM: Math.sqrt(awayM2) };
  }

  /** The number of the corner before a distance. */
  private legAt(alongM: number): number {
    let [low, high] = [0, this.startsM.length - 2];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.startsM[middle] <= alongM) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}

/** How far from its start to its end a segment comes nearest to a point: from 0 to 1. */
export function nearestShare(x: number, y: number, from: Point, to: Point): number {
  const dx = to[0] - from[0];
  const dy = to[1] - from[1];
  return Math.max(0, Math.min(1, ((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy || 1)));
}

export const lineLengthM = (corners: Position[]): number => new MeasuredLine(corners).lengthM;
