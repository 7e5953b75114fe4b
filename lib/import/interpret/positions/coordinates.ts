import { parseAngle } from '../../../geo/degrees';
import type { Point } from '../../../geo/frame';
import { excerpt, msg } from '../../../text/message';
import { settledBy } from '../../answers';
import type { ReadOptions } from '../../reading';
import type { Table } from '../../table';
import { cellText, filledCells } from '../cells';
import { chosenColumns, columnsLike, normaliseHeader, type Role } from '../headers';
import { coordinateProblem, holdsNumbers, readNumbers } from '../numbers';
import { Question } from '../question';
import { median, quantiles, takeSample } from '../sample';
import { METRES, unitInHeader } from '../units';
import { anyOf, asWord, EAST_AND_NORTH } from '../vocabulary';
import { polarColumns, readPolar } from './polar';
import type { Coordinates } from './types';

const NOT_DEGREES = /\b(err(or|o)?|acc(uracy)?|sd|ref|dir|hem\w*|name|nome)\b/;
const LONGITUDE: Role = {
  names: [/longitud|\b(gps|dec)?(long?|lng)(dd|dec|deg|dms|gms|wgs)?\b/, asWord(anyOf('longitude'))],
  not: NOT_DEGREES,
};
const LATITUDE: Role = {
  names: [/latitud|\b(gps|dec)?lat(dd|dec|deg|dms|gms|wgs)?\b/, asWord(anyOf('latitude'))],
  not: NOT_DEGREES,
};
/** Each finds the x word in a header, and gives the word that its partner has there. */
const PARTNERS: [RegExp, string][] = [
  [/\bx\b/, 'y'],
  [/easting/, 'northing'],
  [/\beast|east\b/, 'north'],
  [/(?<=utm|coord)l?este/, 'norte'],
  ...EAST_AND_NORTH,
  [/\bx|(?<!\bma)x\b/, 'y'],
  [/\b[el]\b|(?<=utm|coord)e\b|\be(?=utm|coord)/, 'n'],
  [/\be\b/, 's'],
];
/** No plot is this wide, and hardly a forest lies this near a map grid's origin. */
const PLOT_M = 20_000;

const holdsCoordinates = (table: Table, column: number) =>
  holdsNumbers(table, column) || filledCells(table, column).some((cell) => parseAngle(String(cell)));

/** The pairs of columns that may hold positions, by their headers, the likeliest first. */
export function pairsOfColumns(table: Table): [number, number][] {
  const [longitudes, latitudes] = [LONGITUDE, LATITUDE].map((role) => {
    const like = columnsLike(table, role);
    return like.length > 1 ? like.filter((column) => holdsCoordinates(table, column)) : like;
  });
  const words = table.headers.map(normaliseHeader);
  const pairs =
    longitudes.length === latitudes.length
      ? longitudes.map((x, i): [number, number] => [x, latitudes[i]])
      : [];
  for (const [word, partner] of PARTNERS)
    words.forEach((each, x) => {
      const y = word.test(each) ? words.indexOf(each.replace(word, partner)) : -1;
      if (y >= 0 && !pairs.flat().includes(x) && holdsCoordinates(table, x) && holdsCoordinates(table, y))
        pairs.push([x, y]);
    });
  return pairs.filter(([x, y]) => x !== y);
}

export const isDegreesHeader = (table: Table, column: number) =>
  [LONGITUDE, LATITUDE].some((role) => columnsLike(table, role).includes(column));

/** GPS loggers put each hemisphere's letter in the next column. */
function applyHemispheres(
  table: Table,
  column: number,
  axis: 'longitude' | 'latitude',
  values: Float64Array,
): void {
  const letter = axis === 'latitude' ? /^[ns]$/i : /^[ewlo]$/i;
  const isNamed = /\b(hem\w*|ref|dir\w*|n ?s|e ?w|l ?o)\b/.test(normaliseHeader(table.headers[column] ?? ''));
  if (!isNamed || !filledCells(table, column).every((cell) => letter.test(cellText(cell)))) return;
  table.rows.forEach(({ cells }, i) => {
    if (/^[swo]$/i.test(cellText(cells[column]))) values[i] = -Math.abs(values[i]);
  });
}

function readAxis(
  table: Table,
  column: number,
  axis: 'longitude' | 'latitude',
  options: ReadOptions,
  problems: Coordinates['problems'],
) {
  const named = isDegreesHeader(table, column);
  const { values, units } = readNumbers(table, column, options, (value) => !named || Math.abs(value) <= 360);
  // "Latitude (S)" above numbers without a sign.
  const negative =
    named &&
    /\b(s|w|o|south|west|sul|oeste)$/.test(normaliseHeader(table.headers[column])) &&
    !/\b[nel] [swo]$/.test(normaliseHeader(table.headers[column]));
  let angles = 0;
  table.rows.forEach(({ cells }, i) => {
    const unit = units[i];
    if (
      !Number.isNaN(values[i]) &&
      (!unit || unit === 'm' || (Math.abs(values[i]) > 360 && /^m?[enls]$/.test(unit)))
    ) {
      if (negative && Math.abs(values[i]) <= 180) values[i] = -Math.abs(values[i]);
      return;
    }
    const text = String(cells[column] ?? '');
    const angle = text.length < 64 ? parseAngle(text) : undefined;
    values[i] = NaN;
    if (!angle) problems.set(i, problems.get(i) ?? coordinateProblem(cells[column]));
    else if (angle.axis && angle.axis !== axis)
      problems.set(
        i,
        problems.get(i) ??
          msg('"{text}" is in the wrong column. Swap latitude and longitude.', { text: excerpt(text) }),
      );
    else {
      values[i] = negative && !angle.axis ? -Math.abs(angle.degrees) : angle.degrees;
      angles++;
    }
  });
  if (named) applyHemispheres(table, column + 1, axis, values);
  return { values, degrees: named || angles > table.rows.length / 2 };
}

/** Whether a pair is what programs write for no position: 0, 0 or such as -9999, -9999. */
export const isPlaceholder = (x: number, y: number): boolean => x === y && /^(0|-?9{3,})$/.test(String(x));

/** The places of some rows that have both coordinates. Placeholders count only if there is nothing else. */
export function sampleRows(...all: Pick<Coordinates, 'x' | 'y'>[]): number[] {
  const rows = new Uint32Array(all[0].x.length);
  let count = 0;
  for (const strict of [true, false]) {
    for (let i = 0; i < rows.length; i++) {
      let sum = 0;
      for (const { x, y } of all) sum += strict && isPlaceholder(x[i], y[i]) ? NaN : x[i] + y[i];
      if (!Number.isNaN(sum)) rows[count++] = i;
    }
    if (count) break;
  }
  return takeSample(rows.subarray(0, count));
}

export function medianPoint(coordinates: Pick<Coordinates, 'x' | 'y'>): Point {
  const rows = sampleRows(coordinates);
  return [median(rows.map((i) => coordinates.x[i])), median(rows.map((i) => coordinates.y[i]))];
}

function classifyCoordinates(
  x: Float64Array,
  y: Float64Array,
  saysDegrees: boolean,
): Pick<Coordinates, 'kind' | 'guessed'> {
  const size = Math.max(...medianPoint({ x, y }).map(Math.abs));
  if (size >= PLOT_M) return { kind: 'projected' };
  if (saysDegrees) return { kind: 'degrees' };
  const rows = sampleRows({ x, y });
  // A plot spans metres; a forest in degrees spans a fraction of one, and needs many decimals.
  const like = (values: Float64Array) => {
    const some = rows.map((i) => values[i]);
    const at = quantiles(some);
    return (
      at(0.9) - at(0.1) < 1 && some.some((value) => Math.abs(value * 1e3 - Math.round(value * 1e3)) > 0.01)
    );
  };
  return size <= 180 && like(x) && like(y) ? { kind: 'degrees', guessed: true } : { kind: 'local' };
}

function readPair(table: Table, pair: [number, number], options: ReadOptions): Coordinates {
  const problems: Coordinates['problems'] = new Map();
  const [first, second] = options.swapAxes ? [pair[1], pair[0]] : pair;
  const x = readAxis(table, first, 'longitude', options, problems);
  const y = readAxis(table, second, 'latitude', options, problems);
  const unitM = METRES[options.plotUnit ?? unitInHeader(table.headers[first]) ?? 'm'];
  return {
    columns: pair,
    x: x.values,
    y: y.values,
    unitM,
    problems,
    ...classifyCoordinates(x.values, y.values, x.degrees && y.degrees),
  };
}

/** The coordinates of features: one point for each row. */
export function fromGeometry(
  table: Table,
  points: (Point | undefined)[],
  { swapAxes, plotUnit = 'm' }: ReadOptions,
): Coordinates {
  const [x, y] = (swapAxes ? [1, 0] : [0, 1]).map((axis) =>
    Float64Array.from(points, (point) => point?.[axis] ?? NaN),
  );
  const problems: Coordinates['problems'] = new Map();
  const none = msg('It is not a point. Give it a position.');
  points.forEach((point, i) => point ?? problems.set(i, none));
  const within = medianPoint({ x, y }).every((value) => Math.abs(value) <= 360);
  return {
    x,
    y,
    unitM: METRES[plotUnit],
    problems,
    ...classifyCoordinates(x, y, within && table.crs === 'EPSG:4326'),
  };
}

/** Every set of coordinates that a table offers, or the one that the user chose. */
export function coordinatesIn(table: Table, options: ReadOptions): Coordinates[] {
  const [x, y] = ['x', 'y'].map((role) => chosenColumns(table, options, role)?.[0]);
  if (x === undefined && y === undefined && table.rows.some(({ point }) => point))
    return [
      fromGeometry(
        table,
        table.rows.map(({ point }) => point),
        options,
      ),
    ];
  const pairs = pairsOfColumns(table);
  const polar = polarColumns(table);
  if (polar?.every((column) => column === x || column === y)) return [readPolar(table, polar, options)];
  if (x !== undefined || y !== undefined) {
    const pair =
      x !== undefined && y !== undefined ? [x, y] : pairs.find((each) => each[0] === x || each[1] === y);
    if (!pair || x === y)
      throw new Question(
        'columns',
        settledBy(['position'], msg('A position needs two columns. Choose both x and y.')),
      );
    // Degrees beside the chosen columns can still tell their zone.
    const chosen = readPair(table, [pair[0], pair[1]], options);
    const beside =
      chosen.kind === 'projected'
        ? pairs.filter((each) => each[0] !== pair[0] && isDegreesHeader(table, each[0]))
        : [];
    return [chosen, ...beside.map((each) => readPair(table, each, options))];
  }
  const all = pairs.map((pair) => readPair(table, pair, options));
  if (polar && (!all.length || (options.origin && !all.some(({ kind }) => kind === 'local'))))
    return [readPolar(table, polar, options)];
  // Columns that were left blank must not win over those that were filled in.
  const counts = all.map(({ problems }) => table.rows.length - problems.size);
  if (all.length) return all.filter((_, i) => counts[i] >= Math.max(...counts) / 2);
  if (table.headers.filter((_, column) => holdsCoordinates(table, column)).length < 2)
    throw new Question(
      'columns',
      msg(
        'It has no latitude and longitude columns, nor any others that could hold a position. Export it again with its coordinates.',
      ),
    );
  throw new Question(
    'columns',
    columnsLike(table, LONGITUDE).length && columnsLike(table, LATITUDE).length
      ? settledBy(['position'], msg('It has more than one latitude or longitude column. Choose one of each.'))
      : settledBy(
          ['position'],
          msg(
            'It has no latitude and longitude columns, nor x and y. Choose the columns that hold the positions.',
          ),
        ),
  );
}
