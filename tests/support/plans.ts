import type { Coverage } from '@/lib/coverage/result';
import { seededRandom } from '@/lib/forest/random';
import { Frame, type Position } from '@/lib/geo/frame';
import { latticePoint } from '@/lib/geo/lattice';
import { parseProject } from '@/lib/plan/file/parse';

export const SITE: Position = [-59.9, -3.1];

/** A position in metres from a site. */
export const at = (eastM: number, northM: number, site = SITE) => new Frame(site).toPosition(eastM, northM);

/** East, north, and optionally diameter in cm and height. */
export const treesAt = (rows: number[][], site = SITE) =>
  rows.map(([x, y, diameterCm = 35, heightM = 25]) => ({ position: at(x, y, site), diameterCm, heightM }));

/** Synthetic trees of 10 to 50 cm, scattered over a square, as rows for `treesAt`. */
export function scatter(count: number, halfSideM: number, seed = 1) {
  const random = seededRandom(seed);
  const place = () => halfSideM * (2 * random() - 1);
  return Array.from({ length: count }, () => [place(), place(), 10 + 40 * random(), 10 + 20 * random()]);
}

/** A small plan with one transmitter at `SITE`, and any settings replaced. */
export const planWith = (settings: object = {}) =>
  parseProject({
    format: 'understory',
    version: 1,
    radio: { frequencyMHz: 169.87 },
    transmitters: [{ position: SITE }],
    receiver: { heightM: 6 },
    grid: { radiusM: 30, cellM: 2 },
    ...settings,
  });

/** Every computed cell of a map, with its centre. */
export function cellsOf({ lattice, receivedDbm, treesCrossed, extrapolated }: Coverage) {
  const frame = new Frame(lattice.origin);
  return Array.from(receivedDbm, (level, i) => {
    const point = latticePoint(lattice, (i % lattice.columns) + 0.5, Math.floor(i / lattice.columns) + 0.5);
    return {
      point,
      position: frame.toPosition(...point),
      receivedDbm: level,
      treesCrossed: treesCrossed[i],
      extrapolated: extrapolated[i],
    };
  }).filter((cell) => !Number.isNaN(cell.receivedDbm));
}

/** The arrays of a map in which no cell has a value. */
export const blankValues = (size: number) => ({
  receivedDbm: new Float32Array(size).fill(NaN),
  treesCrossed: new Uint16Array(size),
  extrapolated: new Uint8Array(size),
});
