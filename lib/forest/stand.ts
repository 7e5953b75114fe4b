import { distanceM, Frame, RADIANS, snappedOrigin, type Point, type Position } from '../geo/frame';
import { areaM2, boundingBox, insideTest, ringsToLocal, type Rings } from '../geo/polygon';
import { round } from '../text/numbers';
import { HECTARE_M2 } from '../text/units';
import type { ForestKind } from './kinds';
import { normal, seededRandom } from './random';
import { TreeSetBuilder, type TreeSet } from './tree-set';

/** A forest given by its outline and averages. Its trees come from the seed. */
export interface Stand {
  name?: string;
  polygon: Rings;
  stemsPerHa: number;
  /** The mean. */
  diameterCm: number;
  /** The standard deviation of a log-normal spread. */
  diameterSpreadCm: number;
  heightM: number;
  /** In a scenario some years on. Without one, the cover's. */
  growthMPerYear?: number;
  seed: number;
  /** For the canopy model. Without one, see `standKind`. */
  forestKind?: ForestKind;
  /** Where its trees are laid out from. Without one, the tenth of a degree nearest to its first corner. */
  origin?: Position;
  /** Planted rows, this far apart. Without them the layout is natural. */
  rows?: { spacingM: number; bearingDeg: number };
}

/** A natural stand is tiled with squares that each hold this many trees at random. */
const TREES_PER_TILE = 4;

export const expectedTrees = (stand: Stand): number =>
  Math.round((areaM2(stand.polygon) / HECTARE_M2) * stand.stemsPerHa);

/** How far a stand's first corner may lie from its `origin`, so that the two share one flat map. */
export const MAX_ORIGIN_M = 100_000;

const layoutOrigin = ({ origin, polygon }: Stand): Position => origin ?? snappedOrigin(polygon[0][0]);

/** An edited stand whose trees stay where they stood. It gets an `origin` only if its first corner no longer gives that. */
export function keepTrees(before: Stand, after: Stand): Stand {
  const { origin: _, ...stand } = after;
  const origin = layoutOrigin(before);
  const needed = origin.join() !== layoutOrigin(stand).join();
  return needed && distanceM(origin, stand.polygon[0][0]) <= MAX_ORIGIN_M ? { ...stand, origin } : stand;
}

function tiling({ rows, stemsPerHa }: Stand) {
  const shareM2 = HECTARE_M2 / stemsPerHa;
  const sideM = Math.sqrt(shareM2 * TREES_PER_TILE);
  return rows
    ? { acrossM: rows.spacingM, alongM: shareM2 / rows.spacingM, trees: 1 }
    : { acrossM: sideM, alongM: sideM, trees: TREES_PER_TILE };
}

/** The span of x that a ring's edges cover between two northings. */
function spanBetween(ring: Point[], low: number, high: number): [number, number] {
  let [west, east] = [Infinity, -Infinity];
  for (let i = 1; i < ring.length; i++) {
    const [x0, y0] = ring[i - 1];
    const [x1, y1] = ring[i];
    if (Math.max(y0, y1) < low || Math.min(y0, y1) > high) continue;
    const xAt = (y: number, x: number) =>
      y0 === y1 ? x : x0 + ((x1 - x0) * (Math.min(high, Math.max(low, y)) - y0)) / (y1 - y0);
    west = Math.min(west, xAt(y0, x0), xAt(y1, x1));
    east = Math.max(east, xAt(y0, x0), xAt(y1, x1));
  }
  return [west, east];
}

/**
 * The stand's trees. Each tile draws from its own seed, so moving a corner leaves the other trees where
 * they stood. The order and number of draws is part of the file format.
 */
export function growStand(stand: Stand): TreeSet {
  const frame = new Frame(layoutOrigin(stand));
  const bearing = (stand.rows?.bearingDeg ?? 0) * RADIANS;
  const [sin, cos] = [Math.sin(bearing), Math.cos(bearing)];
  // Work with y along the rows and x across them.
  const rings = ringsToLocal(stand.polygon, frame).map((ring) =>
    ring.map(([x, y]): Point => [x * cos - y * sin, x * sin + y * cos]),
  );
  const inside = insideTest(rings);
  const [, south, , north] = boundingBox(rings[0]);
  const { acrossM, alongM, trees } = tiling(stand);
  const sigma = Math.sqrt(Math.log(1 + (stand.diameterSpreadCm / stand.diameterCm) ** 2));
  const builder = new TreeSetBuilder();
  for (let row = Math.floor(south / alongM); row * alongM <= north; row++) {
    const [west, east] = spanBetween(rings[0], row * alongM, (row + 1) * alongM);
    for (let column = Math.floor(west / acrossM); column * acrossM <= east; column++) {
      const random = seededRandom(stand.seed, row, column);
      for (let i = 0; i < trees; i++) {
        const x = (column + (stand.rows ? 0.5 : random())) * acrossM;
        const y = (row + (stand.rows ? 0.5 : random())) * alongM;
        const size = Math.exp(sigma * normal(random) - sigma ** 2 / 2);
        if (!inside(x, y)) continue;
        builder.add({
          position: frame.toPosition(x * cos + y * sin, y * cos - x * sin),
          diameterCm: Math.max(0.1, round(stand.diameterCm * size, 2)),
          heightM: stand.heightM,
        });
      }
    }
  }
  return builder.finish();
}
