import { aboutFile, refuse } from '../../text/message';
import type { Progress } from '../tables/layer';
import { classesOfTrees, Footprints, GROUND, naturesOf, presumedTrees, WATER, WITHHELD } from './classes';
import { refuseDamagedCloud, type Triple } from './header';
import { PointReader, type CloudFile } from './points';

/** Three arrays of so many cells take 200 MB. */
const MAX_CELLS = 16e6;
/** Points that pass a header's bounds by this many times their size are garbage. Less may be a stale header. */
const WILD = 20;

export interface Bounds {
  min: Triple;
  max: Triple;
}

/** A cloud in cells that span its bounds exactly, from the north row down, in the file's units. NaN where no point fell. */
export interface CloudGrid extends Bounds {
  columns: number;
  rows: number;
  /** The highest point that may be a tree. −Infinity where there is only ground, water or a building. */
  top: Float32Array;
  lowest: Float32Array;
  /** The lowest point of ground or water. */
  ground: Float32Array;
  classes: Record<number, number>;
  withheld: number;
  footprints: Footprints;
  /** The doubtful classes that count as trees. */
  asTrees: number[];
  points: number;
  tiles: Bounds[];
  /** The sum of the tiles' boxes. */
  area: number;
}

const sizeOf = ({ min, max }: Bounds, axis: number) => max[axis] - min[axis];
const areaOf = (bounds: Bounds) => sizeOf(bounds, 0) * sizeOf(bounds, 1);

const joined = (all: Bounds[]): Bounds => ({
  min: [0, 1, 2].map((axis) => Math.min(...all.map(({ min }) => min[axis]))) as Triple,
  max: [0, 1, 2].map((axis) => Math.max(...all.map(({ max }) => max[axis]))) as Triple,
});

function emptyGrid(tiles: Bounds[], points: number, asTrees: number[]): CloudGrid {
  const bounds = joined(tiles);
  const area = Math.min(
    areaOf(bounds),
    tiles.reduce((sum, tile) => sum + areaOf(tile), 0),
  );
  // About a point to a cell, since the units may not be known yet.
  const cell = Math.sqrt(Math.max(area / points, areaOf(bounds) / MAX_CELLS));
  const usable = cell > 0 && cell < Infinity;
  const [columns, rows] = [0, 1].map((axis) =>
    usable ? Math.max(1, Math.min(MAX_CELLS / 100, Math.round(sizeOf(bounds, axis) / cell))) : 1,
  );
  const [top, lowest, ground] = [0, 1, 2].map(() => new Float32Array(columns * rows).fill(NaN));
  const census = { classes: {}, withheld: 0, footprints: new Footprints(columns, rows), asTrees };
  return { ...bounds, columns, rows, top, lowest, ground, ...census, points, tiles, area };
}

/** Adds a file's points to the grid, and gives their true bounds. Noise does not count. */
async function addPoints(
  grid: CloudGrid,
  file: CloudFile,
  reader: PointReader,
  onBatch: (count: number) => void,
) {
  const { columns, rows, top, lowest, ground, footprints } = grid;
  const natures = naturesOf(grid.asTrees);
  const [west, north, perX, perY] = [
    grid.min[0],
    grid.max[1],
    columns / sizeOf(grid, 0),
    rows / sizeOf(grid, 1),
  ];
  const counts = new Float64Array(WITHHELD + 1);
  const box = Float64Array.of(Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity);
  function visit(x: number, y: number, z: number, kind: number): void {
    counts[kind]++;
    const nature = natures[kind];
    if (nature === 'noise') return;
    if (x < box[0]) box[0] = x;
    if (y < box[1]) box[1] = y;
    if (z < box[2]) box[2] = z;
    if (x > box[3]) box[3] = x;
    if (y > box[4]) box[4] = y;
    if (z > box[5]) box[5] = z;
    const column = Math.max(0, Math.min(columns - 1, (x - west) * perX)) | 0;
    const row = Math.max(0, Math.min(rows - 1, (north - y) * perY)) | 0;
    footprints.add(column, row, kind);
    if (nature === 'thin') return;
    const cell = row * columns + column;
    const low = kind === GROUND || kind === WATER;
    const built = nature === 'solid';
    if (low && !(ground[cell] <= z)) ground[cell] = z;
    if (!built && !(lowest[cell] <= z)) lowest[cell] = z;
    const tree = low || built ? -Infinity : z;
    if (!(top[cell] >= tree)) top[cell] = tree;
  }
  await reader.read(file, visit, onBatch);
  counts
    .subarray(0, WITHHELD)
    .forEach((count, kind) => count && (grid.classes[kind] = (grid.classes[kind] ?? 0) + count));
  grid.withheld += counts[WITHHELD];
  if (box[0] > box[3]) refuse('All its points are marked as noise or withheld. Check the export.');
  return { min: [...box.subarray(0, 3)] as Triple, max: [...box.subarray(3)] as Triple };
}

/** By how many times their size some bounds are passed, along an axis. */
const overshoot = (stated: Bounds, found: Bounds, axis: number): number =>
  Math.max(stated.min[axis] - found.min[axis], found.max[axis] - stated.max[axis]) / sizeOf(stated, axis);

/** Damage in compressed data throws all later points of a chunk far away, and raises no error. */
function checkBounds({ header }: CloudFile, found: Bounds): void {
  const stated = [0, 1, 2].every((axis) => sizeOf(header, axis) > 0);
  const most = header.compressed ? 0.01 : WILD;
  if (stated && [0, 1].some((axis) => overshoot(header, found, axis) > most))
    refuse(
      'Some of its points lie outside the bounds that its header states, so it is damaged. Download it again, or have LAStools or PDAL write it anew.',
    );
  if (stated && header.compressed && overshoot(header, found, 2) > WILD) refuseDamagedCloud();
}

/** Reads the tiles of a cloud into one grid. Wrong bounds in a header take another pass, as does a misjudged class. */
export async function gridCloud(files: CloudFile[], onProgress?: Progress): Promise<CloudGrid> {
  const points = files.reduce((sum, { header }) => sum + header.points, 0);
  const reader = new PointReader();
  async function pass(tiles: Bounds[], asTrees: number[]) {
    const grid = emptyGrid(tiles, points, asTrees);
    const found: Bounds[] = [];
    let done = 0;
    for (const file of files) {
      const read = async () => {
        found.push(await addPoints(grid, file, reader, (count) => onProgress?.((done += count) / points)));
        checkBounds(file, found.at(-1)!);
      };
      await (files.length > 1 ? aboutFile(file.name, read) : read());
    }
    return { grid, found };
  }
  const reserved = files.some(({ header }) => header.pointFormat < 6);
  const presumed = presumedTrees(reserved);
  const { grid, found } = await pass(
    files.map(({ header }) => header),
    presumed,
  );
  const whole = joined(found);
  if (!(areaOf(whole) > 0)) refuse('Its points cover no area. Check the export.');
  const cells = [grid.columns, grid.rows];
  const fits =
    [0, 1].every((axis) => overshoot(grid, whole, axis) * cells[axis] < 0.5) &&
    areaOf(grid) < 1.5 * areaOf(whole);
  const fitted = fits ? grid : (await pass(found, presumed)).grid;
  const asTrees = classesOfTrees(fitted.classes, fitted.footprints, reserved);
  const asPresumed = presumed.filter((kind) => fitted.classes[kind]).join() === asTrees.join();
  const result = asPresumed ? { ...fitted, asTrees } : (await pass(fitted.tiles, asTrees)).grid;
  [result.min[2], result.max[2]] = [whole.min[2], whole.max[2]];
  return result;
}
