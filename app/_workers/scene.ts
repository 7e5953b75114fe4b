import { STRIDE } from '@/lib/forest/tree-set';
import { seededRandom } from '@/lib/forest/random';
import { DEGREE_M, type Box, type Position } from '@/lib/geo/frame';
import { cellCentre, cornersOf, latticeAround, latticePoint, type Lattice } from '@/lib/geo/lattice';
import { boundingBox } from '@/lib/geo/polygon';
import { bilinear, elevationReader } from '@/lib/geo/raster';
import type { Land } from '@/lib/land/land';
import { sampleCover } from '@/lib/land/forest-facts';
import type { ResolvedPlan } from '@/lib/land/resolve';
import { usesCover } from '@/lib/plan/models';
import { transfer } from '@/lib/threads/remote';
import { landAround, shownBox } from './cover-in-view';

/** The land as the model has it, in ground metres from the middle of `lattice`, and altitudes. */
export interface Scene {
  lattice: Lattice;
  /** NaN where it is not known. */
  groundM: Float32Array;
  /** For each cell: x, y, z, how brightly it is lit, and 1 if it is wooded. */
  vertices: Float32Array;
  triangles: Uint32Array;
  /** Each is x, y and z of its middle, its radius, and a tone from 0 to 1. Its top is that of its tree. */
  crowns: Float32Array;
  /** Of listed trees, while they are few: x, y, the foot, and the middle of the crown. */
  trunks: Float32Array;
}

const CELLS = 256;
/** The mass of the foliage reaches this share of the canopy's height, and crowns stand out of it. */
const MASS_SHARE = 0.7;
const CROWN_SPACING_M = 7;
const [MAX_LISTED, MAX_TRUNKS] = [40_000, 3000];
const LOWEST_TREE_M = 2;

function sampleGround(land: Land, lattice: Lattice): Float32Array {
  const heightsM = new Float32Array(lattice.columns * lattice.rows);
  const ground = land.scenery.bareGround();
  if (!ground) return heightsM;
  const elevationAt = elevationReader(ground);
  return heightsM.map((_, cell) => elevationAt(land.frame.toPosition(...cellCentre(lattice, cell))));
}

/** Lit from the north-west, as the flat map's hills are. Level ground gives 1. */
function lightOn(groundM: Float32Array, { columns, cellM }: Lattice, cell: number): number {
  const slope = (step: number) => (groundM[cell + step] - groundM[cell - step]) / (2 * cellM) || 0;
  const edge = cell % columns === 0 || cell % columns === columns - 1;
  const [east, north] = [edge ? 0 : slope(1), slope(columns)];
  return 0.45 + (0.55 * Math.max(0, 1 + 1.3 * (east - north))) / Math.hypot(1, east, north) ** 2;
}

function listTriangles(groundM: Float32Array, { columns, rows }: Lattice): Uint32Array {
  const corners: number[] = [];
  for (let row = 0; row < rows - 1; row++)
    for (let at = row * columns; at < (row + 1) * columns - 1; at++) {
      const above = at + columns;
      if (!Number.isNaN(groundM[at] + groundM[at + 1] + groundM[above] + groundM[above + 1]))
        corners.push(at, at + 1, above, at + 1, above + 1, above);
    }
  return Uint32Array.from(corners);
}

/** The square around a place, but no more than the plan has heights for. */
function chooseBox(land: Land, centre: Position, reachM: number): Box | undefined {
  const [x, y] = land.frame.toLocal(...centre);
  const lattice = land.scenery.bareGround()?.lattice;
  const known = lattice && boundingBox(cornersOf(lattice).map((corner) => land.frame.toLocal(...corner)));
  const box = [x - reachM, y - reachM, x + reachM, y + reachM].map((m, i) =>
    known ? Math.max(known[i % 2], Math.min(known[2 + (i % 2)], m)) : m,
  );
  return box[2] > box[0] && box[3] > box[1] ? (box as Box) : undefined;
}

/** The land within some distance of a place. Nothing if the plan's terrain lies elsewhere. */
export function buildScene(resolved: ResolvedPlan, centre: Position, reachM: number): Scene | undefined {
  const land = landAround(resolved, centre);
  const box = chooseBox(land, centre, reachM);
  if (!box) return undefined;
  const lattice = latticeAround(box, land.frame.origin, Math.max(box[2] - box[0], box[3] - box[1]) / CELLS);
  const { columns, rows, cellM } = lattice;
  const [[west, south], [middleX, middleY]] = [
    latticePoint(lattice, 0.5, 0.5),
    latticePoint(lattice, columns / 2, rows / 2),
  ];
  const groundM = sampleGround(land, lattice);
  const groundAt = (x: number, y: number) =>
    bilinear(groundM, columns, rows, (x - west) / cellM, (y - south) / cellM);
  const canopyM = usesCover(resolved.plan)
    ? sampleCover(land, lattice).valuesM
    : new Float32Array(groundM.length);
  const wooded = shownBox(resolved.plan, land.frame);
  const vertices = new Float32Array(5 * groundM.length);
  const [crowns, trunks]: number[][] = [[], []];
  const random = seededRandom(1);
  function addCrown(x: number, y: number, heightM: number, radiusM: number): number {
    const middleM = groundAt(x, y) + heightM - radiusM;
    if (!Number.isNaN(middleM)) crowns.push(x - middleX, y - middleY, middleM, radiusM, random());
    return middleM;
  }
  const every = Math.max(1, Math.round(CROWN_SPACING_M / cellM));
  groundM.forEach((heightM, cell) => {
    const [x, y] = cellCentre(lattice, cell);
    const tallM =
      x >= wooded[0] && y >= wooded[1] && x <= wooded[2] && y <= wooded[3] && canopyM[cell] >= LOWEST_TREE_M
        ? canopyM[cell]
        : 0;
    vertices.set(
      [
        x - middleX,
        y - middleY,
        heightM + MASS_SHARE * tallM || 0,
        lightOn(groundM, lattice, cell),
        Math.sign(tallM),
      ],
      5 * cell,
    );
    if (!tallM || (cell % columns) % every || Math.floor(cell / columns) % every) return;
    const [acrossM, upM] = [0, 1].map(() => 0.8 * every * cellM * (random() - 0.5));
    addCrown(x + acrossM, y + upM, tallM, Math.min(0.45 * tallM, (0.6 + 0.3 * random()) * every * cellM));
  });
  const near: [x: number, y: number, heightM: number][] = [];
  for (const { values } of land.standingTrees)
    for (let at = 0; at < values.length; at += STRIDE) {
      if (Math.abs(values[at + 1] - centre[1]) * DEGREE_M > reachM) continue;
      const [x, y] = land.frame.toLocal(values[at], values[at + 1]);
      if (!Number.isNaN(groundAt(x, y))) near.push([x, y, values[at + 3]]);
    }
  for (let i = 0; i < near.length; i += Math.ceil(near.length / MAX_LISTED)) {
    const [x, y, heightM] = near[i];
    const middleM = addCrown(x, y, heightM, Math.min(6, 0.16 * heightM));
    if (near.length <= MAX_TRUNKS) trunks.push(x - middleX, y - middleY, groundAt(x, y), middleM);
  }
  const arrays = {
    groundM,
    vertices,
    triangles: listTriangles(groundM, lattice),
    crowns: Float32Array.from(crowns),
    trunks: Float32Array.from(trunks),
  };
  return transfer(
    { lattice, ...arrays },
    Object.values(arrays).map(({ buffer }) => buffer),
  );
}
