import type { Position } from '../../geo/frame';
import { boundingBox } from '../../geo/polygon';
import { excerpt, msg } from '../../text/message';
import type { ListOptions, OpenedFile, Reading } from '../reading';
import type { NamedBytes, Table } from '../table';
import { isMissing } from './cells';
import { withUnitsJoined, type Sheet } from './lists/columns';
import { readHeights } from './lists/heights';
import { isRounded, meshOf } from './lists/mesh';
import { withWholeDegreesScaled } from './lists/whole-degrees';
import { namesIn } from './names';
import { AT_ZERO, locate, withoutZeros, type Located } from './positions/locate';
import { hasPositions, isTrail, openSource, type Interpreter } from './source';

export interface Points {
  /** `heightM` is above the ground. */
  points: { row: number; position: Position; name?: string; heightM?: number }[];
}

/** A radio with no fix says 0, 0, or nothing. It is left out by name. */
function withoutUnfixed(
  all: Located[],
  table: Table,
  reading: Reading,
  nameAt: ReturnType<typeof namesIn>,
): Located[] {
  const none = all.every(({ position }) => !position[0] && !position[1]);
  if (none)
    for (const { index } of all) reading.skipped.push({ row: table.rows[index].number, reason: AT_ZERO });
  const columns = [reading.columns.x, reading.columns.y].map((header) => table.headers.indexOf(header));
  const indexOfRow = new Map(
    reading.skipped.length ? table.rows.map(({ number }, index) => [number, index]) : [],
  );
  for (const skipped of reading.skipped) {
    const index = indexOfRow.get(skipped.row)!;
    const { cells, problem } = table.rows[index];
    const name =
      !problem && columns.every((column) => column >= 0 && isMissing(cells[column])) && nameAt(index);
    if (name) skipped.reason = msg('"{name}" has no position.', { name: excerpt(name) });
  }
  return none ? [] : withoutZeros(all, table, reading);
}

/** Reads the positions, names and heights of a list into `reading`, and gives what further columns are read from. */
export async function readPlaces(
  source: Table,
  options: ListOptions,
  reading: Reading & Points,
  of: Sheet['of'],
): Promise<Sheet> {
  const table = withWholeDegreesScaled(withUnitsJoined(source), options, reading);
  const nameAt = namesIn(table, options, reading);
  const located = withoutUnfixed(await locate(table, options, reading), table, reading, nameAt);
  const sheet = { table, options, reading, located, of };
  const heights = readHeights(sheet);
  reading.points = located.map(({ index, position }, place) => ({
    row: table.rows[index].number,
    position,
    name: nameAt(index),
    heightM: heights[place],
  }));
  const mesh = meshOf(table);
  const rounded = reading.points.filter(({ position }) => isRounded(position, mesh));
  if (rounded.length)
    reading.warnings.push(
      msg(
        'Positions that Meshtastic has rounded, which may be kilometres off: {count}. The first is in row {row}. Give their true places.',
        { count: rounded.length, row: rounded[0].row },
      ),
    );
  if (located.length) reading.bbox = boundingBox(located.map(({ position }) => position));
  return sheet;
}

export const POINTS: Interpreter<ListOptions, Points> = {
  empty: () => ({ points: [] }),
  suits: (table, name) => (hasPositions(table) ? (isTrail(name) ? 1 : 2) : 0),
  read: async (table, options, reading) => void (await readPlaces(table, options, reading, 'receivers')),
};

/** Opens a file of places, such as targets. They keep the file's order, however far apart they lie. */
export const openPoints = (
  files: NamedBytes[],
  onProgress?: (share: number) => void,
): Promise<OpenedFile<ListOptions, Reading & Points>> => openSource(files, POINTS, onProgress);
