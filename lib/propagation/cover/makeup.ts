import type { Ray } from '../ray';
import { SOURCES, type Source } from './landscape';
import type { ProfilePainter } from './profile-painter';

/** What the forest along a path or over an area rests on, as shares that add up to 1. */
export interface Makeup {
  /** A canopy map, or the raster that tree tops were found in. */
  measured: number;
  /** Stands, clearings and tracks. */
  drawn: number;
  /** Inventories, where they give the forest's height. */
  listed: number;
  /** The cover. */
  guessed: number;
  /** Where a canopy map has no data, so that the app has filled the land in. */
  missing: number;
  /** Where the plan says nothing, which counts as open land. */
  open: number;
}

export const PARTS = ['measured', 'drawn', 'listed', 'guessed', 'missing', 'open'] as const;

export const partOf = (source: Source): keyof Makeup => (source === 'stand' || source === 'opening' ? 'drawn' : source);

export const emptyMakeup = (): Makeup => ({ measured: 0, drawn: 0, listed: 0, guessed: 0, missing: 0, open: 0 });

const STEP_M = 2;
const [MIN_STEPS, MAX_STEPS] = [16, 2048];

/** Samples the land as it stands, and gives the point that each share of a path's length falls on. */
function sample(painter: ProfilePainter, ray: Ray) {
  const last = Math.min(MAX_STEPS, Math.max(MIN_STEPS, Math.ceil(ray.distanceM / STEP_M - 1e-4)));
  const heading = ray.east || ray.north ? ray : { east: 1, north: 0 };
  const read = painter.along(heading, last, Math.max(0.001, ray.distanceM) / last);
  return { read, last, weightOf: (point: number) => (point % last ? 1 : 0.5) / last };
}

/** The metres of a path that lie over forest. */
export function forestLengthM(painter: ProfilePainter, ray: Ray): number {
  const { read, last } = sample(painter, ray);
  const wooded = read('wooded');
  let sum = -(wooded[0] + wooded[last]) / 2;
  for (let point = 0; point <= last; point++) sum += wooded[point];
  return (ray.distanceM * sum) / last;
}

/** What a path rests on, and whether either antenna stands where data is missing. */
export function pathMakeup(painter: ProfilePainter, ray: Ray): { makeup: Makeup; endMissing: boolean } {
  const { read, last, weightOf } = sample(painter, ray);
  const sources = read('sources');
  const shares = SOURCES.map(() => 0);
  for (let point = 0; point <= last; point++) shares[sources[point]] += weightOf(point);
  const makeup = emptyMakeup();
  SOURCES.forEach((source, i) => (makeup[partOf(source)] += shares[i]));
  return { makeup, endMissing: [0, last].some((point) => SOURCES[sources[point]] === 'missing') };
}
