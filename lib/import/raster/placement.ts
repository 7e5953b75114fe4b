import { resolveCrs, type Crs } from '../../geo/crs';
import {
  distanceM,
  Frame,
  longitudeNear,
  RADIANS,
  type Box,
  type Point,
  type Position,
} from '../../geo/frame';
import { boundingBox } from '../../geo/polygon';
import { positionProblem } from '../../plan/limits';
import { InputError, msg, refuse, type Message } from '../../text/message';
import { settledBy, type Answer } from '../answers';
import type { Reading, ReadOptions } from '../reading';
import type { RasterFile } from './raster-file';

/** Where a raster's pixels lie. Pixels are counted from its outer corner, so the first centre is at 0.5, 0.5. */
export interface Placement {
  columns: number;
  rows: number;
  crs: Message;
  warnings: Message[];
  centre: Position;
  /** Positions along its four edges. */
  outline: Position[];
  bbox: Box;
  /** A pixel's width and height on the ground, at the centre. */
  pixelM: Point;
  toPosition(column: number, row: number): Position;
  toPixel(position: Position): Point;
}

type Outline = Pick<RasterFile, 'columns' | 'rows' | 'transform' | 'crs'>;
type Unplaced = { question: NonNullable<Reading['question']> };
export const ask = (message: Message, answers: Answer[] = ['crs']): Unplaced => ({
  question: { about: 'crs', message: settledBy(answers, message) },
});

function plotSystem(origin: Position, bearingDeg = 0): Crs {
  const frame = new Frame(origin);
  const [sin, cos] = [Math.sin(bearingDeg * RADIANS), Math.cos(bearingDeg * RADIANS)];
  return {
    name: '',
    geographic: false,
    toPosition: (x, y) => frame.toPosition(x * cos + y * sin, y * cos - x * sin),
    fromPosition(position) {
      const [east, north] = frame.toLocal(...position);
      return [east * cos - north * sin, east * sin + north * cos];
    },
  };
}

function place({ columns, rows, transform: t }: Outline, system: Crs, crs: Message): Placement | Unplaced {
  const toPosition = (column: number, row: number) =>
    system.toPosition(t[0] + column * t[1] + row * t[2], t[3] + column * t[4] + row * t[5]);
  const centre = toPosition(columns / 2, rows / 2);
  const outline = Array.from({ length: 9 }, (_, i) => [
    toPosition((columns * i) / 8, 0),
    toPosition((columns * i) / 8, rows),
    toPosition(0, (rows * i) / 8),
    toPosition(columns, (rows * i) / 8),
  ]).flat();
  if (outline.some(positionProblem))
    return ask(
      msg('Read as {crs}, the data falls off the map. Give the EPSG code of its coordinate system.', {
        crs,
      }),
    );
  const area = t[1] * t[5] - t[2] * t[4];
  const middleX = t[0] + (columns * t[1] + rows * t[2]) / 2;
  return {
    columns,
    rows,
    crs,
    centre,
    outline,
    toPosition,
    warnings: system.warning ? [system.warning] : [],
    bbox: boundingBox(
      outline.map(([longitude, latitude]) => [longitudeNear(longitude, centre[0]), latitude]),
    ),
    pixelM: [
      distanceM(centre, toPosition(columns / 2 + 1, rows / 2)),
      distanceM(centre, toPosition(columns / 2, rows / 2 + 1)),
    ],
    toPixel(position) {
      const [x, y] = system.fromPosition(position);
      const [dx, dy] = [(system.geographic ? longitudeNear(x, middleX) : x) - t[0], y - t[3]];
      return [(dx * t[5] - dy * t[2]) / area, (dy * t[1] - dx * t[4]) / area];
    },
  };
}

/** The user's `crs`, else their `origin`, else what the file says; with none of them, a question. */
export async function placeRaster(
  raster: Outline,
  { crs, origin, bearingDeg }: ReadOptions,
): Promise<Placement | Unplaced> {
  const corner = { x: raster.transform[0], y: raster.transform[3] };
  const nearOrigin = Math.hypot(corner.x, corner.y) <= 100_000;
  if (origin && !crs) {
    if (!nearOrigin)
      refuse(
        'Its coordinates are too large to be metres from a plot origin. Give the EPSG code of its coordinate system instead.',
      );
    return place(raster, plotSystem(origin, bearingDeg), msg('Metres from the plot origin'));
  }
  const text = crs || raster.crs;
  if (!text)
    return nearOrigin
      ? ask(
          msg(
            'The file names no coordinate system that can be read. Its corner is at {x}; {y}. Give its EPSG code, or the origin of the plot.',
            corner,
          ),
          ['crs', 'origin'],
        )
      : ask(
          msg(
            'The file names no coordinate system that can be read. Its corner is at {x}; {y}. Give its EPSG code.',
            corner,
          ),
        );
  try {
    const system = await resolveCrs(text);
    return place(raster, system, msg('{name}', { name: system.name }));
  } catch (error) {
    if (crs || !(error instanceof InputError)) throw error;
    return ask(error.detail);
  }
}
