import { median, quantiles } from '../../import/interpret/sample';

/** The widest spike is this many pixels from its middle to its rim. Resampling spreads one bad sample over several. */
const MAX_REACH = 8;
/**
 * How far real rock can stand over all that is around it: so many metres times the root of its width, or so many widths
 * if that is more, and further where the ground is rough or is sea. The slenderest pillars come near that: Spider Rock is
 * 230 m tall and about 30 m wide. Removing a real one would make a link look better than it is, so a doubtful spike stays.
 */
const ROCK = { perRootM: 45, perWidth: 3, perRoughness: 4, inSeaM: 100 };

interface Pixels {
  columns: number;
  rows: number;
  pixelM: number;
}

/** The cells within so many pixels of one: those on the rim of that square, or those inside it. */
function* square({ columns, rows }: Pixels, cell: number, reach: number, rim: boolean): Generator<number> {
  const [x, y] = [cell % columns, Math.floor(cell / columns)];
  for (let row = Math.max(0, y - reach); row <= Math.min(rows - 1, y + reach); row++)
    for (let column = Math.max(0, x - reach); column <= Math.min(columns - 1, x + reach); column++)
      if ((Math.max(Math.abs(column - x), Math.abs(row - y)) === reach) === rim) yield row * columns + column;
}

/** The known heights on a rim, if they are most of it. */
function rimAround(heightsM: Float32Array, pixels: Pixels, cell: number, reach: number) {
  const known = [...square(pixels, cell, reach, true)]
    .map((at) => heightsM[at])
    .filter((heightM) => !Number.isNaN(heightM));
  if (known.length <= 4 * reach) return undefined;
  const [lowM, medianM, highM] = [0, 0.5, 1].map(quantiles(known));
  return { reach, lowM, highM, medianM };
}

type Rim = NonNullable<ReturnType<typeof rimAround>>;

/** The rim that a pixel stands furthest off, upwards or downwards, if that is more than rock can. */
function rimOfSpike(heightsM: Float32Array, pixels: Pixels, cell: number): Rim | undefined {
  const heightM = heightsM[cell];
  const column = cell % pixels.columns;
  let best: { rim?: Rim; offM: number } = { offM: 0 };
  for (let reach = 1; reach <= MAX_REACH; reach++) {
    const widthM = (2 * reach - 1) * pixels.pixelM;
    const rockM = Math.max(ROCK.perRootM * Math.sqrt(widthM), ROCK.perWidth * widthM);
    // Nearly every pixel is cleared by one glance at its rim.
    if (column >= reach && Math.abs(heightM - heightsM[cell - reach]) <= rockM) continue;
    if (column + reach < pixels.columns && Math.abs(heightM - heightsM[cell + reach]) <= rockM) continue;
    const rim = rimAround(heightsM, pixels, cell, reach);
    if (!rim) continue;
    const { lowM, highM, medianM } = rim;
    // Around a real summit the ground goes on falling.
    const fallM = Math.abs(medianM - (rimAround(heightsM, pixels, cell, reach + 1) ?? rim).medianM);
    const offM = Math.max(heightM - highM, lowM - heightM) - ROCK.perRoughness * (highM - lowM + fallM);
    const allowedM = rockM + (lowM <= 0 && heightM > 0 ? ROCK.inSeaM : 0);
    if (offM > allowedM && offM > best.offM) best = { rim, offM };
  }
  return best.rim;
}

/** Whether no pixel beside it lies higher, or none lower. */
function isExtreme(heightsM: Float32Array, columns: number, cell: number): boolean {
  const heightM = heightsM[cell];
  const [west, east] = [heightsM[cell - 1], heightsM[cell + 1]];
  const [north, south] = [heightsM[cell - columns], heightsM[cell + columns]];
  const higher = west > heightM || east > heightM || north > heightM || south > heightM;
  return !higher || !(west < heightM || east < heightM || north < heightM || south < heightM);
}

/** Levels the spikes and pits of a grid of heights, in place, to the median around them. Gives how many there were. */
export function removeSpikes(heightsM: Float32Array, pixels: Pixels): number {
  let count = 0;
  for (let cell = 0; cell < heightsM.length; cell++) {
    if (Number.isNaN(heightsM[cell]) || !isExtreme(heightsM, pixels.columns, cell)) continue;
    const rim = rimOfSpike(heightsM, pixels, cell);
    if (!rim) continue;
    count++;
    for (const at of square(pixels, cell, rim.reach, false))
      if (heightsM[at] < rim.lowM || heightsM[at] > rim.highM) heightsM[at] = rim.medianM;
  }
  return count;
}

/** Gives a lone pixel that is black, or of an impossible height, the median around it. */
export function fillLonePixels(heightsM: Float32Array, side: number): void {
  const pixels = { columns: side, rows: side, pixelM: 0 };
  if (!heightsM.includes(NaN)) return;
  const given = heightsM.slice();
  for (let cell = 0; cell < given.length; cell++) {
    if (!Number.isNaN(given[cell]) || (Number.isNaN(given[cell - 1]) && Number.isNaN(given[cell + 1])))
      continue;
    const around = [...square(pixels, cell, 1, true)].map((at) => given[at]);
    if (!around.includes(NaN)) heightsM[cell] = median(around);
  }
}
