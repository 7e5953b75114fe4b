import type { Area } from '../../plan/plan';
import { excerpt, InputError, msg } from '../../text/message';
import type { ListOptions, OpenedFile, Reading } from '../reading';
import type { NamedBytes, Row, Table } from '../table';
import { readPolygons } from './forest';
import { readPlaces, type Points } from './points';
import { isOfLine, readRoutes, type Routes } from './routes';
import { hasPositions, openSource, type Interpreter } from './source';

type Targets = Points & Routes & { polygons: Area[] };

const KINDS = ['points', 'polygons', 'routes'] as const;

const kindOf = (row: Row) => (isOfLine(row) ? 'routes' : row.polygons ? 'polygons' : 'points');

const partOf = (table: Table, kind: (typeof KINDS)[number]): Table => ({
  ...table,
  rows: table.rows.filter((row) => kindOf(row) === kind),
});

const TARGETS: Interpreter<ListOptions, Targets> = {
  empty: () => ({ points: [], polygons: [], routes: [] }),
  takesLines: true,
  suits(table) {
    const [points, polygons, routes] = KINDS.map((kind) => partOf(table, kind));
    return (
      (points.rows.length && hasPositions(points) ? 4 : 0) +
      (polygons.rows.length ? 2 : 0) +
      (routes.rows.length ? 1 : 0)
    );
  },
  async read(table, options, reading) {
    const [points, polygons, routes] = KINDS.map((kind) => partOf(table, kind));
    const hasShapes = !options.columns?.x && points.rows.length < table.rows.length;
    if (!hasShapes) return void (await readPlaces(table, options, reading, 'receivers'));
    if (points.rows.some(({ point }) => point)) await readPlaces(points, options, reading, 'receivers');
    else
      for (const { number, problem } of points.rows) reading.skipped.push({ row: number, reason: problem! });
    if (polygons.rows.length) reading.polygons = await readPolygons(polygons, options, reading);
    if (routes.rows.length) reading.routes = await readRoutes(routes, options, reading);
  },
};

/** Opens a file of points, polygons and lines, in any mix. A kind that its likeliest layer lacks is taken from another. */
export async function openTargets(
  files: NamedBytes[],
  onProgress?: (share: number) => void,
): Promise<OpenedFile<ListOptions, Reading & Targets>> {
  const read = await openSource(files, TARGETS, onProgress);
  return async (options) => {
    const reading = await read(options);
    if (options.layer || reading.question) return reading;
    for (const layer of reading.layers.filter((name) => name !== reading.layer)) {
      const other = await read({ ...options, layer }).catch((error) => {
        if (!(error instanceof InputError)) throw error;
      });
      const kinds = KINDS.filter((kind) => other?.[kind].length && !reading[kind].length);
      if (!other || !kinds.length) continue;
      Object.assign(reading, Object.fromEntries(kinds.map((kind) => [kind, other[kind]])));
      reading.skipped.push(...other.skipped);
      reading.warnings.push(
        msg('The layer "{name}" is read too.', { name: excerpt(layer) }),
        ...other.warnings,
      );
    }
    return reading;
  };
}
