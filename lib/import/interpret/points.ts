import type { Position } from '../../geo/frame';
import { meshtasticCellM } from '../../geo/meshtastic-grid';
import { boundingBox } from '../../geo/polygon';
import { RANGES } from '../../plan/limits';
import { msg } from '../../text/message';
import type { OpenedFile, Reading, ReadOptions } from '../reading';
import type { NamedBytes } from '../table';
import { chosenColumns, columnsLike } from './headers';
import { convertLengths, readWrittenLengths } from './lengths';
import { namesIn } from './names';
import { holdsNumbers } from './numbers';
import { locate } from './positions/locate';
import { hasPositions, isTrail, openSource, type Interpreter } from './source';

interface Points {
  /** `heightM` is above the ground. */
  points: { row: number; position: Position; name?: string; heightM?: number }[];
}

const ANTENNA_HEIGHT = {
  names: [
    /\b(antenn?a|mast|mastro) (height|altura)|\b(height|altura) (d[aeo] )?(antenn?a|mast|mastro)\b|\bagl\b/,
    /^(height|altura)( ?(m|ft|cm))?$/,
  ],
};

const MAST = { perMetre: 1, range: RANGES.antennaHeightM };

export const POINTS: Interpreter<ReadOptions, Points> = {
  empty: () => ({ points: [] }),
  suits: (table, name) => (hasPositions(table) ? (isTrail(name) ? 1 : 2) : 0),
  async read(table, options, reading) {
    const nameAt = namesIn(table, options, reading);
    const [column] =
      chosenColumns(table, options, 'height') ??
      columnsLike(table, ANTENNA_HEIGHT).filter((each) => holdsNumbers(table, each));
    if (column !== undefined) reading.columns.height = table.headers[column];
    const located = await locate(table, options, reading);
    const heights =
      column === undefined
        ? undefined
        : convertLengths(
            table,
            readWrittenLengths(table, column, located, MAST, options),
            located,
            MAST,
            { unit: 'm', answers: [] },
            reading,
          );
    reading.points = located.map(({ index, position }) => ({
      row: table.rows[index].number,
      position,
      name: nameAt(index),
      heightM: heights?.values[index] || undefined,
    }));
    const rounded = reading.points.filter(({ position }) => meshtasticCellM(position));
    if (rounded.length)
      reading.warnings.push(
        msg(
          'Positions that Meshtastic has rounded, which may be kilometres off: {count}. The first is in row {row}. Give their true places.',
          { count: rounded.length, row: rounded[0].row },
        ),
      );
    if (located.length) reading.bbox = boundingBox(located.map(({ position }) => position));
  },
};

/** Opens a file of places, such as receivers. They keep the file's order, however far apart they lie. */
export const openPoints = (
  files: NamedBytes[],
  onProgress?: (share: number) => void,
): Promise<OpenedFile<ReadOptions, Reading & Points>> => openSource(files, POINTS, onProgress);
