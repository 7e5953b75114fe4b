import { refuse } from '../../text/message';
import type { FileSet, NamedBytes } from '../table';
import { decodeText } from '../text';

/** As GDAL has it: x = [0] + column · [1] + row · [2], y = [3] + column · [4] + row · [5], from the first pixel's outer corner. */
export type Affine = [number, number, number, number, number, number];

/** Its numbers are finite, and its pixels have an area. */
export const isUsableAffine = (t: number[]): boolean =>
  t.length === 6 && t.every(Number.isFinite) && t[1] * t[5] !== t[2] * t[4];

/** How stored numbers stand for values. */
export interface Coding {
  scale?: number;
  offset?: number;
  noData?: number;
}

/** An opened raster of any format. */
export interface RasterFile {
  columns: number;
  rows: number;
  bands: number;
  /** It holds colours, not measurements. */
  picture: boolean;
  transform: Affine;
  /** Text for `resolveCrs`, where the file has it. */
  crs?: string;
  /** The metres in one unit of the values, where the file says. */
  unitM?: number;
  /** Row by row as stored, with scale and offset applied, but not `unitM`. NaN for no data. */
  readBand(band: number, onProgress?: (fraction: number) => void): Promise<Float32Array>;
}

/** 400 MB for a band in memory. */
const MAX_PIXELS = 100e6;

export function checkPixelCount(columns: number, rows: number): void {
  if (columns * rows > MAX_PIXELS)
    refuse(
      'It has {columns} × {rows} pixels, over the limit of {limit} million. Cut it down to the area you need.',
      { columns, rows, limit: MAX_PIXELS / 1e6 },
    );
}

/** The side file with one of these extensions. */
export const findSidecar = ({ beside = [] }: FileSet, ...extensions: string[]): NamedBytes | undefined =>
  beside.find(({ name }) => extensions.some((extension) => name.toLowerCase().endsWith(extension)));

export function sidecarText(file: FileSet, ...extensions: string[]): string | undefined {
  const found = findSidecar(file, ...extensions);
  return found && decodeText(found.bytes).trim();
}
