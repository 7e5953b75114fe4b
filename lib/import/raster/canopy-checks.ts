import { msg, refuse, type Message } from '../../text/message';
import { HEIGHT_UNITS, type ForestOptions } from '../reading';
import type { FileSet } from '../table';
import { openRaster } from './open';
import { impossibleNote, refuseNoData } from './height-notes';
import type { Placement } from './placement';

export const UNITS_M = { m: 1, dm: 0.1, cm: 0.01, ft: 0.3048 };

export const nameOfUnit = (unitM: number) =>
  HEIGHT_UNITS.find((unit) => Math.abs(UNITS_M[unit] / unitM - 1) < 1e-4);

/** The tallest trees known stand about 116 m. */
export const TALLEST_M = 120;
/** Even a closed canopy dips below this somewhere. */
const HIGHEST_FLOOR_M = 35;
/** What surface models are called, in several languages. */
const SURFACE_NAME = /(^|[^a-z])(dsm|b?dom|mds|mns|nmpt)([^a-z]|$)/i;
/** Whatever its unit, a value this low is an undeclared code for no data, such as -9999. */
const LOWEST = -999;

/** The range of the values without outliers, and how bumpy the higher ones are over 3 m, as a share of the highest. */
export function measureRelief(
  values: Float32Array,
  { columns, pixelM }: Pick<Placement, 'columns' | 'pixelM'>,
) {
  const known = (value: number) => value > LOWEST;
  const count = values.reduce((sum, value) => sum + Number(known(value)), 0);
  if (!count) refuseNoData();
  const places: number[] = [];
  const step = Math.ceil(count / 200_000);
  for (let at = 0, n = 0; at < values.length; at++)
    if (known(values[at]) && n++ % step === 0) places.push(at);
  const sorted = Float32Array.from(places, (at) => values[at]).sort();
  const [low, high] = [0.01, 0.995].map((share) => sorted[Math.floor(share * sorted.length)]);
  const lag = Math.ceil(3 / pixelM[0]);
  const bends = places
    .filter((at) => values[at] > high / 4 && at % columns >= lag && (at % columns) + lag < columns)
    .map((at) => Math.abs(values[at - lag] - 2 * values[at] + values[at + lag]))
    .filter((bend) => bend < -LOWEST + high);
  return { low, high, roughness: bends.reduce((sum, bend) => sum + bend, 0) / bends.length / high };
}

/** Coarser pixels cannot show single trees. */
export const COARSE_M = 5;

/** Refuses a raster in which no tree tops can be found. */
export function checkPixelsShowTrees({ pixelM }: Placement): Message[] {
  const size = Number(Math.max(...pixelM).toPrecision(2));
  if (size > COARSE_M)
    refuse(
      'Its pixels are {size} m wide, too coarse to show single trees. Read it as a canopy map, or use a raster of 2 m or finer.',
      { size },
    );
  return size > 2
    ? [msg('Pixels of {size} m blur neighbouring crowns together, so many trees are missed.', { size })]
    : [];
}

/** Gives the heights in metres, and refuses what cannot be a canopy. `smoothNote` is for one that may be terrain. */
export function readCanopyHeights(
  values: Float32Array,
  placement: Placement,
  { unitM: fileUnitM, surfaceNamed }: { unitM?: number; surfaceNamed?: boolean },
  chosen: ForestOptions['heightUnit'],
  smoothNote: Message,
) {
  const warnings: Message[] = [];
  const { low, high, roughness } = measureRelief(values, placement);
  const statedM = chosen ? UNITS_M[chosen] : fileUnitM;
  const unitM = statedM ?? (high <= TALLEST_M ? 1 : high <= 800 ? 0.1 : 0.01);
  const smooth = roughness < 0.02;
  const range = { low: Math.round(low), high: Math.round(high) };
  const floorM = low * unitM;
  const aloft =
    (low > high / 2 && (statedM ? floorM : low) > 60) ||
    (!chosen && floorM > HIGHEST_FLOOR_M) ||
    (surfaceNamed && !chosen && floorM > 5);
  if (aloft && chosen)
    refuse(
      'Its values run from {low} to {high} and look like elevations, not heights above the ground. Subtract the terrain from the surface first.',
      range,
    );
  // Coarse ground is as rough as a canopy, and coarse canopies come in metres.
  const coarse = Math.max(...placement.pixelM) > COARSE_M;
  if (aloft || ((smooth || coarse) && !statedM && unitM !== 1))
    refuse(
      'Its values run from {low} to {high} and look like elevations, not heights above the ground. Subtract the terrain from the surface first; if they are tree heights, give their unit.',
      range,
    );
  if (high * unitM > TALLEST_M)
    refuse(
      'Its values reach {height} m, taller than any tree. Choose another height unit, or subtract the terrain if they are elevations.',
      { height: Math.round(high * unitM) },
    );
  const heightUnit = nameOfUnit(unitM);
  const height = Math.round(high * unitM * 10) / 10;
  if (!statedM)
    warnings.push(
      msg('The file gives no height unit. Read in {unit}, the canopy reaches about {height} m.', {
        unit: heightUnit ?? '',
        height,
      }),
    );
  if (height > 70 || height < 2)
    warnings.push(msg('A canopy of {height} m is unusual. Check the height unit.', { height }));
  if (smooth || low > high / 2 || (!coarse && floorM > HIGHEST_FLOOR_M / 3)) warnings.push(smoothNote);
  const heightsM = new Float32Array(values.length);
  let impossible = 0;
  for (let at = 0; at < values.length; at++) {
    const wrong = values[at] <= LOWEST || values[at] * unitM > TALLEST_M;
    if (wrong) impossible++;
    heightsM[at] = wrong ? NaN : Math.max(0, values[at] * unitM);
  }
  if (impossible) warnings.push(impossibleNote(impossible));
  return { heightsM, heightUnit, warnings };
}

export async function openCanopyRaster(file: FileSet, onProgress?: (fraction: number) => void) {
  const raster = await openRaster(file);
  if (raster.picture)
    refuse(
      'This is a colour picture, not a raster of heights. Export the canopy height model with its values, not as a rendered image.',
    );
  return {
    raster: { ...raster, surfaceNamed: SURFACE_NAME.test(file.name) },
    values: await raster.readBand(0, onProgress),
  };
}
