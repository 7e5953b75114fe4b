import { blurred } from '../geo/blur';
import { Frame } from '../geo/frame';
import { latticePoint, type Lattice } from '../geo/lattice';
import { boundingBox, insideTest, ringsToLocal } from '../geo/polygon';
import type { GroundRaster } from '../geo/raster';
import { regrid } from '../import/raster/resample';
import { settle } from '../import/terrain/elevation';
import type { Plan } from '../plan/plan';
import type { HeldCanopy } from '../plan/world';
import { round } from '../text/numbers';
import { randomId } from '../threads/bulk';
import { withFittedEdges } from './edge-fit';

/** On an Amazon floodplain, taking 50 to 60 % of the vegetation's height off SRTM did best (doi:10.1002/wrcr.20412). */
const USUAL_SHARE = 0.6;
/** How far a source may smear the forest's edge to each side. The last is about SRTM's, and serves where no fit is plain. */
const BLURS_M = [0, 15, 30];
/** Edges are looked at over this length, which spans the smear and is short beside a hill. */
const LAG_M = 60;
/** A bend in the canopy of this much is an edge, and no mere crown. */
const EDGE_M = 8;
const MIN_EDGES = 6;
/** A fit is plain if it explains so much of the terrain's bends at the edges. */
const PLAIN = 0.6;
/** A share under this is none, if it is also surely nearer to none than to the usual one. */
const TRACE = 0.15;
/** Edges within about this distance are judged together, and count in full if they step by this much of the share. */
const [LOCAL_M, ENOUGH] = [200, 0.8];
/** Edges up to twice as far count for this much, so they decide only where there are no nearer ones. */
const FAR_WEIGHT = 0.05;

/** The forest's height in each cell: the canopy map's, NaN where that has none, or else that of the stands and clearings. */
function forestOn({ canopyMap, cover, stands, clearings }: Plan, lattice: Lattice): Float32Array {
  if (canopyMap) return regrid(canopyMap.heights, lattice).valuesM;
  const { columns, rows, cellM, firstColumn, firstRow } = lattice;
  const valuesM = new Float32Array(columns * rows).fill(cover?.heightM ?? 0);
  for (const { polygon, heightM } of [...stands, ...clearings.map((shape) => ({ ...shape, heightM: 0 }))]) {
    const rings = ringsToLocal(polygon, new Frame(lattice.origin));
    const inside = insideTest(rings);
    const [west, south, east, north] = boundingBox(rings[0]).map((m) => Math.floor(m / cellM));
    for (let row = Math.max(0, south - firstRow); row <= Math.min(rows - 1, north - firstRow); row++)
      for (
        let column = Math.max(0, west - firstColumn);
        column <= Math.min(columns - 1, east - firstColumn);
        column++
      )
        if (inside(...latticePoint(lattice, column + 0.5, row + 0.5)))
          valuesM[row * columns + column] = heightM;
  }
  return valuesM;
}

/** For each cell, the products of the forest's and the terrain's second differences, where the forest has an edge. */
function bendsAtEdges({ lattice, valuesM }: GroundRaster, forestM: Float32Array, edgeM = EDGE_M) {
  const { columns, rows, cellM } = lattice;
  const lag = Math.max(1, Math.round(LAG_M / cellM));
  const [xx, xy] = [0, 1].map(() => new Float32Array(valuesM.length));
  let [count, sumXx, sumXy, sumYy] = [0, 0, 0, 0];
  for (let row = lag; row < rows - lag; row++)
    for (let column = lag; column < columns - lag; column++)
      for (let axis = 0, at = row * columns + column; axis < 2; axis++) {
        const apart = axis ? lag * columns : lag;
        const x = forestM[at - apart] - 2 * forestM[at] + forestM[at + apart];
        const y = valuesM[at - apart] - 2 * valuesM[at] + valuesM[at + apart];
        if (Math.abs(x) < edgeM || Number.isNaN(y)) continue;
        count++;
        xx[at] += x * x;
        xy[at] += x * y;
        sumXx += x * x;
        sumXy += x * y;
        sumYy += y * y;
      }
  // Neighbouring cells see the same edge.
  return { xx, xy, sumXx, sumXy, sumYy, edges: count / lag ** 2 };
}

/** Regresses the terrain's bends on the forest's. Slopes drop out of both. */
function fitAtEdges(elevation: GroundRaster, forestM: Float32Array) {
  const { sumXx, sumXy, sumYy, edges } = bendsAtEdges(elevation, forestM);
  if (edges < MIN_EDGES) return { share: NaN, error: NaN, explained: 0 };
  const share = sumXy / sumXx;
  const error = Math.sqrt(Math.max(0, sumYy - share * sumXy) / sumXx / edges);
  return { share, error, explained: share > 0 ? (share * sumXy) / sumYy : 0 };
}

/** A mean that fades out at twice this distance. */
function softened(valuesM: Float32Array, lattice: Lattice, reachM: number): Float32Array {
  const reach = Math.round(reachM / lattice.cellM);
  return blurred(blurred(valuesM, lattice, reach), lattice, reach);
}

/** The bends of both, smoothed alike so that a fit does not depend on how sharp each source is. */
function softBends({ lattice, valuesM, bulkId }: GroundRaster, forestM: Float32Array) {
  const soft = (values: Float32Array) => softened(values, lattice, LAG_M / 2);
  const gaps = soft(valuesM.map((heightM) => Number(Number.isNaN(heightM))));
  const groundM = soft(valuesM).map((heightM, cell) => (gaps[cell] > 1e-6 ? NaN : heightM));
  return bendsAtEdges({ bulkId, lattice, valuesM: groundM }, soft(forestM), EDGE_M / 3);
}

/**
 * The forest with its edges smoothed away wherever the terrain does not step at them. A clearing that is newer than the
 * terrain has no pit, and lowering the ground around it would put its antenna on a hill that is not there.
 * Forest that is assumed in a gap of the canopy map comes off as it stands, and leaves the mapped land around it alone.
 */
function withSteppedEdges(forestM: Float32Array, elevation: GroundRaster, share: number): Float32Array {
  const unmapped = (cell: number) => Number.isNaN(elevation.valuesM[cell]);
  const { lattice } = elevation;
  const bends = softBends(elevation, forestM);
  const smoothed = (values: Float32Array) => softened(values, lattice, 2 * LOCAL_M);
  // An edge must be judged as far out as it is smoothed, or the ground would step where its verdict ends.
  const [xx, xy] = [bends.xx, bends.xy].map((products) => {
    const far = smoothed(products);
    return softened(products, lattice, LOCAL_M).map((near, cell) => near + FAR_WEIGHT * far[cell]);
  });
  const smoothM = smoothed(forestM.map((heightM, cell) => (unmapped(cell) ? NaN : heightM)));
  return forestM.map((heightM, cell) => {
    if (unmapped(cell)) return heightM;
    const stepped = Math.max(0, Math.min(1, xy[cell] / (xx[cell] + 1e-3) / (ENOUGH * share)));
    return smoothM[cell] + stepped * (heightM - smoothM[cell]);
  });
}

function measure(
  plan: Plan,
  mappedM: Float32Array,
  elevation: GroundRaster,
): HeldCanopy & { forestM: Float32Array } {
  const { lattice } = elevation;
  const sharpM = mappedM.map((heightM) => (Number.isNaN(heightM) ? (plan.cover?.heightM ?? 0) : heightM));
  const blursM = [...new Set(BLURS_M.map((m) => Math.round(m / lattice.cellM)))].map((reach) =>
    blurred(sharpM, lattice, reach),
  );
  // A blur reaches whole cells, so a smear that lies between two is tried as their mean.
  const tries = blursM
    .flatMap((forestM, i) =>
      i ? [forestM.map((m, cell) => (m + blursM[i - 1][cell]) / 2), forestM] : [forestM],
    )
    .map((forestM) => ({ forestM, ...fitAtEdges(elevation, forestM) }));
  const best = tries.reduce((one, other) => (other.explained > one.explained ? other : one));
  const { forestM, share, error } = tries.at(-1)!;
  const surface = plan.terrain?.fetched?.surface ?? 'bare';
  if (surface === 'bare') {
    const stepped = best.explained >= PLAIN && best.share > USUAL_SHARE / 2;
    return { share: 0, reason: stepped ? 'bare-stepped' : 'bare', forestM };
  }
  if (share < TRACE && share + 2 * error < USUAL_SHARE / 2) return { share: 0, reason: 'no-step', forestM };
  if (best.explained >= PLAIN) {
    const { sumXx, sumXy } = softBends(elevation, sharpM);
    // Either fit can run high, and too much would lift an antenna out of its clearing.
    const measured = Math.min(best.share, sumXy / sumXx || best.share);
    return { share: Math.max(0, Math.min(1, round(measured, 2))), reason: 'measured', forestM: best.forestM };
  }
  if (surface === 'maybe-bare') return { share: 0, reason: 'bare', forestM };
  return plan.canopyMap
    ? { share: USUAL_SHARE, reason: 'usual', forestM }
    : { share: 0, reason: 'unmapped', forestM };
}

/** How much of the plan's forest its terrain holds. Files count as bare ground. A share that the user gave is taken off as it is. */
export function findHeldCanopy(plan: Plan): HeldCanopy | undefined {
  const { terrain, groundFix: { canopyShare: chosen } = {} } = plan;
  if (!terrain || !(terrain.fetched || chosen)) return undefined;
  const mappedM = forestOn(plan, terrain.elevation.lattice);
  // The rim of a gap in the canopy map is no edge of the forest.
  const elevation = {
    ...terrain.elevation,
    valuesM: terrain.elevation.valuesM.map((heightM, cell) => (Number.isNaN(mappedM[cell]) ? NaN : heightM)),
  };
  const { forestM, ...found } = measure(plan, mappedM, elevation);
  if (!(chosen ?? found.share)) return found;
  const valuesM = chosen
    ? forestM
    : withFittedEdges(withSteppedEdges(forestM, elevation, found.share), elevation, found.share);
  const heights = { bulkId: randomId(), lattice: elevation.lattice, valuesM };
  settle(heights, 2);
  return { ...found, heights };
}
