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

const MISSING = SOURCES.indexOf('missing');

const partOf = (source: Source): keyof Makeup =>
  source === 'stand' || source === 'opening' ? 'drawn' : source;

/** From how much there is of each of `SOURCES`. With nothing of any, the land is open. */
export function toMakeup(amounts: number[] = []): Makeup {
  const total = amounts.reduce((sum, amount) => sum + amount, 0);
  const makeup = { measured: 0, drawn: 0, listed: 0, guessed: 0, missing: 0, open: total ? 0 : 1 };
  amounts.forEach((amount, i) => (makeup[partOf(SOURCES[i])] += amount && amount / total));
  return makeup;
}

/** What stands along a path. */
export interface PathCover {
  /** The metres of it that lie over forest. */
  forestM: number;
  restsOn: Makeup;
  /** Whether so much canopy data is missing that its loss cannot be relied on. */
  filledIn: boolean;
}

export const OPEN_PATH: PathCover = { forestM: 0, restsOn: toMakeup(), filledIn: false };

const STEP_M = 2;
const [MIN_STEPS, MAX_STEPS] = [16, 2048];
/** A path may lack data for this share of its length, but not at an antenna, where forest costs most. */
const MOST_MISSING = 0.2;

/** The painter must show the land as it stands. */
export function pathCover(painter: ProfilePainter, ray: Ray): PathCover {
  const last = Math.min(MAX_STEPS, Math.max(MIN_STEPS, Math.ceil(ray.distanceM / STEP_M - 1e-4)));
  const heading = ray.east || ray.north ? ray : { east: 1, north: 0 };
  const read = painter.along(heading, last, Math.max(0.001, ray.distanceM) / last);
  const [wooded, sources] = [read('wooded'), read('sources')];
  const steps = SOURCES.map(() => 0);
  let woodedSteps = 0;
  for (let point = 0; point <= last; point++) {
    const weight = point % last ? 1 : 0.5;
    woodedSteps += weight * wooded[point];
    steps[sources[point]] += weight;
  }
  const restsOn = toMakeup(steps);
  return {
    forestM: (ray.distanceM * woodedSteps) / last,
    restsOn,
    filledIn: restsOn.missing > MOST_MISSING || sources[0] === MISSING || sources[last] === MISSING,
  };
}
