import type { Profile } from '../../radio/delta-bullington';
import type { Forest } from '../forest';
import type { PathSetup } from '../path-setup';
import type { Ray } from '../ray';
import type { Sector } from '../sector/sector';
import { OutlineSet } from './outlines';
import type { Stretches } from './stretches';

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

  /** Fills `found`, which must be empty. */
  trace(ray: Ray, ground: Profile, found: Stretches): void {
    const { stands, openings } = this;
    if (stands.empty) return;
    stands.eachStretch(ray, ray.distanceM, (fromM, toM, stand) => {
      if (fromM < ray.distanceM)
        addBelow(ray, ground, this.forest.stands[stand].heightM, fromM, Math.min(toM, ray.distanceM), found);
    });
    if (!found.empty) openings.eachStretch(ray, ray.distanceM, (fromM, toM) => found.remove(fromM, toM));
  }
}

/** Adds the parts of a stretch where the ray is no more than `heightM` above the ground. */
function addBelow(
  ray: Ray,
  { groundM, last }: Profile,
  heightM: number,
  fromM: number,
  toM: number,
  found: Stretches,
): void {
  const stepM = ray.distanceM / last;
  const startM = ray.startAltitudeM - heightM;
  const climbM = ray.slope * stepM;
  let i = Math.min(last - 1, Math.floor(fromM / stepM));
  let overM = startM + climbM * i - groundM[i];
  let enteredM = fromM;
  for (const end = Math.min(last, Math.ceil(toM / stepM)); i < end; i++) {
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
