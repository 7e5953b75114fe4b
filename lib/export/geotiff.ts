import { zlibSync } from 'fflate';
import type { ComputeOptions, CoverageEngine } from '../coverage/engine';
import type { ResolvedPlan } from '../land/resolve';
import type { Direction } from '../radio/budget';
import { sourcesText } from '../world/sources';
import { chooseMapGrid, type MapGrid } from './map-grid';
import { tiffFile, type TiffTag } from './tiff';

const NO_DATA = -9999;
const STRIP_PIXELS = 65_536;

const metadataOf = (
  direction: Direction,
) => `<GDALMetadata>${direction === 'out' ? '' : `\n<Item name="DIRECTION">${direction}</Item>`}
<Item name="DESCRIPTION" sample="0" role="description">receivedDbm</Item>
<Item name="UNITTYPE" sample="0" role="unittype">dBm</Item>
<Item name="DESCRIPTION" sample="1" role="description">treesCrossed</Item>
</GDALMetadata>`;

const tagsOf = (
  { epsg, westM, northM, cellM, warp }: MapGrid,
  stripRows: number,
  direction: Direction,
): TiffTag[] => [
  [256, 'long', [warp.columns]],
  [257, 'long', [warp.rows]],
  [258, 'short', [32, 32]], // Bits per sample
  [259, 'short', [8]], // Deflate
  [262, 'short', [1]], // Black is zero
  [277, 'short', [2]], // Bands
  [278, 'long', [stripRows]],
  [284, 'short', [2]], // One band after the other
  [317, 'short', [3]], // The floating-point predictor
  [338, 'short', [0]], // The second band is not alpha
  [339, 'short', [3, 3]], // Floating point
  [33550, 'double', [cellM, cellM, 0]],
  [33922, 'double', [0, 0, 0, westM, northM, 0]],
  // Three GeoKeys: projected, pixels are areas, and the system's code.
  [34735, 'short', [1, 1, 0, 3, 1024, 0, 1, 1, 1025, 0, 1, 1, 3072, 0, 1, epsg]],
  [42112, 'text', metadataOf(direction)],
  [42113, 'text', String(NO_DATA)],
];

/** TIFF's predictor 3: each row's bytes sorted from the most significant, and each less the one before. */
function predicted(strip: Float32Array, columns: number): Uint8Array {
  const bytes = new Uint8Array(strip.buffer);
  const steps = new Uint8Array(bytes.length);
  for (let start = 0, to = 0; start < bytes.length; start += 4 * columns) {
    for (let plane = 3, last = 0; plane >= 0; plane--) {
      for (let at = start + plane; at < start + 4 * columns; at += 4) {
        steps[to++] = bytes[at] - last;
        last = bytes[at];
      }
    }
  }
  return steps;
}

/** Received power and trees crossed, computed afresh at the centres of the file's own pixels. */
export async function geoTiff(
  resolved: ResolvedPlan,
  engine: CoverageEngine,
  options: ComputeOptions,
): Promise<Uint8Array[]> {
  const grid = await chooseMapGrid(resolved.plan);
  const { receivedDbm, treesCrossed } = await engine.computeWarped(resolved, grid.warp, options);
  const { columns, rows } = grid.warp;
  const stripRows = Math.min(rows, Math.ceil(STRIP_PIXELS / columns));
  const strips: Uint8Array[] = [];
  for (const band of [receivedDbm, treesCrossed]) {
    for (let first = 0; first < band.length; first += stripRows * columns) {
      const strip = new Float32Array(band.subarray(first, first + stripRows * columns));
      for (let i = 0; i < strip.length; i++) if (Number.isNaN(receivedDbm[first + i])) strip[i] = NO_DATA;
      strips.push(zlibSync(predicted(strip, columns), { level: 1 }));
    }
  }
  const credit = sourcesText(resolved.plan);
  const copyright: TiffTag[] = credit ? [[33432, 'text', credit]] : [];
  return tiffFile([...tagsOf(grid, stripRows, resolved.direction), ...copyright], strips);
}
