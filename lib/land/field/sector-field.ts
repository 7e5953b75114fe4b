import type { Lattice } from '../../geo/lattice';
import type { Warp } from '../../geo/warp';
import { CrossingFinder } from '../../propagation/crossings/crossing-finder';
import { CrossingIndex } from '../../propagation/crossings/crossings';
import type { Forest } from '../../propagation/forest';
import { createModel } from '../../propagation/models';
import type { SampleLoss, SectorLosses } from '../../propagation/models/model';
import type { PathSettings, PathSetup } from '../../propagation/path-setup';
import { NO_ELEVATION } from '../../propagation/prediction';
import { Ray } from '../../propagation/ray';
import { findSpans, sampleSpans, type Samples, type Sector } from '../../propagation/sector/sector';
import type { Workspace } from '../../propagation/workspace';
import { findWarpedSpans, sampleWarpedSpans } from './warped-samples';

/** One sector of a field, as a thread is asked for it. Plain data. */
export interface SectorTask {
  forest: Forest;
  setup: PathSettings;
  window: Lattice;
  sector: Sector;
  /** False spares counting crossings. It must be true if the model needs them. */
  counted: boolean;
  /** Asks for the losses of the way back too. Only for a directional model. */
  withBack?: boolean;
  draft?: boolean;
  /** Pixels as large as the window's cells, to compute in their place. */
  warp?: Warp;
}

/** What the land does on the way to each cell in `spans`, in their order. The other arrays are as in a `Coverage`. */
export interface SectorField {
  spans: Int32Array;
  /** NaN where the path lacks elevation. */
  lossDb: Float64Array;
  backLossDb?: Float64Array;
  /** Only if they are counted. */
  treesCrossed?: Uint16Array;
  extrapolated: Uint8Array;
  forestDb?: Uint8Array;
  hillsDb?: Uint8Array;
}

const MAX_COUNTED = 0xffff;
const MAX_DB = 0xff;

/** The centres of a sector's cells. They are valid until the next call. */
export const sampleSector = (
  { window, warp }: Pick<SectorTask, 'window' | 'warp'>,
  setup: PathSetup,
  spans: Int32Array,
): Samples => (warp ? sampleWarpedSpans(warp, setup, spans) : sampleSpans(window, setup, spans));

/** NaN becomes 0. A comparison is far quicker than `Math.min`. */
function roundInto(wholes: Uint8Array, values: Float64Array, most: number): void {
  for (let i = 0; i < wholes.length; i++) wholes[i] = values[i] > most ? most : (values[i] + 0.5) | 0;
}

/** With no crossings to count, a model's losses say it all. */
function copyLosses(field: SectorField, losses: SectorLosses, onTerrain: boolean): void {
  const { treesCrossed, extrapolated, forestDb } = field;
  const { lossDb, treesDb, unlistedTrees } = losses;
  field.lossDb.set(lossDb);
  extrapolated.set(losses.extrapolated);
  if (forestDb) roundInto(forestDb, treesDb, MAX_DB);
  if (field.hillsDb && losses.hillsDb) roundInto(field.hillsDb, losses.hillsDb, MAX_DB);
  if (treesCrossed && unlistedTrees)
    for (let i = 0; i < lossDb.length; i++)
      treesCrossed[i] = Number.isNaN(lossDb[i]) ? 0 : Math.min(unlistedTrees[i] + 0.5, MAX_COUNTED);
  if (onTerrain)
    for (let i = 0; i < lossDb.length; i++) if (Number.isNaN(lossDb[i])) extrapolated[i] = NO_ELEVATION;
}

function followRays(
  field: SectorField,
  setup: PathSetup,
  { eastM, northM }: Samples,
  lossAt: SampleLoss,
  finder?: CrossingFinder,
): void {
  const ray = new Ray(setup, setup.rayWidthM);
  const { lossDb, backLossDb, treesCrossed, extrapolated, forestDb, hillsDb } = field;
  for (let i = 0; i < eastM.length; i++) {
    ray.aim(eastM[i], northM[i]);
    finder?.trace(ray);
    lossDb[i] = NaN;
    extrapolated[i] = NO_ELEVATION;
    if (Number.isNaN(ray.slope)) continue;
    const loss = lossAt(ray, i);
    if (Number.isNaN(loss.lossDb)) continue;
    lossDb[i] = loss.lossDb;
    if (treesCrossed) treesCrossed[i] = Math.min(ray.trees + (loss.unlistedTrees ?? 0) + 0.5, MAX_COUNTED);
    if (forestDb) forestDb[i] = Math.min(loss.treesDb + 0.5, MAX_DB);
    if (hillsDb) hillsDb[i] = (loss.hillsDb ?? 0) + 0.5;
    extrapolated[i] = loss.extrapolated;
    if (backLossDb) backLossDb[i] = ray.trees ? lossAt(ray.mirror(), i).lossDb : loss.lossDb;
  }
}

const readerOf =
  ({ lossDb, treesDb, hillsDb, extrapolated, unlistedTrees }: SectorLosses): SampleLoss =>
  (_, i) => ({
    lossDb: lossDb[i],
    treesDb: treesDb[i],
    hillsDb: hillsDb?.[i],
    extrapolated: extrapolated[i],
    unlistedTrees: unlistedTrees?.[i],
  });

export function computeSector(task: SectorTask, workspace: Workspace): SectorField {
  const { forest, window, sector, counted, withBack, draft, warp } = task;
  const setup = { ...task.setup, workspace };
  const spans = warp ? findWarpedSpans(warp, window.cellM, setup, sector) : findSpans(window, setup, sector);
  const samples = sampleSector(task, setup, spans);
  const size = samples.eastM.length;
  const field: SectorField = {
    spans,
    lossDb: new Float64Array(size),
    extrapolated: new Uint8Array(size),
    ...(withBack && { backLossDb: new Float64Array(size).fill(NaN) }),
    ...(counted && { treesCrossed: new Uint16Array(size) }),
    ...(forest.landscape && { forestDb: new Uint8Array(size) }),
    ...(forest.landscape && setup.terrain && { hillsDb: new Uint8Array(size) }),
  };
  const model = createModel(setup, forest);
  const losses =
    model.forSector?.(sector, samples, { cellM: window.cellM, counted, draft }) ??
    ((ray: Ray) => model.loss(ray));
  const finder =
    counted && forest.blocks.length
      ? new CrossingFinder(
          new CrossingIndex(forest.blocks, setup, sector, setup.rayWidthM / 2, size),
          workspace,
        )
      : undefined;
  if (typeof losses === 'function') followRays(field, setup, samples, losses, finder);
  else if (finder) followRays(field, setup, samples, readerOf(losses), finder);
  else copyLosses(field, losses, Boolean(setup.terrain));
  return field;
}
