import type { Point } from '../../../geo/frame';
import { areaM2, boundingBox, signedArea } from '../../../geo/polygon';
import { everyNth } from '../../../lists/thin';
import { msg } from '../../../text/message';
import { settledBy } from '../../answers';
import { emptyReading, type ForestOptions, type ForestReading } from '../../reading';
import type { Row, Table } from '../../table';
import { readNumbers } from '../numbers';
import { pairsOfColumns } from '../positions/coordinates';
import { locatePolygons } from '../positions/locate';
import { median, takeSample } from '../sample';
import { sizeColumns } from './columns';

/** A crown 20 m wide is a large one, and the very largest are twice that. */
const [CROWN_M2, GIANT_CROWN_M2] = [300, 1300];
const WOOD_M2 = 10_000;
/** So many polygons of a crown's size were not drawn as stands. */
const MANY = 20;
const SAMPLED = 100;

/** Whether a layer's polygons are the crowns of trees, or stands. Any doubt goes into `reading`. */
export async function polygonUse(
  table: Table,
  options: ForestOptions,
  reading: ForestReading,
): Promise<'trees' | 'stands'> {
  if (options.polygons) return options.polygons;
  const rows = everyNth(takeSample(table.rows.filter(({ polygons }) => polygons)), SAMPLED);
  const placed = await locatePolygons({ ...table, rows }, options, emptyReading());
  const usualM2 = median(placed.map(({ polygon }) => areaM2(polygon)));
  const sized = Object.values(sizeColumns(table, options)).some((columns) => columns.length);
  // Outlines traced from a raster are mostly specks, around a few that are whole woods.
  const areas = table.rows.map(({ polygons }) => (polygons ? Math.abs(signedArea(polygons[0][0])) : NaN));
  const largestM2 =
    (usualM2 * areas.reduce((most, area) => (area > most ? area : most), 0)) / median(takeSample(areas));
  const crowns = usualM2 <= CROWN_M2 && largestM2 <= WOOD_M2 && (sized || table.rows.length >= MANY);
  if (crowns)
    reading.warnings.push(
      settledBy(['polygons'], msg('The polygons are as small as crowns, so each is read as one tree.')),
    );
  else if (usualM2 <= GIANT_CROWN_M2)
    reading.warnings.push(
      settledBy(
        ['polygons'],
        msg('The polygons are read as stands, but are small enough to be the crowns of trees.'),
      ),
    );
  return crowns ? 'trees' : 'stands';
}

/** The centre of gravity of the largest outline. */
function centreOf(polygons: Point[][][]): Point {
  const ring = polygons
    .map(([outline]) => outline)
    .reduce((a, b) => (Math.abs(signedArea(b)) > Math.abs(signedArea(a)) ? b : a));
  const [[x0, y0], whole] = [ring[0], signedArea(ring)];
  const centre: Point = [x0, y0];
  for (let i = 2; whole && i < ring.length; i++) {
    const share = signedArea([ring[0], ring[i - 1], ring[i]]) / whole;
    centre[0] += (share * (ring[i - 1][0] + ring[i][0] - 2 * x0)) / 3;
    centre[1] += (share * (ring[i - 1][1] + ring[i][1] - 2 * y0)) / 3;
  }
  return centre;
}

/** The table with a point for each crown: the stem's own position where columns give one under it, and else its centre. */
export function crownsAsPoints(table: Table, options: ForestOptions, reading: ForestReading): Table {
  const isUnder = ({ polygons }: Row, x: number, y: number) => {
    const [west, south, east, north] = boundingBox(polygons?.flat(2) ?? []);
    return x >= west && x <= east && y >= south && y <= north;
  };
  const stems = pairsOfColumns(table)
    .map((pair) => ({ pair, axes: pair.map((column) => readNumbers(table, column, options).values) }))
    .find(({ axes: [x, y] }) => {
      const some = table.rows.slice(0, SAMPLED);
      return 2 * some.filter((row, i) => isUnder(row, x[i], y[i])).length > some.length;
    });
  if (stems) [reading.columns.x, reading.columns.y] = stems.pair.map((column) => table.headers[column]);
  const rows = table.rows.map(({ polygons, ...row }, i): Row => {
    const stem = stems?.axes.map((values) => values[i]) as Point | undefined;
    return polygons ? { ...row, point: stem?.every(Number.isFinite) ? stem : centreOf(polygons) } : row;
  });
  return { ...table, rows };
}
