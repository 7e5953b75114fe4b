import type { Message } from '../text/message';

/** What a column of a list of radios can hold. */
export const LIST_ROLES = [
  'name',
  'height',
  'power',
  'gain',
  'role',
  'device',
  'sensitivity',
  'noise',
  'cableLoss',
  'cableType',
  'cableLength',
  'azimuth',
  'tilt',
  'beamwidth',
  'antenna',
  'station',
  'frequency',
] as const;
export type ListRole = (typeof LIST_ROLES)[number];

/** What a user can tell a reader. The app has a field for each, and the command line a flag. */
export type Answer =
  | 'crs'
  | 'origin'
  | 'layer'
  | 'decimalMark'
  | 'position'
  | 'diameter'
  | 'circumference'
  | 'height'
  | 'diameterUnit'
  | 'heightUnit'
  | 'plot'
  | 'plotColumn'
  | 'plotUnit'
  | 'polygons'
  | 'level'
  | 'levelUnit'
  | 'emptyLevel'
  | 'distance'
  | 'sender'
  | 'senderColumn'
  | 'heard'
  | 'fromColumn'
  | 'toColumn'
  | `${ListRole}Column`
  | 'listColumns'
  | 'antennaHeightUnit'
  | 'powerUnit'
  | 'degreeUnit';

/** A warning or a question, with the answers that can settle it, and no others. */
export interface Doubt extends Message {
  answers?: Answer[];
}

export const settledBy = (answers: Answer[], message: Message): Doubt => ({ ...message, answers });
