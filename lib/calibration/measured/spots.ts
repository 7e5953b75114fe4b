import type { Point, Position } from '../../geo/frame';
import type { Radio } from '../../land/ends';
import type { LoggedLink, SurveySpot } from '../../plan/survey';
import type { RadioGear } from '../../radio/budget';
import { metres, refuse, type Message } from '../../text/message';

/** A reading of a walk or a link of a log, placed around the antenna that sent it. */
export interface Spot {
  /** Its survey's number. */
  survey: number;
  /** Its survey's levels are relative. */
  relative?: boolean;
  /** As its survey has it. A link that a log lacks has none. */
  entry?: SurveySpot | LoggedLink;
  from: Radio;
  to: RadioGear;
  position?: Position;
  /** From the transmitter. A reading by distance is filed due east. */
  point: Point;
  distanceM: number;
  /** -Infinity where nothing was heard. */
  measuredDb: number;
  /** What was added to an SNR to make it a level. */
  noiseDbm?: number;
  /** The receiver reports no more than this, however strong the signal. */
  atLeast?: boolean;
  /** -Infinity if there is none. */
  floorDb: number;
  /** The numbers of the offsets that it shares with some other spots: those of its radios, and of a relative survey. */
  offsets: number[];
  link?: {
    from: string;
    to: string;
    /** The same in both directions. */
    pair: number;
    /** Whether the links that its log lacks are among the spots. */
    withMissing: boolean;
  };
}

export const isHeard = ({ measuredDb }: Pick<Spot, 'measuredDb'>): boolean => measuredDb > -Infinity;

export const MIN_SPOTS = 5;
/** Distances that differ by a smaller factor count as one. */
const MIN_SPAN = 1.1;

/** The two directions of a link are one place. */
const placeOf = ({ link, survey, point }: Spot): string => `${survey} ${link?.pair ?? point.join()}`;

export const countPlaces = (spots: Spot[]): number => new Set(spots.map(placeOf)).size;

export const distanceSpan = (spots: Spot[]): { fromM: number; toM: number } => ({
  fromM: spots.reduce((least, { distanceM }) => Math.min(least, distanceM), Infinity),
  toM: spots.reduce((most, { distanceM }) => Math.max(most, distanceM), 0),
});

/** Refuses spots from which no correction can be told. `cause` says why some were left out. */
export function requireSpread(spots: Spot[], cause?: Message): void {
  const count = countPlaces(spots);
  if (count < MIN_SPOTS && cause) refuse('Too few points remain. {cause}', { cause });
  if (count < MIN_SPOTS && spots.some(({ link }) => link))
    refuse(
      'Too few links: a calibration needs at least {fewest} pairs of radios, and has {count}. Log for longer, or add a walk.',
      {
        count,
        fewest: MIN_SPOTS,
      },
    );
  if (count < MIN_SPOTS)
    refuse(
      'Too few points: a calibration needs at least {fewest} usable spots, and the survey has {count}. Measure at more places.',
      { count, fewest: MIN_SPOTS },
    );
  const { fromM, toM } = distanceSpan(spots);
  if (toM < MIN_SPAN * fromM)
    refuse(
      'All points lie at one distance from the transmitter, about {distance}. Measure nearer and farther too.',
      {
        distance: metres(Math.round((fromM + toM) / 2)),
      },
    );
}
