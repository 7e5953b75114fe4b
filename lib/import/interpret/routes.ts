import simplify from 'simplify-js';
import { roundPosition } from '../../geo/clip';
import { Frame, type Position } from '../../geo/frame';
import { lineLengthM } from '../../geo/line';
import { boundingBox } from '../../geo/polygon';
import type { Route } from '../../plan/plan';
import { msg } from '../../text/message';
import type { OpenedFile, Reading, ReadOptions } from '../reading';
import type { NamedBytes, Row, Table } from '../table';
import { openLayers } from '../tables/open';
import { namesIn } from './names';
import { locate, locateLines, withoutZeros } from './positions/locate';
import { hasPositions, isTrail, openSource, type Interpreter } from './source';

export interface Routes {
  routes: Route[];
}

/** A line, and the row that it begins in. */
type Piece = Pick<Route, 'name' | 'line'> & { row: number };

/** A corner is dropped if the line then moves by less than this. */
const TOLERANCE_M = 1;

export const isOfLine = ({ lines, trail }: Row): boolean => Boolean(lines ?? trail);

function simplified(line: Position[]): Position[] {
  const frame = new Frame(line[0]);
  const points = line.map((position) => {
    const [x, y] = frame.toLocal(...position);
    return { x, y, position };
  });
  return (simplify(points, TOLERANCE_M, true) as typeof points).map(({ position }) =>
    roundPosition(position),
  );
}

/** A map holds one road as many pieces. Two of the same name become one where they alone meet end to end. */
function joined(pieces: Piece[]): Piece[] {
  const keyOf = (name: string | undefined, end: Position) => `${roundPosition(end)} ${name}`;
  const meeting = new Map<string, Piece[]>();
  for (const piece of pieces)
    for (const end of [piece.line[0], piece.line.at(-1)!]) {
      const key = keyOf(piece.name, end);
      meeting.set(key, [...(meeting.get(key) ?? []), piece]);
    }
  const left = new Set(pieces);
  function extend(name: string | undefined, line: Position[]): Position[] {
    for (;;) {
      const key = keyOf(name, line.at(-1)!);
      const next = meeting.get(key)!.length === 2 && meeting.get(key)!.find((each) => left.has(each));
      if (!next) return line;
      left.delete(next);
      const onward = keyOf(name, next.line[0]) === key ? next.line : next.line.toReversed();
      for (const corner of onward.slice(1)) line.push(corner);
    }
  }
  return pieces.flatMap((piece) => {
    if (!left.delete(piece)) return [];
    const { name, line } = piece;
    return { ...piece, line: extend(name, extend(name, [...line]).reverse()).reverse() };
  });
}

/** Joins points in their order: each stretch of a GPS track by itself, or else all of them. */
async function followPoints(table: Table, options: ReadOptions, reading: Reading): Promise<Piece[]> {
  const pieces = new Map<Row['trail'], Piece>();
  for (const { index, position } of withoutZeros(await locate(table, options, reading), table, reading)) {
    const { trail, number: row } = table.rows[index];
    if (!pieces.has(trail)) pieces.set(trail, { name: trail?.name, line: [], row });
    pieces.get(trail)!.line.push(position);
  }
  if (pieces.has(undefined))
    reading.warnings.push(msg('It holds points and no line, so they are joined in the order of the file.'));
  return [...pieces.values()];
}

async function readLines(table: Table, options: ReadOptions, reading: Reading): Promise<Piece[]> {
  const lines = { ...table, rows: table.rows.filter(isOfLine) };
  for (const { number, problem = msg('It is not a line.') } of table.rows.filter((row) => !isOfLine(row)))
    reading.skipped.push({ row: number, reason: problem });
  const nameAt = namesIn(lines, options, reading);
  return (await locateLines(lines, options, reading)).map(({ index, line }) => ({
    name: nameAt(index),
    line,
    row: lines.rows[index].number,
  }));
}

/** The lines of a table or, if it has none, its points in their order. */
export async function readRoutes(table: Table, options: ReadOptions, reading: Reading): Promise<Route[]> {
  const read = table.rows.some(({ lines }) => lines) ? readLines : followPoints;
  const pieces = (await read(table, options, reading)).filter(({ line, row }) => {
    const isLong = line.length > 1 && lineLengthM(line) > 0;
    if (!isLong) reading.skipped.push({ row, reason: msg('Its line has no length.') });
    return isLong;
  });
  return joined(pieces).map(({ name, line }) => ({ ...(name && { name }), line: simplified(line) }));
}

const ROUTES: Interpreter<ReadOptions, Routes> = {
  empty: () => ({ routes: [] }),
  takesLines: true,
  // Of two layers with the same lines, the larger is a whole file and the other one of its folders.
  suits: (table) =>
    table.rows.some(isOfLine)
      ? 1 + table.rows.filter(isOfLine).length + 1e-7 * table.rows.length
      : Number(hasPositions(table)),
  async read(table, options, reading) {
    if (table.rows.every(({ polygons }) => polygons)) return;
    reading.routes = await readRoutes(table, options, reading);
    if (reading.routes.length) reading.bbox = boundingBox(reading.routes.flatMap(({ line }) => line));
  },
};

/** Opens a file of roads, trails, rivers or flights. */
export const openRoutes = (
  files: NamedBytes[],
  onProgress?: (share: number) => void,
): Promise<OpenedFile<ReadOptions, Reading & Routes>> => openSource(files, ROUTES, onProgress);

/** Whether a file holds nothing but lines and GPS tracks. */
export async function looksLikeRoutes(files: NamedBytes[]): Promise<boolean> {
  const layers = await openLayers(files);
  for (const layer of layers)
    if (layer.geometry !== 'line' && !(isTrail(layer.name) && (await layer.read()).rows.every(isOfLine)))
      return false;
  return layers.length > 0;
}
