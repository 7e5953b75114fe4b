import { STRIDE, type TreeChunk } from '@/lib/forest/tree-set';
import { longitudeNear, type Box } from '@/lib/geo/frame';
import { toMercator } from '@/lib/geo/mercator';
import { buildMesh, packPixel, type Picture } from '@/lib/render/picture';

/** Each tree is x and y in Web Mercator from the anchor, and its diameter in metres. */
export interface TreeDots {
  anchor: [number, number];
  dots: Float32Array;
}

const MAX_DOTS = 60_000;
/** About so many, and square whatever the shape of the view. */
const DENSITY_PIXELS = 100_000;
const MAX_ELONGATED = 10;
/** Density rows are interpolated between so many latitudes, which spares projecting a million trees. */
const ROW_STEPS = 256;

function densityPicture(
  counts: Uint32Array,
  width: number,
  anchor: [number, number],
  spanX: number,
  spanY: number,
): Picture {
  const filled = counts.filter(Boolean);
  const mean = filled.reduce((sum, count) => sum + count, 0) / filled.length;
  const words = counts.map((count) =>
    count ? packPixel([12, 48, 28], Math.round((150 * count) / (count + 1.5 * mean))) : 0,
  );
  return {
    width,
    height: counts.length / width,
    pixels: new Uint8Array(words.buffer),
    anchor,
    mesh: buildMesh(1, (u, v) => [u * spanX, v * spanY]),
  };
}

/** The trees in a box of degrees: each one while they are few enough to tell apart, else their density. */
export function treesInView(
  chunks: readonly TreeChunk[],
  [west, south, east, north]: Box,
): { dots?: TreeDots; density?: Picture } {
  const anchor = toMercator([west, south]);
  const [spanX, spanY] = toMercator([east, north]).map((far, k) => far - anchor[k]);
  const [width, height] = [spanX / spanY, spanY / spanX].map((shape) =>
    Math.ceil(Math.sqrt(DENSITY_PIXELS * Math.min(Math.abs(shape) || 1, MAX_ELONGATED))),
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
  // Dots that lie on top of each other would hide the heatmap.
  const crowded = seen > 2000 && seen > 2 * counts.filter(Boolean).length;
  return seen > MAX_DOTS || crowded
    ? { density: densityPicture(counts, width, anchor, spanX, spanY) }
    : { dots: { anchor, dots: dots.slice(0, 3 * seen) } };
}
