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
