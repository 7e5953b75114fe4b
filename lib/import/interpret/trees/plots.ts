import { Frame, RADIANS, type Point } from '../../../geo/frame';
import { groupBy } from '../../../lists/group';
import { excerpt, msg, refuse } from '../../../text/message';
import { settledBy } from '../../answers';
import type { ForestOptions, ForestReading } from '../../reading';
import type { Table } from '../../table';
import { cellText } from '../cells';
import { chosenColumns, columnsLike, indexOfName, joinNames } from '../headers';
import { roughNumbers } from '../numbers';
import type { Located } from '../positions/locate';
import { polarColumns, readPolar } from '../positions/polar';
import type { Coordinates } from '../positions/types';
import { Question } from '../question';
import { takeSample } from '../sample';
import { anyOf } from '../vocabulary';
import { findStacking, UNNAMED } from './stacking';

const LABEL = '(id|no|nr|n|num|numero|number|nummer|name|nome|code|cod|cn|de|da|do)';
const PLOT = { names: [new RegExp(`^(${LABEL} ?)*(${anyOf('plot')})( ?${LABEL})*$`)] };
/** One tree that is measured again comes out within this share of its distance from the centre. */
const REMEASURED = 0.1;

function stackingOf(
  groups: Map<string, Located[]>,
  { x, y, polar }: Coordinates,
): ReturnType<typeof findStacking> {
  if (polar || groups.size < 2) return { stacked: groups.size > 1 };
  return findStacking(
    [...groups].map(([name, group]) => [name, takeSample(group).map(({ index }) => [x[index], y[index]])]),
  );
}

/** Of plots that each count from their own origin, the trees of the one that the user chose. */
export function onePlot(
  table: Table,
  located: Located[],
  coordinates: Coordinates,
  options: ForestOptions,
  reading: ForestReading,
): Located[] {
  const grouped = (columns: number[]) =>
    groupBy(located, ({ index }) =>
      columns.map((column) => cellText(table.rows[index].cells[column]) || UNNAMED).join(' '),
    );
  const like = columnsLike(table, PLOT);
  const onOrigin = options.origin && coordinates.kind === 'local';
  const found = onOrigin ? like.map((column) => stackingOf(grouped([column]), coordinates)) : [];
  const stacked = like.filter((_, k) => found[k]?.stacked);
  const doubted = found.findIndex(({ doubtful }) => doubtful);
  const likeliest = like.filter((_, k) => k === Math.max(0, doubted));
  const columns =
    chosenColumns(table, options, 'plot') ?? (stacked.length || !options.plot ? stacked : likeliest);
  if (!columns.length) {
    if (options.plot && options.columns?.plot !== '')
      refuse('No column names plots, so "{name}" cannot be found. Choose the column.', {
        name: excerpt(options.plot),
      });
    const [first, second] = found[doubted]?.doubtful?.map(excerpt) ?? [];
    if (first && options.columns?.plot !== '')
      reading.warnings.push(
        settledBy(
          ['plot'],
          msg(
            'The plots "{first}" and "{second}" seem to overlap. If each counts from its own origin, read one plot at a time.',
            { first, second },
          ),
        ),
      );
    return located;
  }
  const groups = grouped(columns);
  const plots = [...groups.keys()];
  reading.plots = plots;
  reading.columns.plot = table.headers[columns[0]];
  const names = joinNames(plots);
  if (!options.plot && plots.length > 1)
    throw new Question(
      'plot',
      settledBy(
        ['plot', 'plotColumn'],
        msg(
          '"{column}" names {count} plots, which would all lie on one origin: {names}. Choose the plot that the origin belongs to.',
          {
            column: columns.map((column) => excerpt(table.headers[column])).join('", "'),
            count: plots.length,
            names,
          },
        ),
      ),
    );
  return (
    groups.get(plots[options.plot ? indexOfName(plots, options.plot) : 0]) ??
    refuse('There is no plot "{name}". Choose one of: {names}.', { name: excerpt(options.plot), names })
  );
}

/** Whether rows that share a position share their azimuth and distance too, as the stems of one tree or visits to it do. */
function areOneTreeEach(table: Table, places: Located[][], columns: number[]): boolean {
  const offsetsAt = (rows: Located[]) =>
    rows.flatMap(({ index }): Point[] => {
      const numbers = roughNumbers(columns.map((column) => table.rows[index].cells[column]));
      if (numbers.length < 2) return [];
      const [angle, distance] = numbers.map(({ values }) => values[0]);
      return [[distance * Math.sin(angle * RADIANS), distance * Math.cos(angle * RADIANS)]];
    });
  const measured = places.map(offsetsAt).filter(({ length }) => length);
  const spread = measured.filter(([[east, north], ...later]) =>
    later.some(([x, y]) => Math.hypot(x - east, y - north) > REMEASURED * Math.hypot(east, north)),
  );
  // By rows, since many plots may hold a single tree.
  return 2 * spread.flat().length <= measured.flat().length;
}

/** Where each row holds its plot's position, an azimuth and a distance place the tree around it. Without them, it warns. */
export function aroundPlotCentres(
  table: Table,
  located: Located[],
  options: ForestOptions,
  reading: ForestReading,
): Located[] {
  const some = located.slice(0, 2000);
  const places = [...groupBy(some, ({ position }) => position.join()).values()];
  const columns = 2 * places.length <= some.length && polarColumns(table);
  if (!columns || areOneTreeEach(table, places, columns)) {
    if (5 * places.length <= some.length)
      reading.warnings.push(
        msg(
          'Most trees share their position with others. If those are the positions of plots, the trees are not where they stand: draw a stand instead.',
        ),
      );
    return located;
  }
  const {
    x,
    y,
    problems,
    warnings = [],
  } = readPolar(table, columns, { ...options, origin: located[0].position });
  const [azimuth, distance] = columns.map((column) => excerpt(table.headers[column]));
  reading.warnings.push(
    msg(
      'The positions are those of plots. Each tree is placed around its own by "{azimuth}" and "{distance}".',
      { azimuth, distance },
    ),
    ...warnings,
  );
  return located.flatMap(({ index, position }) => {
    const reason = problems.get(index);
    if (reason) reading.skipped.push({ row: table.rows[index].number, reason });
    return reason ? [] : [{ index, position: new Frame(position).toPosition(x[index], y[index]) }];
  });
}
