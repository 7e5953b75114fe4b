import { STRIDE, type TreeChunk } from '@/lib/forest/tree-set';
import { blurred } from '@/lib/geo/blur';
import { longitudeNear, type Box } from '@/lib/geo/frame';
import { toMercator } from '@/lib/geo/mercator';
import type { Rgb } from '@/lib/render/palette';
import { buildMesh, packPixel, type Picture } from '@/lib/render/picture';

/** Each tree is x and y in Web Mercator from the anchor, and its diameter in metres. */
export interface TreeDots {
  anchor: [number, number];
  dots: Float32Array;
}

const FOREST_TINT: Rgb = [74, 140, 84];
const MAX_DOTS = 60_000;
/** Trees are counted in squares of this size on the screen. */
const SQUARE_PX = 12;
/** With more trees than this to a square that has any, their dots would hide the heatmap. */
const CROWDED = 1.35;
/** So few are drawn singly however close they stand. */
const FEW = 1000;
const MAX_SQUARES = 1000;
/** Density rows are interpolated between so many latitudes, which spares projecting a million trees. */
const ROW_STEPS = 256;

function densityPicture(
  counts: Uint32Array,
  width: number,
  anchor: [number, number],
  spanX: number,
  spanY: number,
): Picture {
  const rows = counts.length / width;
  const mean = (values: Float32Array) =>
    values.reduce((sum, value) => sum + value, 0) / values.filter(Boolean).length;
  // Smoothed, and full from half the usual count, so that chance alone makes no holes.
  const smooth = blurred(Float32Array.from(counts), { columns: width, rows }, 1);
  const fullAt = mean(smooth) / 2;
  const words = Uint32Array.from(smooth, (count, i) =>
    counts[i] || count > fullAt / 2
      ? packPixel(FOREST_TINT, Math.round(255 * Math.min(1, Math.sqrt(count / fullAt))))
      : 0,
  );
  return {
    width,
    height: rows,
    pixels: new Uint8Array(words.buffer),
    anchor,
    mesh: buildMesh(1, (u, v) => [u * spanX, v * spanY]),
  };
}

/** The trees in a box of degrees: each one while they are few enough to tell apart, else where they make a forest. */
export function treesInView(
  chunks: readonly TreeChunk[],
  [west, south, east, north]: Box,
  widthPx: number,
): { dots?: TreeDots; density?: Picture } {
  const anchor = toMercator([west, south]);
  const [spanX, spanY] = toMercator([east, north]).map((far, k) => far - anchor[k]);
  const [width, height] = [1, Math.abs(spanY / spanX) || 1].map((shape) =>
    Math.min(MAX_SQUARES, Math.ceil((shape * widthPx) / SQUARE_PX) || 1),
  );
  const yOf = (latitude: number) => toMercator([west, latitude])[1] - anchor[1];
  const rows = Float64Array.from(
    { length: ROW_STEPS + 1 },
    (_, step) => (height * yOf(south + ((north - south) * step) / ROW_STEPS)) / spanY,
  );
  const dots = new Float32Array(MAX_DOTS * 3);
  const counts = new Uint32Array(width * height);
  let seen = 0;
  for (const { values } of chunks) {
    for (let at = 0; at < values.length; at += STRIDE) {
      const longitude = longitudeNear(values[at], (west + east) / 2);
      const latitude = values[at + 1];
      if (longitude < west || longitude >= east || latitude < south || latitude >= north) continue;
      const x = (longitude - west) / 360;
      const place = (ROW_STEPS * (latitude - south)) / (north - south);
      const step = Math.floor(place);
      const row = Math.floor(rows[step] + (place - step) * (rows[step + 1] - rows[step]));
      counts[row * width + Math.floor((x / spanX) * width)]++;
      if (seen < MAX_DOTS) {
        dots[3 * seen] = x;
        dots[3 * seen + 1] = yOf(latitude);
        dots[3 * seen + 2] = values[at + 2] / 100;
      }
      seen++;
    }
  }
  const crowded = seen > FEW && seen > CROWDED * counts.filter(Boolean).length;
  return seen > MAX_DOTS || crowded
    ? { density: densityPicture(counts, width, anchor, spanX, spanY) }
    : { dots: { anchor, dots: dots.slice(0, 3 * seen) } };
}
