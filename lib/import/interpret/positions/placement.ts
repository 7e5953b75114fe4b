import { resolveCrs, type Crs } from '../../../geo/crs';
import { Frame, RADIANS, wrapLongitude, type Position } from '../../../geo/frame';
import { positionProblem, rangeProblem, RANGES } from '../../../plan/limits';
import { excerpt, InputError, msg, type Message } from '../../../text/message';
import { settledBy, type Doubt } from '../../answers';
import type { ReadOptions } from '../../reading';
import type { Table } from '../../table';
import { normaliseHeader, otherColumnsWarning } from '../headers';
import { Question } from '../question';
import { medianPoint, sampleRows } from './coordinates';
import type { Coordinates } from './types';
import { gapM, roundingM, zoneFromDegrees, zonesFromColumn } from './utm';

/** Which coordinates are used, and how they come to lie on the Earth. */
export interface Placement {
  coordinates: Coordinates;
  crs: Message;
  toPosition(x: number, y: number, row: number): Position | undefined;
  warnings: Doubt[];
}

/** More than any datum shift. */
const DISAGREE_M = 500;

const placed = (
  coordinates: Coordinates,
  crs: Pick<Placement, 'toPosition'> & Pick<Crs, 'name' | 'warning'>,
  ...warnings: Message[]
): Placement => ({
  coordinates,
  warnings: crs.warning ? [...warnings, crs.warning] : warnings,
  crs: msg('{name}', { name: crs.name }),
  toPosition: (x, y, row) => crs.toPosition(x, y, row),
});

const WGS84 = {
  name: 'WGS 84',
  toPosition: (x: number, y: number): Position => [x > 180 && x <= 360 ? wrapLongitude(x) : x, y],
};

function onPlot(coordinates: Coordinates, origin: Position, bearingDeg = 0): Placement {
  const problem = positionProblem(origin) ?? rangeProblem(msg('The bearing'), bearingDeg, RANGES.bearingDeg);
  if (problem) throw new InputError(problem);
  const frame = new Frame(origin);
  const [sin, cos] = [Math.sin, Math.cos].map((part) => coordinates.unitM * part(bearingDeg * RADIANS));
  return {
    coordinates,
    crs: msg('Plot coordinates from {latitude}, {longitude}, with y towards {bearing}°', {
      latitude: origin[1],
      longitude: origin[0],
      bearing: bearingDeg,
    }),
    toPosition: (x, y) => frame.toPosition(x * cos + y * sin, y * cos - x * sin),
    warnings: [...(coordinates.warnings ?? [])],
  };
}

const distinct = (coordinates: Coordinates) =>
  new Set(sampleRows(coordinates).map((i) => `${coordinates.x[i]} ${coordinates.y[i]}`)).size;

/** Of several pairs, the one that tells rows apart: a tree's own position, and not its plot's. */
const finest = (all: Coordinates[], kind: Coordinates['kind']): Coordinates | undefined =>
  all.filter((each) => each.kind === kind).sort((a, b) => distinct(b) - distinct(a))[0];

function inDegrees(degrees: Coordinates, given: Crs | undefined): Placement {
  const placement = placed(degrees, given?.geographic ? given : WGS84);
  if (given && !given.geographic)
    placement.warnings.push(
      msg('The positions are in degrees, so {name} is not used.', { name: given.name }),
    );
  else if (!given && degrees.guessed)
    placement.warnings.push(
      msg('The positions look like degrees, and are taken as WGS 84 longitude and latitude.'),
    );
  return placement;
}

async function choose(table: Table, all: Coordinates[], options: ReadOptions): Promise<Placement> {
  const [degrees, projected] = [finest(all, 'degrees'), finest(all, 'projected')];
  const local = all.find(({ kind }) => kind === 'local');
  const plot = local ?? (degrees?.guessed ? degrees : undefined);
  if (options.origin && plot) return onPlot(plot, options.origin, options.bearingDeg);
  if (local?.polar)
    throw new Question(
      'crs',
      settledBy(
        ['origin'],
        msg('Its positions are azimuths and distances. Give the origin that they were measured from.'),
      ),
    );
  const given = options.crs ? await resolveCrs(options.crs) : undefined;
  const [first] = all;
  if (!first.columns && table.crs && !given) {
    const own = await resolveCrs(table.crs);
    if (!own.geographic || first.kind !== 'projected') return placed(first, own);
  }
  // A .prj beside a table of numbers speaks for its columns.
  const stated =
    given ??
    (first.columns && table.crs && table.crs !== 'EPSG:4326' ? await resolveCrs(table.crs) : undefined);
  if (projected && stated && !stated.geographic) {
    const gap = degrees ? gapM(projected, stated, degrees) : 0;
    if (!degrees || !(gap > DISAGREE_M + roundingM(degrees))) return placed(projected, stated);
    return placed(
      projected,
      stated,
      msg(
        'In {name} the positions lie {gap} m from the latitudes and longitudes beside them. Check the coordinate system.',
        { name: stated.name, gap: Math.round(gap) },
      ),
    );
  }
  const insists = projected === first && Boolean(options.columns?.x || options.columns?.y);
  if (projected && degrees && !stated && (insists || distinct(projected) >= distinct(degrees))) {
    const crs = await zoneFromDegrees(projected, degrees);
    if (crs)
      return placed(
        projected,
        crs,
        msg('The projected columns are used. They agree with the latitudes and longitudes in {name}.', {
          name: crs.name,
        }),
      );
  }
  if (degrees && !insists) return inDegrees(degrees, stated);
  if (projected) {
    const zones = await zonesFromColumn(table, projected);
    if (zones)
      return placed(
        projected,
        zones,
        msg('The UTM zone is taken from "{column}", and the datum is assumed to be WGS 84.', {
          column: excerpt(table.headers[zones.column]),
        }),
      );
  } else if (stated) {
    if (stated.geographic) return placed(first, stated);
    return placed(
      first,
      stated,
      msg(
        'The coordinates are small for {name}. If they are metres within a plot, give its origin instead.',
        { name: stated.name },
      ),
    );
  }
  const [x, y] = medianPoint(projected ?? first).map((value) => String(Math.round(value)));
  throw new Question(
    'crs',
    projected
      ? settledBy(
          ['crs'],
          msg(
            'Positions such as {x}, {y} are projected, and the file does not say how. Give their coordinate system, as an EPSG code or a UTM zone with N or S for its hemisphere.',
            { x, y },
          ),
        )
      : settledBy(
          ['crs', 'origin'],
          msg(
            'Positions such as {x}, {y} look like metres within a plot. Give its origin and bearing, or else their coordinate system.',
            { x, y },
          ),
        ),
  );
}

/** The grids of Japan, Poland, Finland and Sweden, and Gauss-Krüger ones, in which surveyors call the northing X. */
const X_IS_NORTH = /Japan Plane|CS92|CS2000|KKJ|TM35FIN|GK\d\dFIN|RT90|SWEREF|Gauss-Kruger/i;

function swapWarning({ coordinates, crs }: Placement, xHeader = ''): Message | undefined {
  const [x, y] = medianPoint(coordinates);
  if (X_IS_NORTH.test(String(crs.values?.name)) && /\bx\b/.test(normaliseHeader(xHeader)))
    return msg(
      '"{column}" is read as the easting, but in this grid X often means the northing. Check where the rows land, and swap x and y if need be.',
      { column: excerpt(xHeader) },
    );
  if (coordinates.kind === 'projected' && /UTM/i.test(String(crs.values?.name)) && x > 1e6 && y < 1e6)
    return msg('x is too large for a UTM easting, and y would suit one. The axes look swapped.');
  // South of Cape Horn, north of the tree line, or the South Atlantic, where a swap puts most of Brazil.
  const barren = (east: number, north: number) =>
    north < -56 || north > 73 || (north < -35 && east > -53 && east < 17);
  if (coordinates.kind === 'degrees' && barren(x, y) && !barren(y, x))
    return msg('No forest grows at latitude {y}, longitude {x}. The axes look swapped.', { x, y });
  return undefined;
}

/** Picks among a table's coordinates, and finds their coordinate system or asks for it. */
export async function choosePlacement(
  table: Table,
  all: Coordinates[],
  options: ReadOptions,
): Promise<Placement> {
  const placement = await choose(table, all, options);
  const { coordinates, warnings } = placement;
  const rivals = all
    .filter((each) => each !== coordinates && each.kind === coordinates.kind)
    .flatMap(({ columns }) => columns?.[0] ?? []);
  if (coordinates.columns && rivals.length)
    warnings.push(otherColumnsWarning(table, coordinates.columns[0], rivals));
  if (options.origin && placement.crs.values?.name)
    warnings.push(msg('The positions are not plot coordinates, so the origin is not used.'));
  const swapped = swapWarning(
    placement,
    coordinates.columns && !options.swapAxes ? table.headers[coordinates.columns[0]] : '',
  );
  if (swapped) warnings.push(swapped);
  if (
    coordinates.kind === 'degrees' &&
    table.rows.length >= 20 &&
    roundingM(coordinates) > 2 &&
    distinct(coordinates) < 0.8 * sampleRows(coordinates).length
  )
    warnings.push(
      msg(
        'The degrees are rounded to {step} m, so many rows share a position. Use exact coordinates if you have them.',
        { step: Math.round(roundingM(coordinates)) },
      ),
    );
  return placement;
}
