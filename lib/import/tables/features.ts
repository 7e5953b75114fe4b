import type { Point } from '../../geo/frame';
import { msg, refuse } from '../../text/message';
import type { Cell, Layer, Row, Table } from '../table';
import { checkRowCount, lazyLayer, uniqueNames } from './layer';

/** The parts of one feature's geometry. */
export interface Shape {
  points: Point[];
  polygons: Point[][][];
  lines?: Point[][];
  trail?: Row['trail'];
  curved?: boolean;
}

export const emptyShape = (): Shape => ({ points: [], polygons: [] });

const LINE = msg('It is a line, which can be used only as a route.');
const CURVED = msg('Its geometry is curved or a surface. Convert it to plain polygons.');
const NO_GEOMETRY = msg('It has no geometry.');
const BAD_GEOMETRY = msg('Its coordinates are missing or are not numbers.');
/** Features that each bring names of their own would otherwise fill the memory. */
export const MAX_COLUMNS = 2000;

const isPoint = ([x, y]: Point) => Number.isFinite(x) && Number.isFinite(y);
const isPolygon = (rings: Point[][]) =>
  rings.length > 0 && rings.every((ring) => ring.length > 2 && ring.every(isPoint));

/** Adds a feature's rows: one for each point, one for all its polygons, and one for all its lines. */
export function addFeature(rows: Row[], number: number, cells: Cell[], shape: Shape): void {
  const { points, polygons, lines, trail, curved } = shape;
  if (curved) rows.push({ number, cells, problem: CURVED });
  else {
    for (const point of points)
      rows.push(
        isPoint(point)
          ? { number, cells, point, ...(trail && { trail }) }
          : { number, cells, problem: BAD_GEOMETRY },
      );
    if (polygons.length)
      rows.push(
        polygons.every(isPolygon) ? { number, cells, polygons } : { number, cells, problem: BAD_GEOMETRY },
      );
    if (lines?.length) rows.push({ number, cells, lines, problem: LINE });
    else if (!points.length && !polygons.length) rows.push({ number, cells, problem: NO_GEOMETRY });
  }
  checkRowCount(rows.length);
}

/** Gathers features whose columns are known only as they come. */
export class FeatureTable {
  readonly rows: Row[] = [];
  private readonly columns = new Map<string, number>();
  private count = 0;

  add(fields: Iterable<[string, Cell]>, shape: Shape): void {
    const cells: Cell[] = [];
    for (const [name, value] of fields) {
      const column = this.columns.get(name) ?? this.columns.size;
      if (column >= MAX_COLUMNS)
        refuse('It has more than {limit} columns. Export only those you need.', { limit: MAX_COLUMNS });
      this.columns.set(name, column);
      cells[column] = value ?? cells[column];
    }
    addFeature(this.rows, ++this.count, cells, shape);
  }

  layer(name: string, crs: string | undefined): Layer {
    const { rows } = this;
    const table: Table = { headers: uniqueNames([...this.columns.keys()]), rows, crs, warnings: [] };
    const [points, polygons] = [
      rows.filter((row) => row.point).length,
      rows.filter((row) => row.polygons).length,
    ];
    let geometry: Layer['geometry'] = points >= polygons ? 'point' : 'polygon';
    if (!points && !polygons) geometry = rows.some((row) => row.problem === LINE) ? 'line' : undefined;
    return lazyLayer({ name, geometry, rows: rows.length }, () => table);
  }
}
