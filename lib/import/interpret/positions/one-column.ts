import { parseAngle, type Angle } from '../../../geo/degrees';
import { excerpt, msg } from '../../../text/message';
import type { Reading, ReadOptions } from '../../reading';
import type { Cell, Row, Table } from '../../table';
import { addFeature, emptyShape, type Shape } from '../../tables/features';
import { readShape } from '../../tables/geojson/geometry';
import { readWkb } from '../../tables/wkb';
import { readWkt } from '../../tables/wkt';
import { cellText } from '../cells';
import { chosenColumns, normaliseHeader } from '../headers';
import { Question } from '../question';
import { takeSample } from '../sample';
import { anyOf, asWord } from '../vocabulary';
import { isDegreesHeader, pairsOfColumns } from './coordinates';

const POSITION = asWord(`${anyOf('position')}|lat\\w*|lon\\w*|x ?y`);
const LONGITUDE_FIRST = /^(?!.*lat.*(lon|lng)).*(lon|lng|\bx ?y\b)/;
const HEX_WKB = /^(?:\\x|0x)?(0[01](?:[\da-f]{2}){20,})$/i;
/** Where two numbers part: at a semicolon, a comma or a space, or after the letter of a hemisphere. */
const PARTINGS = [/\s*[;/|]\s*/, /\s*,\s+/, /(?<=\d.*[NS])\s+/i, /\s+/, /,/];
const SAMPLED_ROWS = 50;

type Geometry = Shape & { srid?: number };

function readGeometry(text: string): Geometry | undefined {
  const hex = HEX_WKB.exec(text)?.[1];
  try {
    if (hex) return readWkb(Uint8Array.from(hex.match(/../g)!, (pair) => parseInt(pair, 16)));
    return /^\{.*"coordinates"/s.test(text) ? readShape(JSON.parse(text)) : readWkt(text);
  } catch {
    return undefined;
  }
}

/** Two numbers or angles, in the order written. A third, the elevation, may follow. */
function readPair(text: string): Angle[] | undefined {
  if (text.length > 100) return undefined;
  const inner = text.replace(/^c?[([]\s*(.*?)\s*[)\]]$/, '$1');
  for (const parting of PARTINGS) {
    const parts = inner.split(parting);
    const angles = parts.map(parseAngle).filter((angle) => angle !== undefined);
    // Two whole numbers around a bare comma are one number with a decimal comma.
    const whole = /^[-+]?\d+,\d+$/.test(inner);
    if (parts.length > 1 && parts.length <= 3 && angles.length === parts.length && !whole) return angles;
  }
  return undefined;
}

/** Only degrees are written with so many decimals, or with a hemisphere. */
const looksLikeDegrees = (text: string) =>
  (text.match(/[.,]\d{4}/g)?.length ?? 0) > 1 || readPair(text)?.[1].axis !== undefined;

const isPosition = (text: string, named: boolean): boolean =>
  Boolean(readGeometry(text) ?? (!parseAngle(text) && (named || looksLikeDegrees(text)) && readPair(text)));

const sampleOf = ({ rows }: Table, column: number): string[] =>
  takeSample(rows)
    .map(({ cells }) => (typeof cells[column] === 'string' ? cellText(cells[column]) : ''))
    .filter(Boolean)
    .slice(0, SAMPLED_ROWS);

function holdsPositions(table: Table, column: number, chosen = false): boolean {
  const named = chosen || POSITION.test(normaliseHeader(table.headers[column]));
  const texts = sampleOf(table, column);
  return 2 * texts.filter((text) => isPosition(text, named)).length > texts.length;
}

/** The column that holds a whole position in each cell, if the table is to be placed by it. Points go before polygons. */
export function positionColumn(table: Table, options: ReadOptions): number | undefined {
  const { x, y } = options.columns ?? {};
  if (x || y) {
    const [column] = chosenColumns(table, options, x ? 'x' : 'y')!;
    return holdsPositions(table, column, true) && (!x || !y || x === y) ? column : undefined;
  }
  if (x === '' || table.rows.some(({ point, polygons, lines }) => point ?? polygons ?? lines))
    return undefined;
  const pairs = pairsOfColumns(table);
  if (
    pairs.length &&
    (options.crs || options.origin || pairs.some(([column]) => isDegreesHeader(table, column)))
  )
    return undefined;
  const found = table.headers.map((_, column) => column).filter((column) => holdsPositions(table, column));
  const ofPoints = found.filter((column) => !readGeometry(sampleOf(table, column)[0])?.polygons.length);
  // Beside x and y, it serves only if it saves asking for their coordinate system.
  return pairs.length
    ? ofPoints.find((column) =>
        sampleOf(table, column).some((text) => looksLikeDegrees(text) && !/\d{4}\./.test(text)),
      )
    : (ofPoints[0] ?? found[0]);
}

/** Whether the pairs of a column are written x first, and whether they are degrees. */
function orderOf(table: Table, column: number, reading: Reading) {
  const header = table.headers[column];
  const texts = sampleOf(table, column);
  const pairs = texts.map(readPair).filter((pair) => pair !== undefined);
  const most = (test: (pair: Angle[]) => boolean) => 2 * pairs.filter(test).length > pairs.length;
  const words = normaliseHeader(header);
  const degrees =
    most((pair) => pair.slice(0, 2).every((angle) => Math.abs(angle.degrees) <= 180)) &&
    (texts.some(looksLikeDegrees) || /lat/.test(words));
  // R writes a point as c(x, y).
  const xFirst =
    !degrees ||
    LONGITUDE_FIRST.test(words) ||
    texts[0].startsWith('c(') ||
    most(([first]) => Math.abs(first.degrees) > 90);
  if (pairs.length && !most(([first]) => first.axis !== undefined))
    reading.warnings.push(
      xFirst
        ? msg(
            '"{column}" is read as east or longitude, then north or latitude. Swap x and y if that is wrong.',
            { column: excerpt(header) },
          )
        : msg('"{column}" is read as latitude, then longitude. Swap x and y if that is wrong.', {
            column: excerpt(header),
          }),
    );
  return { xFirst, degrees: degrees && pairs.length > 0 };
}

function readCell(cell: Cell, xFirst: boolean): Geometry | undefined {
  const text = cellText(cell);
  const geometry = text ? readGeometry(text) : emptyShape();
  const pair = !geometry && readPair(text);
  if (!pair) return geometry;
  const [x, y] = (pair[0].axis ? pair[0].axis === 'longitude' : xFirst) ? pair : [pair[1], pair[0]];
  return { points: [[x.degrees, y.degrees]], polygons: [] };
}

/** The table with a column's "lat, lon" pairs, WKT, hex WKB or GeoJSON as its geometry. */
export function withGeometryFrom(table: Table, column: number, reading: Reading): Table {
  const { xFirst, degrees } = orderOf(table, column, reading);
  const rows: Row[] = [];
  const systems = new Set<number>();
  for (const row of table.rows) {
    const { number, cells, problem } = row;
    const shape = problem ? undefined : readCell(cells[column], xFirst);
    if (shape) addFeature(rows, number, cells, shape);
    else
      rows.push({
        number,
        cells,
        problem: problem ?? msg('"{text}" is not a position. Mend it.', { text: excerpt(cells[column]) }),
      });
    if (shape?.srid) systems.add(shape.srid);
  }
  if (systems.size > 1)
    throw new Question(
      'columns',
      msg('Its rows are in different coordinate systems: {codes}. Export them all in one.', {
        codes: [...systems].join(', '),
      }),
    );
  const [srid] = systems;
  reading.columns.x = reading.columns.y = table.headers[column];
  return { ...table, rows, crs: srid ? `EPSG:${srid}` : degrees ? 'EPSG:4326' : table.crs };
}
