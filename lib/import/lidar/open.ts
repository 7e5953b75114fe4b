import { checkFileSize } from '../../plan/limits';
import { aboutFile, msg, refuse, type Message } from '../../text/message';
import { round } from '../../text/numbers';
import { completeRule, noTops, readTops } from '../raster/canopy';
import { COARSE_M, nameOfUnit, UNITS_M } from '../raster/canopy-checks';
import { readCover, type CanopyMapReading } from '../raster/canopy-map';
import { ask, placeRaster, type Placement } from '../raster/placement';
import { sidecarText, type Affine } from '../raster/raster-file';
import {
  emptyReading,
  type CloudFacts,
  type ForestOptions,
  type ForestReading,
  type OpenedFile,
} from '../reading';
import { fileExtension } from '../signature';
import type { FileSet } from '../table';
import type { Progress } from '../tables/layer';
import { readGround, type DemOptions, type DemReading } from '../terrain/dem';
import { classNotes, WITHHELD } from './classes';
import { gridCloud, type Bounds } from './cloud-grid';
import { findGround } from './ground';
import { checkPointCount, readHeader } from './header';
import type { CloudFile } from './points';
import { buildSurfaces } from './surfaces';
import { readSystem } from './system';

/** Under this density, a crown gets too few points to show its top. */
const SPARSE_PER_M2 = 2;

const GROUND_NOTES: Record<CloudFacts['ground'], Message[]> = {
  classified: [],
  level: [msg('Its Z is height above the ground already, so it gives no terrain.')],
  estimated: [
    msg(
      'No point is classified as ground, so the ground was estimated from the lowest points. Heights may be metres off on slopes and under dense crowns, and it gives no terrain.',
    ),
  ],
};

/** Checks every header before any point is read, so that a refusal is quick. */
async function openTiles(set: FileSet) {
  const tiles = [set, ...(set.beside ?? [])].filter(({ name }) => fileExtension(name) !== '.prj');
  const files: CloudFile[] = [];
  for (const { name, bytes } of tiles) {
    const open = () => {
      checkFileSize(bytes.length);
      files.push({ name, bytes, header: readHeader(bytes) });
    };
    await (tiles.length > 1 ? aboutFile(name, open) : open());
  }
  checkPointCount(files.reduce((sum, { header }) => sum + header.points, 0));
  const [system, ...others] = await Promise.all(files.map(({ header }) => readSystem(header)));
  const odd = others.findIndex(({ crs, unitM }) => crs !== system.crs || unitM !== system.unitM);
  if (odd >= 0)
    refuse('{first} and {second} state different coordinate systems. Import them one at a time.', {
      first: files[0].name,
      second: files[odd + 1].name,
    });
  return { files, ...system, crs: system.crs ?? (sidecarText(set, '.prj') || undefined) };
}

function outlineOf({ min, max }: Bounds, { columns, rows }: { columns: number; rows: number }, crs?: string) {
  const transform: Affine = [min[0], (max[0] - min[0]) / columns, 0, max[1], 0, (min[1] - max[1]) / rows];
  return { columns, rows, transform, crs };
}

/** Reads the points once. The answers about units and place then turn them into heights. */
async function openCloud(set: FileSet, onProgress?: Progress) {
  const { files, crs, unitM: statedM } = await openTiles(set);
  const grid = await gridCloud(files, onProgress);
  const geocentric = /^GEOCCS|CS\s*\[\s*Cartesian\s*,\s*3/i.test(crs ?? '');
  return async (options: DemOptions) => {
    const fine = await placeRaster(outlineOf(grid, grid, crs), options);
    if ('question' in fine) {
      const message = msg(
        'It claims coordinates from the centre of the Earth, which cannot be right for a map. Its corner is at {x}; {y}. Give the EPSG code of its real coordinate system.',
        { x: Math.round(grid.min[0]), y: Math.round(grid.max[1]) },
      );
      return geocentric && !options.crs ? ask(message) : fine;
    }
    const acrossM = (grid.columns * fine.pixelM[0]) / (grid.max[0] - grid.min[0]);
    const inFeet = Math.abs(acrossM / UNITS_M.ft - 1) < 0.01;
    const givenM = options.heightUnit ? UNITS_M[options.heightUnit] : statedM;
    const unitM = givenM ?? (inFeet ? UNITS_M.ft : 1);
    const { ground, groundM } = findGround(grid, fine.pixelM, unitM);
    const surfaces = buildSurfaces(grid, groundM, fine.pixelM, unitM);
    const notes = [...GROUND_NOTES[ground]];
    if (inFeet && !givenM)
      notes.push(msg('The file gives no height unit. Z was read in feet, like X and Y.'));
    if (surfaces.tooHigh)
      notes.push(
        msg('Points left out for standing higher than any tree: {count}.', { count: surfaces.tooHigh }),
      );
    const { points, classes, min, max } = grid;
    const cellsUsed = (grid.columns * grid.rows * grid.area) / ((max[0] - min[0]) * (max[1] - min[1]));
    const pointsPerM2 = Number((points / (cellsUsed * fine.pixelM[0] * fine.pixelM[1])).toPrecision(3));
    const tallestM = surfaces.heightsM.reduce((most, heightM) => (heightM > most ? heightM : most), 0);
    return {
      ...surfaces,
      placement: (await placeRaster(outlineOf(grid, surfaces, crs), options)) as Placement,
      facts: { points, classes, min, max, pointsPerM2, ground, tallestM: round(tallestM, 2) },
      heightUnit: nameOfUnit(unitM),
      notes,
      canopyNotes: classNotes({ ...classes, [WITHHELD]: grid.withheld }, grid.asTrees),
    };
  };
}

/** The tree tops of a LAS, LAZ or COPC cloud, or of several tiles, with its canopy map and any terrain. */
export async function openCloudAsTrees(
  set: FileSet,
  onProgress?: Progress,
): Promise<OpenedFile<ForestOptions & DemOptions, ForestReading>> {
  const read = await openCloud(set, onProgress);
  return async (options) => {
    const rule = completeRule(options.canopyRule);
    const cloud = await read(options);
    if ('question' in cloud) return { ...noTops(rule), ...cloud };
    const { heightsM, groundM, placement, facts, heightUnit } = cloud;
    const notes = [...cloud.notes, ...cloud.canopyNotes];
    if (Math.max(...placement.pixelM) > COARSE_M)
      refuse(
        'Its points are too sparse, or its tiles too far apart, to show single trees. Read it as a canopy map, or choose fewer tiles.',
      );
    if (facts.pointsPerM2 < SPARSE_PER_M2)
      notes.push(
        msg('With {density} points per m², small trees are missed, and tops come out a little low.', {
          density: Number(facts.pointsPerM2.toPrecision(2)),
        }),
      );
    const canopyMap = readCover(heightsM, placement, undefined, []).heights;
    const elevation =
      facts.ground === 'classified' ? readGround(groundM, placement, undefined, []).elevation : undefined;
    return {
      ...readTops(heightsM, placement, rule, notes),
      heightUnit,
      cloud: { ...facts, canopyMap, elevation },
    };
  };
}

export async function openCloudAsCover(
  set: FileSet,
  onProgress?: Progress,
): Promise<OpenedFile<DemOptions, CanopyMapReading>> {
  const read = await openCloud(set, onProgress);
  return async (options) => {
    const cloud = await read(options);
    if ('question' in cloud) return { ...emptyReading(), ...cloud };
    return {
      ...readCover(cloud.heightsM, cloud.placement, options.within, [...cloud.notes, ...cloud.canopyNotes]),
      heightUnit: cloud.heightUnit,
    };
  };
}

export async function openCloudAsTerrain(
  set: FileSet,
  onProgress?: Progress,
): Promise<OpenedFile<DemOptions, DemReading>> {
  const read = await openCloud(set, onProgress);
  return async (options) => {
    const cloud = await read(options);
    if ('question' in cloud) return { ...emptyReading(), ...cloud };
    const { groundM, placement, facts, heightUnit, notes } = cloud;
    if (facts.ground === 'level')
      refuse(
        'Its Z is height above the ground, so it holds no terrain. Use the cloud from before it was normalised.',
      );
    if (facts.ground === 'estimated')
      refuse(
        'No point is classified as ground (class 2), so it gives no terrain. Classify it first, or use other terrain.',
      );
    return { ...readGround(groundM, placement, options.within, notes), heightUnit };
  };
}
