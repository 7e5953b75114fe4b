import type { Point } from '../geo/frame';
import type { Way } from '../propagation/path';
import type { SideView } from './types';

/** The wave leaves and enters a forest at about 18°. */
const ESCAPE_SLOPE = 1 / 3;

/** A string pulled taut over points that are in order from left to right. */
function tautOver(points: Point[]): Point[] {
  const string: Point[] = [];
  for (const [x, y] of points) {
    for (; string.length > 1; string.pop()) {
      const [[x0, y0], [x1, y1]] = string.slice(-2);
      if ((y1 - y0) * (x - x0) > (y - y0) * (x1 - x0)) break;
    }
    string.push([x, y]);
  }
  return string;
}

/** The shortest line between the antennas that clears the hills and, on the way over, the tree tops. */
export function traceRoute(
  { ground, canopy, trunks, fromAltitudeM, toAltitudeM }: Omit<SideView, 'route' | 'rangeM'>,
  distanceM: number,
  way: Way,
): Point[] {
  const tops = (way === 'over' ? [...canopy, ...trunks.filter(({ counts }) => counts)] : []).map(
    ({ alongM, baseM, heightM }): Point => [
      alongM,
      Math.min(
        baseM + heightM,
        fromAltitudeM + ESCAPE_SLOPE * alongM,
        toAltitudeM + ESCAPE_SLOPE * (distanceM - alongM),
      ),
    ],
  );
  const obstacles = [...ground, ...tops]
    .filter(([alongM, altitudeM]) => alongM > 0 && alongM < distanceM && Number.isFinite(altitudeM))
    .sort((a, b) => a[0] - b[0]);
  return tautOver([[0, fromAltitudeM], ...obstacles, [distanceM, toAltitudeM]]);
}
