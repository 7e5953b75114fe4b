import type { Position } from '../geo/frame';
import { randomId, type Bulk } from '../threads/bulk';
import { nameGiver } from './names';

/** `dBm` is absolute. `dB` is relative to something unknown, and so is `snr`. */
export const LEVEL_UNITS = ['dBm', 'dB', 'snr'] as const;
export type LevelUnit = (typeof LEVEL_UNITS)[number];

/** What is written after a level. An SNR is in plain decibels. */
export const unitSymbol = (unit: LevelUnit): 'dBm' | 'dB' => (unit === 'dBm' ? unit : 'dB');

/** A position that may be further off than this says nothing of one place, and its accuracy is recorded. */
export const POOR_FIX_M = 50;

/** One spot: a position, or else a distance from the transmitter as in the thesis. */
export interface SurveySpot {
  position?: Position;
  distanceM?: number;
  /** Above the ground. Without one, the plan's receiver's. */
  heightM?: number;
  /** How far off the GPS said that the position might be, if that was far. */
  accuracyM?: number;
  /** Where it first stood in its file. */
  row?: number;
}

export interface SurveyReading extends SurveySpot {
  levelDb: number;
  /** How many readings at the spot were averaged. */
  count?: number;
}

/** What one radio of the plan heard of another. Each is a transmitter, a station or a receiver, by its name. */
export interface LoggedLink {
  from: string;
  to: string;
  /** Without one, it listened and heard nothing. */
  levelDb?: number;
  count?: number;
  row?: number;
}

/** Measured levels: those of one transmitter at many spots, or a network's log of its own links. */
export interface Survey extends Bulk {
  readonly name: string;
  readonly unit: LevelUnit;
  /** Which transmitter was heard. Without one, the first on show. */
  readonly transmitter?: string;
  /** For readings by distance: how far along their line the one tree stands, if there is one. */
  readonly treeAtM?: number;
  readonly readings: readonly SurveyReading[];
  /** Where the receiver listened and heard nothing. */
  readonly unheard?: readonly SurveySpot[];
  /** Makes it a log of links, which has no readings at spots. */
  readonly links?: readonly LoggedLink[];
  /** The weakest level that the receiver reports, in the survey's unit. Without one, it is judged from the readings. */
  readonly floorDb?: number | 'none';
}

/** The keys of a plan that hold its surveys. */
export interface Surveyed {
  /** The first. */
  survey?: Survey;
  moreSurveys?: Survey[];
}

/** Any change makes a new survey, since its id stands for its content. */
export const createSurvey = (content: Omit<Survey, 'bulkId'>): Survey => ({
  ...content,
  ...(content.unheard?.length === 0 && { unheard: undefined }),
  bulkId: randomId(),
});

export const surveysOf = ({ survey, moreSurveys = [] }: Surveyed): Survey[] =>
  survey ? [survey, ...moreSurveys] : moreSurveys;

export const holdingSurveys = ([survey, ...more]: Survey[]): Surveyed => ({
  survey,
  moreSurveys: more.length ? more : undefined,
});

/** Adds them at the end. A name that is taken gets a number, since a calibration knows its surveys by name. */
export function joinSurveys(held: Survey[], added: Omit<Survey, 'bulkId'>[]): Survey[] {
  const give = nameGiver(
    '',
    held.map(({ name }) => ({ id: name })),
  );
  return [...held, ...added.map((each) => createSurvey({ ...each, name: give(each.name) }))];
}

export const countEntries = ({
  readings,
  unheard = [],
  links = [],
}: Omit<Survey, 'bulkId' | 'name' | 'unit'>): number => readings.length + unheard.length + links.length;

/** A radio of the plan, as a file may name it. */
export interface KnownRadio {
  id: string;
  station?: string;
  receiver?: boolean;
}

export const knownRadios = (
  plan: Record<'transmitters' | 'receivers', (KnownRadio & { backhaulMHz?: number })[]>,
): KnownRadio[] => [
  ...plan.transmitters.flatMap(({ id, station, backhaulMHz }) => (backhaulMHz ? [] : { id, station })),
  ...plan.receivers.map(({ id }) => ({ id, receiver: true })),
];

/** Where the receiver listened, whether or not it heard. */
export const surveyPositions = (surveys: Survey[]): Position[] =>
  surveys
    .flatMap(({ readings, unheard = [] }) => [...readings, ...unheard])
    .flatMap(({ position }) => (position ? [position] : []));
