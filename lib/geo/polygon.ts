import { everyNth } from '../lists/thin';
import { Frame, longitudeNear, type Box, type Point, type Position } from './frame';

/** GeoJSON rings: the outline, then any holes, each ending on its first corner. */
export type Rings = Position[][];

export const ringsToLocal = (rings: Rings, frame: Frame): Point[][] =>
  rings.map((ring) => ring.map((corner) => frame.toLocal(...corner)));

/** Of plain numbers, whether metres or degrees. */
export function boundingBox(points: Point[]): Box {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    if (x < west) west = x;
    if (x > east) east = x;
    if (y < south) south = y;
    if (y > north) north = y;
  }
  return [west, south, east, north];
}

/** A box of degrees around positions, which may run past ±180°. */
export const boxAround = (positions: Position[]): Box =>
  boundingBox(positions.map(([x, y]) => [longitudeNear(x, positions[0][0]), y]));

/** Positive when the ring runs anticlockwise. */
export function signedArea(ring: Point[]): number {
  const [x0, y0] = ring[0];
  let twice = 0;
  for (let i = 2; i < ring.length; i++)
    twice += (ring[i - 1][0] - x0) * (ring[i][1] - y0) - (ring[i][0] - x0) * (ring[i - 1][1] - y0);
  return twice / 2;
}

/** Where an east-west line enters and leaves the rings in turn, from west to east. */
export function cutsAt(rings: Point[][], y: number): number[] {
  const cuts: number[] = [];
  for (const ring of rings) {
    for (let i = 1; i < ring.length; i++) {
      const [from, to] = [ring[i - 1], ring[i]];
      if (from[1] <= y !== to[1] <= y)
        cuts.push(from[0] + ((to[0] - from[0]) * (y - from[1])) / (to[1] - from[1]));
    }
  }
  return cuts.sort((a, b) => a - b);
}

/** The length of an east-west line that lies inside the rings. */
const widthAt = (rings: Point[][], y: number): number =>
  cutsAt(rings, y).reduce((sum, x, i) => sum + (i % 2 ? x : -x), 0);

const EVEN_STRIPS = 64;
const MAX_CORNER_STRIPS = 1024;

/**
 * The area that `insideTest` accepts, summed in strips. The shoelace formula would give a bow tie no
 * area, and so hide its trees from the limit. Exact for a valid polygon of up to 1,024 corners.
 */
export function areaM2(rings: Rings): number {
  const local = ringsToLocal(rings, new Frame(rings[0][0]));
  const corners = local.flat();
  const [, south, , north] = boundingBox(corners);
  const levels = [
    ...everyNth(corners, MAX_CORNER_STRIPS).map(([, y]) => y),
    ...Array.from({ length: EVEN_STRIPS + 1 }, (_, i) => south + ((north - south) * i) / EVEN_STRIPS),
  ].sort((a, b) => a - b);
  return levels
    .slice(1)
    .reduce((sum, y, i) => sum + (y - levels[i]) * widthAt(local, (y + levels[i]) / 2), 0);
}

/** A point-in-polygon test (even-odd) that files edges by northing, so that millions of points stay quick. */
export function insideTest(rings: Point[][]): (x: number, y: number) => boolean {
  const [west, south, east, north] = boundingBox(rings.flat());
  const count = Math.min(4096, rings.flat().length);
  const bandOf = (y: number) => Math.min(count - 1, Math.floor(((y - south) / (north - south || 1)) * count));
  const bands = Array.from({ length: count }, (): number[] => []);
  for (const ring of rings) {
    for (let i = 1; i < ring.length; i++) {
      const [low, high] = ring[i - 1][1] < ring[i][1] ? [ring[i - 1], ring[i]] : [ring[i], ring[i - 1]];
      for (let band = bandOf(low[1]); band <= bandOf(high[1]); band++) bands[band].push(...low, ...high);
    }
  }
  return (x, y) => {
    if (!(x >= west && x <= east && y >= south && y <= north)) return false;
    const edges = bands[bandOf(y)];
    let inside = false;
    for (let i = 0; i < edges.length; i += 4) {
      const lowY = edges[i + 1],
        highY = edges[i + 3];
      if (lowY <= y && y < highY && x < edges[i] + ((edges[i + 2] - edges[i]) * (y - lowY)) / (highY - lowY))
        inside = !inside;
    }
    return inside;
  };
}

/** The box that holds the box of each. */
export const jointBox = (things: { box: Box }[]): Box =>
  boundingBox(
    things.flatMap(({ box: [west, south, east, north] }): Point[] => [
      [west, south],
      [east, north],
    ]),
  );
