import { Frame, type Box, type Point, type Position } from './frame';

/** GeoJSON rings: the outline, then any holes, each ending on its first corner. */
export type Rings = Position[][];

export const ringsToLocal = (rings: Rings, frame: Frame): Point[][] =>
  rings.map((ring) => ring.map((corner) => frame.toLocal(...corner)));

export function boxOf(points: Iterable<Point>): Box {
  const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of points) {
    if (x < box[0]) box[0] = x;
    if (y < box[1]) box[1] = y;
    if (x > box[2]) box[2] = x;
    if (y > box[3]) box[3] = y;
  }
  return box;
}

/** Positive when the ring runs anticlockwise. */
export function signedArea(ring: Point[]): number {
  const [x0, y0] = ring[0];
  let twice = 0;
  for (let i = 2; i < ring.length; i++)
    twice += (ring[i - 1][0] - x0) * (ring[i][1] - y0) - (ring[i][0] - x0) * (ring[i - 1][1] - y0);
  return twice / 2;
}

export function areaM2(rings: Rings): number {
  const [outline, ...holes] = ringsToLocal(rings, new Frame(rings[0][0])).map((ring) =>
    Math.abs(signedArea(ring)),
  );
  return Math.max(
    0,
    holes.reduce((left, hole) => left - hole, outline),
  );
}

/** A point-in-polygon test (even-odd) that files edges by northing, so that millions of points stay quick. */
export function insideTest(rings: Point[][]): (x: number, y: number) => boolean {
  const [west, south, east, north] = boxOf(rings.flat());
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
