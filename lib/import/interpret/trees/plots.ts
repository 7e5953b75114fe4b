import { boxArea, sharedBox } from '../../../geo/box';
import { Frame, type Box } from '../../../geo/frame';
import { excerpt, msg, refuse } from '../../../text/message';
import { settledBy } from '../../answers';
import type { ForestOptions, ForestReading } from '../../reading';
import type { Table } from '../../table';
import { cellText } from '../cells';
import { chosenColumns, columnsLike, indexOfName, joinNames } from '../headers';
import type { Located } from '../positions/locate';
import { polarColumns, readPolar } from '../positions/polar';
import type { Coordinates } from '../positions/types';
import { Question } from '../question';
import { quantiles, takeSample } from '../sample';
import { anyOf } from '../vocabulary';

const LABEL = '(id|no|nr|n|num|numero|number|nummer|name|nome|code|cod|cn|de|da|do)';
const PLOT = { names: [new RegExp(`^(${LABEL} ?)*(${anyOf('plot')})( ?${LABEL})*$`)] };
/** Neighbouring plots share a rim. Stacked ones share more than this of the smaller's box. */
const OVERLAP = 0.3;

function groupBy(located: Located[], nameOf: (each: Located) => string): Map<string, Located[]> {
  const groups = new Map<string, Located[]>();
  for (const each of located) if (!groups.get(nameOf(each))?.push(each)) groups.set(nameOf(each), [each]);
  return groups;
}

/** Whether groups lie on top of one another, and not side by side. */
function areStacked(groups: Located[][], { x, y, polar }: Coordinates): boolean {
  if (polar || groups.length < 2) return groups.length > 1;
  const [widest, ...others] = groups
    .map((group): Box => {
      const [east, north] = [x, y].map((values) =>
        quantiles(takeSample(group).map(({ index }) => values[index])),
      );
      // Strays are left out, and a lone tree is given some extent.
      return [east(0.05) - 0.1, north(0.05) - 0.1, east(0.95) + 0.1, north(0.95) + 0.1];
    })
    .sort((a, b) => boxArea(b) - boxArea(a));
  const stacked = others.filter((box) => boxArea(sharedBox(box, widest)) > OVERLAP * boxArea(box));
  return stacked.length >= others.length / 3;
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
      columns.map((column) => cellText(table.rows[index].cells[column]) || '?').join(' '),
    );
  const like = columnsLike(table, PLOT);
  const onOrigin = options.origin && coordinates.kind === 'local';
  const stacked = like.filter(
    (column) => onOrigin && areStacked([...grouped([column]).values()], coordinates),
  );
  const columns =
    chosenColumns(table, options, 'plot') ?? (stacked.length || !options.plot ? stacked : like.slice(0, 1));
  if (!columns.length) {
    if (options.plot && options.columns?.plot !== '')
      refuse('No column names plots, so "{name}" cannot be found. Choose the column.', {
        name: excerpt(options.plot),
      });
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

/** Where each row holds its plot's position, an azimuth and a distance place the tree around it. Without them, it warns. */
export function aroundPlotCentres(
  table: Table,
  located: Located[],
  options: ForestOptions,
  reading: ForestReading,
): Located[] {
  const some = located.slice(0, 2000);
  const places = new Set(some.map(({ position }) => position.join())).size;
  const columns = 2 * places <= some.length && polarColumns(table);
  if (!columns) {
    if (5 * places <= some.length)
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
