export type Rgb = [number, number, number];

/** Viridis (van der Walt and Smith, CC0): even to the eye, and readable with colour blindness. */
const VIRIDIS: Rgb[] = [
  [68, 1, 84],
  [71, 45, 123],
  [59, 82, 139],
  [44, 114, 142],
  [33, 145, 140],
  [40, 174, 128],
  [94, 201, 98],
  [173, 220, 48],
  [253, 231, 37],
];

/** The colour at a share from 0 (weak) to 1 (strong). */
export function rampColour(share: number, stops = VIRIDIS): Rgb {
  const place = Math.min(1, Math.max(0, share)) * (stops.length - 1);
  const low = Math.min(stops.length - 2, Math.floor(place));
  return stops[low].map((from, k) => Math.round(from + (stops[low + 1][k] - from) * (place - low))) as Rgb;
}

/** The colour of a threshold's band, alike in the map, the legend and the exports. */
export function thresholdColour(thresholdDbm: number, thresholdsDbm: readonly number[]): Rgb {
  const stronger = new Set(thresholdsDbm.filter((other) => other > thresholdDbm)).size;
  return rampColour(1 - (0.75 * stronger) / Math.max(1, new Set(thresholdsDbm).size - 1));
}

export const hexColour = (rgb: Rgb): string =>
  `#${rgb.map((part) => part.toString(16).padStart(2, '0')).join('')}`;

/** Mostly from Paul Tol's muted scheme, for colour-blind eyes. None is orange or red, which elsewhere mean failing. */
const DISTINCT: Rgb[] = [
  [0, 114, 178],
  [68, 170, 153],
  [170, 68, 153],
  [136, 204, 238],
  [51, 34, 136],
  [153, 153, 51],
  [17, 119, 51],
  [110, 110, 110],
];

/** How far each further round of those colours is mixed with white, or below 0 with black. */
const TINTS = [0, 0.6, -0.5, 0.3, -0.25, 0.8, -0.7, 0.45];

/** The colour of a transmitter, by its place in the plan. */
export function serverColour(index: number): Rgb {
  const tint = TINTS[Math.floor(index / DISTINCT.length) % TINTS.length];
  return rampColour(Math.abs(tint), [
    DISTINCT[index % DISTINCT.length],
    tint > 0 ? [255, 255, 255] : [0, 0, 0],
  ]);
}
