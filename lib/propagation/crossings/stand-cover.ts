import type { Forest } from '../forest';
import type { Hills } from '../ground/hills';
import type { PathSetup } from '../path-setup';
import type { Ray } from '../ray';
import type { Sector } from '../sector/sector';
import { STRETCH } from '../shapes';
import { OutlineSet } from './outlines';
import type { Stretches } from './stretches';

export type GroundUnder = Pick<Hills, 'lastPoint' | 'read'>;

/** Where a ray runs through stands, below their tops and outside clearings and tracks. */
export class StandCover {
  private readonly stands: OutlineSet;
  private readonly openings: OutlineSet;

  /** With a sector, it serves only rays inside that. */
  constructor(
    setup: PathSetup,
    private readonly forest: Forest,
    sector?: Sector,
  ) {
    const { stands, openings } = forest;
    this.stands = new OutlineSet(stands, setup, sector);
    this.openings = new OutlineSet(openings, setup, sector);
  }

  get empty(): boolean {
    return this.stands.empty;
  }

  /** Fills `found`, which must be empty. */
  trace(ray: Ray, ground: GroundUnder, found: Stretches): void {
    const { stands, openings } = this;
    if (stands.empty) return;
    const { distanceM } = ray;
    for (let at = 0, end = stands.cross(ray, distanceM); at < end; at += STRETCH) {
      const { stretches } = stands;
      const { heightM } = this.forest.stands[stretches[at + 2]];
      if (stretches[at] < distanceM)
        addBelow(ray, ground, heightM, stretches[at], Math.min(stretches[at + 1], distanceM), found);
    }
    if (found.empty || openings.empty) return;
    for (let at = 0, end = openings.cross(ray, distanceM); at < end; at += STRETCH)
      found.remove(openings.stretches[at], openings.stretches[at + 1]);
  }
}

/** Adds the parts of a stretch where the ray is no more than `heightM` above the ground. */
function addBelow(
  ray: Ray,
  ground: GroundUnder,
  heightM: number,
  fromM: number,
  toM: number,
  found: Stretches,
): void {
  const last = ground.lastPoint(ray.distanceM);
  const stepM = ray.distanceM / last;
  const startM = ray.startAltitudeM - heightM;
  const climbM = ray.slope * stepM;
  let i = Math.min(last - 1, Math.floor(fromM / stepM));
  const end = Math.min(last, Math.ceil(toM / stepM));
  const groundM = ground.read(ray, i, end);
  let overM = startM + climbM * i - groundM[i];
  let enteredM = fromM;
  for (; i < end; i++) {
    const nextM = startM + climbM * (i + 1) - groundM[i + 1];
    if (overM > 0 !== nextM > 0) {
      const atM = stepM * (i + overM / (overM - nextM));
      if (nextM > 0) found.add(enteredM, Math.min(toM, atM));
      else enteredM = Math.max(fromM, atM);
    }
    overM = nextM;
  }
  if (overM <= 0) found.add(enteredM, toM);
}
