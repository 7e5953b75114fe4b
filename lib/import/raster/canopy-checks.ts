import { msg, refuse, type Message } from '../../text/message';
import { HEIGHT_UNITS, type ForestOptions } from '../reading';
import { refuseNoData } from './height-notes';
import type { Placement } from './placement';

export const UNITS_M = { m: 1, dm: 0.1, cm: 0.01, ft: 0.3048 };
/** The tallest trees known stand about 116 m. */
export const TALLEST_M = 120;
/** Whatever its unit, a value this low is an undeclared code for no data, such as -9999. */
export const LOWEST = -999;

/** The range of the values without outliers, and how bumpy the higher ones are over 3 m, as a share of the highest. */
export function survey(values: Float32Array, { columns, pixelM }: Pick<Placement, 'columns' | 'pixelM'>) {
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

/** Settles the unit of the heights, and refuses what cannot be a canopy seen tree by tree. */
export function checkCanopy(
  values: Float32Array,
  placement: Placement,
  fileUnitM: number | undefined,
  chosen: ForestOptions['heightUnit'],
) {
  const warnings: Message[] = [];
  const size = Number(Math.max(...placement.pixelM).toPrecision(2));
  if (size > 5)
    refuse(
      'Its pixels are {size} m wide, too coarse to show single trees. Use a raster of 2 m or finer, or draw a stand over the area.',
      { size },
    );
  if (size > 2)
    warnings.push(
      msg('Pixels of {size} m blur neighbouring crowns together, so many trees are missed.', { size }),
    );
  const { low, high, roughness } = survey(values, placement);
  const statedM = chosen ? UNITS_M[chosen] : fileUnitM;
  const unitM = statedM ?? (high <= TALLEST_M ? 1 : high <= 800 ? 0.1 : 0.01);
  const smooth = roughness < 0.02;
  const range = { low: Math.round(low), high: Math.round(high) };
  const aloft = low > high / 2 && (statedM ? low * statedM : low) > 60;
  if (aloft || (smooth && !statedM && unitM !== 1))
    refuse(
      'Its values run from {low} to {high} and look like elevations, not heights above the ground. Subtract the terrain from the surface first; if they are tree heights, give their unit.',
      range,
    );
  if (high * unitM > TALLEST_M)
    refuse(
      'Its values reach {height} m, taller than any tree. Choose another height unit, or subtract the terrain if they are elevations.',
      { height: Math.round(high * unitM) },
    );
  const heightUnit = HEIGHT_UNITS.find((unit) => Math.abs(UNITS_M[unit] / unitM - 1) < 1e-4);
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
  if (smooth || low > high / 2)
    warnings.push(
      msg(
        'The raster is very smooth or has no gaps. If it shows terrain or a surface, not heights above the ground, these trees are false.',
      ),
    );
  return { unitM, heightUnit, warnings };
}
