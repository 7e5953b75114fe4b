import { MAX_STEPS } from '../../cover/cover-kernel';
import type { Landscape } from '../../cover/landscape';
import { ProfilePainter } from '../../cover/profile-painter';
import { rateFinder } from '../../cover/rates';
import type { PathSetup } from '../../path-setup';
import type { Samples, Sector } from '../../sector/sector';
import { wedgeShape } from '../../sector/wedge';
import type { MapDetail } from '../model';

/** Within so many steps of the transmitter, the loss changes too quickly to interpolate. */
const FIRST_STEP = 4;
/** However large its cells, a finished map takes so many steps to its rim, or a quarter of them where all is even. */
const MIN_STEPS = 440;
/** It takes up to so many, where a longer step would cross more foliage than this. */
const DENSE = { steps: 900, stepDb: 4.6 };
/** However small its cells, it takes no steps shorter than this, nor more than so many in a raster's cell. */
const FINEST_M = 4;
const STEPS_PER_CELL = 3;
/** At the rim, radials lie so many steps apart. A shadow changes more slowly across them than along them. */
const STEPS_APART = 3.6;
/** Of every four radials one runs the whole way, one from a quarter of it, and two from half. */
const PASSES = [
  { first: 0, every: 4, from: 0, apart: 0 },
  { first: 2, every: 4, from: 1 / 4, apart: 2 },
  { first: 1, every: 2, from: 1 / 2, apart: 1 },
];

/** The size of the smallest thing that can change a result: 0 with any outline, and endless where all is even. */
function finestDetailM({ terrain }: PathSetup, landscape: Landscape): number {
  const { maps, inventories, drawn } = landscape;
  if (drawn.length) return 0;
  const rasters = [terrain?.elevation, ...maps, ...inventories.map(({ heights }) => heights)];
  return Math.min(...rasters.map((raster) => raster?.lattice.cellM ?? Infinity));
}

/** The length of a step, and the gap between radials at the rim. */
function chooseSpacing(radiusM: number, { cellM, draft }: MapDetail, detailM: number, dbPerM: number) {
  const even = detailM === Infinity;
  const denseM = Math.max(radiusM / DENSE.steps, DENSE.stepDb / dbPerM);
  const longestM = even ? radiusM / (MIN_STEPS / 4) : Math.min(radiusM / MIN_STEPS, denseM);
  const shortestM = Math.min(longestM, Math.max(FINEST_M, even ? 0 : detailM / STEPS_PER_CELL));
  const wantedM = draft ? cellM / 2 : Math.min(cellM, longestM);
  const stepM = Math.max(wantedM, shortestM, radiusM / (MAX_STEPS - 2));
  return { stepM, gapM: even ? Infinity : Math.max(stepM, STEPS_APART * Math.min(stepM, cellM)) };
}

/**
 * The canopy model without listed trunks, swept along radials and interpolated at the samples. A loss is infinite where
 * that cannot be done. With `plain`, the ground costs what P.1812 says and no more. The arrays are valid until the next call.
 */
export function sweep(
  setup: PathSetup,
  landscape: Landscape,
  sector: Sector,
  samples: Samples,
  detail: MapDetail,
  plain = false,
): Record<'lossDb' | 'treesDb' | 'overDb' | 'hillsDb' | 'unlistedTrees', Float64Array> {
  const { radiusM, innerM = 0 } = sector;
  const { axis, east, north, halfAngle } = wedgeShape(sector);
  const { stepM, gapM } = chooseSpacing(
    radiusM,
    detail,
    finestDetailM(setup, landscape),
    rateFinder(setup)().dbPerM,
  );
  const first = Math.max(FIRST_STEP, Math.floor(innerM / stepM));
  const last = Math.max(first + 1, Math.ceil(radiusM / stepM));
  const gaps = 4 * Math.max(1, Math.ceil((halfAngle * radiusM) / (2 * gapM)));

  const painter = new ProfilePainter(setup, landscape, { sector, closed: true });
  painter.setLink(plain);
  const { kernel } = painter;
  const { wasm, workspace, profile, link } = kernel;
  wasm.beginGrid(workspace, gaps + 1, first, last, stepM, detail.counted);
  for (const pass of PASSES) {
    for (let radial = pass.first; radial <= gaps; radial += pass.every) {
      const angle = axis + halfAngle * ((2 * radial) / gaps - 1);
      painter.paint({ east: Math.cos(angle), north: Math.sin(angle) }, last, stepM);
      wasm.sweepRadial(
        workspace,
        profile,
        link,
        radial,
        Math.max(first, Math.floor(pass.from * last)),
        pass.apart,
      );
    }
  }

  const count = samples.eastM.length;
  const columns = kernel.takeColumns(7, count);
  const [eastM, northM, lossDb, treesDb, overDb, hillsDb, unlistedTrees] = columns;
  eastM.set(samples.eastM);
  northM.set(samples.northM);
  const [eastAt, northAt, lossAt, treesAt, overAt, hillsAt, unlistedAt] = columns.map(
    ({ byteOffset }) => byteOffset,
  );
  wasm.readGrid(
    workspace,
    link,
    east,
    north,
    halfAngle,
    count,
    eastAt,
    northAt,
    lossAt,
    treesAt,
    overAt,
    hillsAt,
    unlistedAt,
  );
  return { lossDb, treesDb, overDb, hillsDb, unlistedTrees };
}
