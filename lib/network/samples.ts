import { Frame, type Box, type Point } from '../geo/frame';
import { cellCentre, latticeAround, type Lattice } from '../geo/lattice';
import { areaM2, boundingBox, cutsAt, insideTest, ringsToLocal } from '../geo/polygon';
import type { Radio } from '../land/ends';
import { listenerAt, type ResolvedPlan } from '../land/resolve';
import { everyNth } from '../lists/thin';
import type { Area, Receiver } from '../plan/plan';

const MAX_CELLS = 250_000;
const AREA_SAMPLES = 100;
const MAX_CORNERS = 60;

/** Cells of a size that puts about `count` in `coveredM2` of the box. */
export function latticeOver(frame: Frame, box: Box, count: number, coveredM2 = Infinity): Lattice {
  const [wideM, highM] = [box[2] - box[0], box[3] - box[1]];
  const cellM = Math.max(
    0.5,
    Math.sqrt(Math.min(coveredM2, wideM * highM) / count),
    Math.sqrt((wideM * highM) / MAX_CELLS),
    (wideM + highM) / 4096,
  );
  return latticeAround(box, frame.origin, cellM);
}

export const cellCentres = (lattice: Lattice): Point[] =>
  Array.from({ length: lattice.columns * lattice.rows }, (_, i) => cellCentre(lattice, i));

/** The point of a polygon at the middle of its widest east-west chord, of a few tried. */
function pointWithin(rings: Point[][]): Point[] {
  const [, south, , north] = boundingBox(rings.flat());
  const chords = [0.5, 0.25, 0.75].flatMap((share) => {
    const y = south + share * (north - south);
    const cuts = cutsAt(rings, y);
    return cuts.flatMap((x, i) =>
      i % 2 ? [{ wideM: Math.round(x - cuts[i - 1]), point: [(x + cuts[i - 1]) / 2, y] as Point }] : [],
    );
  });
  return chords
    .sort((a, b) => b.wideM - a.wideM)
    .slice(0, 1)
    .map(({ point }) => point);
}

/** About `count` points spread evenly over some areas, with at least one in each. */
export function sampleAreas(areas: Area[], frame: Frame, count: number) {
  const polygons = areas.map(({ polygon }) => ringsToLocal(polygon, frame));
  const tests = polygons.map(insideTest);
  const inside = (point: Point) => tests.some((test) => test(...point));
  const coveredM2 = areas.reduce((sum, { polygon }) => sum + areaM2(polygon), 0);
  const lattice = latticeOver(frame, boundingBox(polygons.flat(2)), count, coveredM2);
  const points = cellCentres(lattice).filter(inside);
  const missed = polygons.filter((_, i) => !points.some((point) => tests[i](...point)));
  return { lattice, inside, points: [...points, ...missed.flatMap(pointWithin)] };
}

/** An even lattice over the areas, and their corners: of a detailed outline, an even share. */
export function areaTargets(areas: Area[]): Receiver[] {
  if (!areas.length) return [];
  const frame = new Frame(areas[0].polygon[0][0]);
  const corners = areas.flatMap(({ polygon }) => polygon[0].slice(1));
  return [
    ...everyNth(corners, MAX_CORNERS),
    ...sampleAreas(areas, frame, AREA_SAMPLES).points.map((point) => frame.toPosition(...point)),
  ].map((position, i) => ({ id: `area-${i + 1}`, position }));
}

/** The plan's receiver at about `count` places, spread evenly over its area of interest. It must have one. */
export function listenersInArea(
  { areas, receiver }: Pick<ResolvedPlan, 'areas' | 'receiver'>,
  count: number,
): Radio[] {
  const frame = new Frame(areas[0].polygon[0][0]);
  return sampleAreas(areas, frame, count).points.map((point) =>
    listenerAt(receiver, { position: frame.toPosition(...point) }),
  );
}
