import type { Point } from '../geo/frame';
import type { Message } from '../text/message';

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

/** A raster or a point cloud, with its side files or further tiles. */
export interface FileSet extends NamedBytes {
  beside?: NamedBytes[];
}

/** Text as it stood in the file, or a number where the format has numbers. Dates are ISO text. */
export type Cell = string | number | undefined;

export interface Row {
  /** As the user counts: the line or sheet row, or the feature's place from 1. */
  number: number;
  cells: Cell[];
  /** Geometry is x then y, in the table's coordinate system. */
  point?: Point;
  polygons?: Point[][][];
  /** Readers of points and polygons pass over a line, since its row has a `problem` too. */
  lines?: Point[][];
  /** The same object for all the points of one stretch of a GPS track. */
  trail?: { name?: string };
  /** Why the row cannot be used at all. */
  problem?: Message;
}

/** One sheet or layer, whatever format it came in. */
export interface Table {
  /** Trimmed, unique and never empty. */
  headers: string[];
  rows: Row[];
  /** What the file says of its geometry: `EPSG:N`, or WKT. */
  crs?: string;
  /** The field separator, for delimited text. */
  delimiter?: string;
  /** No row names the columns, so they are numbered. */
  headerless?: boolean;
  warnings: Message[];
}

export interface Layer {
  name: string;
  /** Known from the file's metadata, where it has any. */
  geometry?: 'point' | 'line' | 'polygon';
  rows?: number;
  read(): Promise<Table>;
}
