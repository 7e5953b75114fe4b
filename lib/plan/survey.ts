import type { Position } from '../geo/frame';
import { randomId, type Bulk } from '../threads/bulk';

/** `dBm` is absolute. `dB` is relative to something unknown, and so is `snr`. */
export const LEVEL_UNITS = ['dBm', 'dB', 'snr'] as const;
export type LevelUnit = (typeof LEVEL_UNITS)[number];

/** One spot: a position, or else a distance from the transmitter as in the thesis. */
export interface SurveySpot {
  position?: Position;
  distanceM?: number;
}

export interface SurveyReading extends SurveySpot {
  levelDb: number;
  /** How many readings at the spot were averaged. */
  count?: number;
}

/** Measured levels. */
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
  /** The weakest level that the receiver reports, in the survey's unit. Without one, it is judged from the readings. */
  readonly floorDb?: number | 'none';
}

/** Any change makes a new survey, since its id stands for its content. */
export const createSurvey = (content: Omit<Survey, 'bulkId'>): Survey => ({
  ...content,
  ...(content.unheard?.length === 0 && { unheard: undefined }),
  bulkId: randomId(),
});

/** Where the receiver listened, whether or not it heard. */
export const surveyPositions = (survey?: Survey): Position[] =>
  [...(survey?.readings ?? []), ...(survey?.unheard ?? [])].flatMap(({ position }) =>
    position ? [position] : [],
  );
