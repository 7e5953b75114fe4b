import type { Profile } from '../../radio/delta-bullington';
import type { Ray } from '../ray';
import type { Forest } from '../scene';
import type { Sector } from '../sector/sector';
import type { TransmitterSetup } from '../transmitter-setup';
import { Outline, TrackOutline } from './outlines';
import type { Stretches } from './stretches';

/** Where a ray runs through stands, below their tops and outside clearings and tracks. */
export class StandCover {
  private readonly stands: { outline: Outline; heightM: number }[];
  private readonly openings: (Outline | TrackOutline)[];

  /** With a sector, it serves only rays inside that. */
  constructor(setup: TransmitterSetup, { stands, clearings, tracks }: Forest, sector?: Sector) {
    this.stands = stands
      .map(({ rings, heightM }) => ({ outline: new Outline(rings, setup, sector), heightM }))
      .filter(({ outline }) => !outline.empty);
    this.openings = [
      ...clearings.map((rings) => new Outline(rings, setup, sector)),
      ...tracks.map((track) => new TrackOutline(track, setup, sector)),
    ].filter(({ empty }) => !empty);
  }

  /** Fills `found`, which must be empty. */
  trace(ray: Ray, ground: Profile, found: Stretches): void {
    for (const { outline, heightM } of this.stands)
      outline.eachStretch(ray, (fromM, toM) => {
        if (fromM < ray.distanceM) addBelow(ray, ground, heightM, fromM, Math.min(toM, ray.distanceM), found);
      });
    if (found.empty) return;
    for (const opening of this.openings) opening.eachStretch(ray, (fromM, toM) => found.remove(fromM, toM));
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
