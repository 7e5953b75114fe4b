import { excerpt, msg } from '../../../text/message';
import { settledBy } from '../../answers';
import { DEGREE_UNITS, type ListOptions, type Reading } from '../../reading';
import type { Cell, Table } from '../../table';
import { filledCells } from '../cells';
import { chosenColumns, normaliseHeader } from '../headers';
import { isDegreesHeader, pairsOfColumns } from '../positions/coordinates';
import { Question } from '../question';
import { median } from '../sample';
import { meshOf } from './mesh';

/** No map grid counts this far in metres. */
const BEYOND_GRIDS = 2.1e7;

const isWhole = (cell: Cell) => /^\s*-?\d+(\.0)?\s*$/.test(String(cell));

function unitOf(table: Table, pair: number[], [x, y]: number[], options: ListOptions) {
  const words = normaliseHeader(table.headers[pair[1]]);
  const mesh = meshOf(table);
  if (/ (i|e 7)$/.test(words)) return '1e-7';
  if (/ e 6$/.test(words)) return '1e-6';
  if (options.crs || table.crs || (!mesh && Math.max(x, y) < BEYOND_GRIDS)) return undefined;
  if (x > 180e6 || y > 90e6) return '1e-7';
  if (mesh) return mesh === 'meshcore' ? '1e-6' : '1e-7';
  throw new Question(
    'units',
    settledBy(
      ['degreeUnit'],
      msg(
        '"{column}" holds whole numbers, so its latitudes lie near either {small}° or {large}°. Say which.',
        {
          column: excerpt(table.headers[pair[1]]),
          small: Math.round(y / 1e5) / 100,
          large: Math.round(y / 1e4) / 100,
        },
      ),
    ),
    DEGREE_UNITS.map((degreeUnit) => ({
      label: msg('near {degrees}°', { degrees: Math.round(100 * y * Number(degreeUnit)) / 100 }),
      options: { degreeUnit },
    })),
  );
}

/** The table with degrees in place of the whole numbers of 1e-7 or 1e-6 degrees in which radios keep positions. */
export function withWholeDegreesScaled(table: Table, options: ListOptions, reading: Reading): Table {
  const chosen = ['x', 'y'].flatMap((role) => chosenColumns(table, options, role) ?? []);
  const [pair, rival] = chosen.length === 2 ? [chosen] : pairsOfColumns(table);
  if (!pair || rival || !(options.degreeUnit || isDegreesHeader(table, pair[0]))) return table;
  const samples = pair.map((column) => filledCells(table, column).filter((cell) => Number(cell)));
  const sizes = samples.map((cells) => median(cells.map((cell) => Math.abs(Number(cell)))));
  if (!samples.flat().every(isWhole) || !(Math.max(...sizes) > 360)) return table;
  const unit = options.degreeUnit ?? unitOf(table, pair, sizes, options);
  if (!unit) return table;
  reading.warnings.push(
    settledBy(
      ['degreeUnit'],
      msg('The positions are whole numbers, and are read in steps of {unit} degrees.', { unit }),
    ),
  );
  const perDegree = unit === '1e-7' ? 1e7 : 1e6;
  const scaled = (cell: Cell, column: number) =>
    pair.includes(column) && isWhole(cell) ? Number(cell) / perDegree : cell;
  return { ...table, rows: table.rows.map((row) => ({ ...row, cells: row.cells.map(scaled) })) };
}
