import { distanceM, Frame, type Point, type Position } from '../../../geo/frame';
import type { Rings } from '../../../geo/polygon';
import { LIMITS, positionProblem } from '../../../plan/limits';
import { InputError, msg, type Message } from '../../../text/message';
import type { Reading, ReadOptions } from '../../reading';
import type { Row, Table } from '../../table';
import { median, quantiles, takeSample } from '../sample';
import { coordinatesIn, fromGeometry, isPlaceholder } from './coordinates';
import { choosePlacement, type Placement } from './placement';
import type { Coordinates } from './types';

const placeholderNote = (value: number) =>
  msg('Its position is {value}, {value}, which stands for none.', { value: String(value) });
export const AT_ZERO = placeholderNote(0);

export interface Located {
  /** The row's place in `Table.rows`. */
  index: number;
  position: Position;
}

const TOTALS = /^\s*((sub|grand )?tota(l|ls|is)( geral)?|sum|soma|mean|average|m[eé]dia)\s*:?\s*$/i;

/** A row of totals begins with its label. */
function isTotals({ cells }: Row): boolean {
  const label = cells.find((cell) => cell !== undefined && cell !== '');
  return typeof label === 'string' && TOTALS.test(label);
}

function toValidPosition({ toPosition }: Placement, x: number, y: number, index: number): Position | Message {
  try {
    const position = toPosition(x, y, index);
    if (position?.every(Number.isFinite)) return positionProblem(position) ?? position;
    return msg('Its position has no place in the coordinate system. Check the numbers, and any zone.');
  } catch (error) {
    if (error instanceof InputError) return error.detail;
    throw error;
  }
}

function noteColumns({ columns }: Coordinates, { headers }: Table, reading: Reading): void {
  if (columns) Object.assign(reading.columns, { x: headers[columns[0]], y: headers[columns[1]] });
}

function describe({ crs, warnings, coordinates }: Placement, table: Table, reading: Reading): void {
  reading.crs = crs;
  reading.warnings.push(...warnings);
  noteColumns(coordinates, table, reading);
}

/** In a plot, one or two stems may well stand on its corner. */
const MAX_ON_ORIGIN = 2;

/** Tells the rows that hold a placeholder. In degrees 0, 0 is a place, and is left to `withoutStrays`. */
function placeholderTest({ x, y, kind, polar }: Coordinates): (index: number) => boolean {
  const count = x.reduce((sum, value, i) => sum + Number(isPlaceholder(value, y[i])), 0);
  const zeroIsNone = kind === 'projected' || (kind === 'local' && !polar && count > MAX_ON_ORIGIN);
  return (i) => isPlaceholder(x[i], y[i]) && (zeroIsNone || x[i] !== 0);
}

/** The position of each row that has one. What was understood, and each row left out, goes into `reading`. */
export const locate = async (table: Table, options: ReadOptions, reading: Reading): Promise<Located[]> =>
  (await locateRows(table, options, reading)).located;

/** The same, with the coordinates that were used. */
export async function locateRows(table: Table, options: ReadOptions, reading: Reading) {
  const all = coordinatesIn(table, options);
  // So that a question about the coordinate system shows which columns it is about.
  noteColumns(all.find(({ kind }) => kind === 'projected') ?? all[0], table, reading);
  const placement = await choosePlacement(table, all, options);
  describe(placement, table, reading);
  const { coordinates } = placement;
  const { x, y, problems } = coordinates;
  const isNone = placeholderTest(coordinates);
  const located: Located[] = [];
  table.rows.forEach((row, index) => {
    const found =
      row.problem ??
      (!row.point && isTotals(row) ? msg('It is a row of totals.') : problems.get(index)) ??
      (isNone(index) ? placeholderNote(x[index]) : toValidPosition(placement, x[index], y[index], index));
    if (Array.isArray(found)) located.push({ index, position: found });
    else reading.skipped.push({ row: row.number, reason: found });
  });
  return { located, coordinates };
}

const placeCorner = (placement: Placement, [x, y]: Point, index: number, { swapAxes }: ReadOptions) =>
  swapAxes ? toValidPosition(placement, y, x, index) : toValidPosition(placement, x, y, index);

/** The polygons of each row, closed and on the Earth. */
export async function locatePolygons(table: Table, options: ReadOptions, reading: Reading) {
  const corners = fromGeometry(
    table,
    table.rows.map(({ polygons }) => polygons?.[0]?.[0]?.[0]),
    options,
  );
  const placement = await choosePlacement(table, [corners], options);
  describe(placement, table, reading);
  return table.rows.flatMap(({ number, polygons = [], problem }, index) => {
    const placed = polygons.map((rings) =>
      rings.map((ring) => {
        const isClosed = String(ring[0]) === String(ring.at(-1));
        return (isClosed ? ring : [...ring, ring[0]]).map((corner) =>
          placeCorner(placement, corner, index, options),
        );
      }),
    );
    const flat =
      !placed.length || placed.some((rings) => !rings.length || rings.some((ring) => ring.length < 4));
    const reason =
      problem ??
      (flat
        ? msg('It is not a polygon of three corners or more.')
        : placed.flat(2).find((corner): corner is Message => !Array.isArray(corner)));
    if (!reason) return (placed as Rings[]).map((polygon) => ({ index, polygon }));
    reading.skipped.push({ row: number, reason });
    return [];
  });
}

/** The lines of each row, on the Earth. */
export async function locateLines(table: Table, options: ReadOptions, reading: Reading) {
  const starts = table.rows.map(({ lines }) => lines?.[0]?.[0]);
  const placement = await choosePlacement(table, [fromGeometry(table, starts, options)], options);
  describe(placement, table, reading);
  return table.rows.flatMap(({ number, lines = [] }, index) => {
    const placed = lines.map((line) => line.map((corner) => placeCorner(placement, corner, index, options)));
    const reason = placed.flat().find((corner): corner is Message => !Array.isArray(corner));
    if (!reason) return (placed as Position[][]).map((line) => ({ index, line }));
    reading.skipped.push({ row: number, reason });
    return [];
  });
}

const isAtZero = ({ position }: Located) => !position[0] && !position[1];

/** Leaves out the rows at 0°, 0°, however many they are, unless the others lie around that place too. */
export function withoutZeros(located: Located[], table: Table, reading: Reading): Located[] {
  const zeros = located.filter(isAtZero);
  const others = zeros.length ? located.filter((each) => !isAtZero(each)) : [];
  if (!others.length || others.some(({ position }) => distanceM([0, 0], position) < LIMITS.spreadM))
    return located;
  for (const { index } of zeros) reading.skipped.push({ row: table.rows[index].number, reason: AT_ZERO });
  return others;
}

/** For things that lie together: leaves out a few rows that are absurdly far from the rest, and warns of nearer strays. */
export function withoutStrays(all: Located[], table: Table, reading: Reading): Located[] {
  const located = withoutZeros(all, table, reading);
  if (located.length < 3) return located;
  const some = takeSample(located);
  const frame = new Frame([
    median(some.map(({ position }) => position[0])),
    median(some.map(({ position }) => position[1])),
  ]);
  const awayM = ({ position }: Located) => {
    const [eastM, northM] = frame.toLocal(position[0], position[1]);
    return Math.sqrt(eastM * eastM + northM * northM);
  };
  const usualM = quantiles(some.map(awayM))(located.length < 20 ? 0.5 : 0.9);
  const strays = located.filter((each) => awayM(each) > Math.max(2000, 20 * usualM));
  const absurd = strays.filter((each) => awayM(each) > Math.max(LIMITS.spreadM, 100 * usualM));
  // Many rows far away are a second site.
  const dropped = new Set(absurd.length <= Math.max(1, located.length / 100) ? absurd : []);
  const place = (each: Located) => ({
    row: table.rows[each.index].number,
    km: Math.round(awayM(each) / 1000),
  });
  for (const each of dropped) {
    const { row, km } = place(each);
    reading.skipped.push({
      row,
      reason: msg('It lies {km} km from the rest. Check its coordinates.', { km }),
    });
  }
  const kept = strays.filter((each) => !dropped.has(each));
  if (kept.length)
    reading.warnings.push(
      msg('Rows far from the rest: {count}. The first is row {row}, {km} km away. Check their coordinates.', {
        count: kept.length,
        ...place(kept[0]),
      }),
    );
  return dropped.size ? located.filter((each) => !dropped.has(each)) : located;
}
