import { plainMinus } from '../text/numbers';

export interface Angle {
  degrees: number;
  /** Known when the text names a hemisphere. */
  axis?: 'latitude' | 'longitude';
}

const PART = String.raw`(\d+(?:[.,]\d+)?)`;
// O and L are west and east in Portuguese.
const ANGLE = new RegExp(
  String.raw`^([NSEWOL])?\s*([-+])?\s*${PART}(?:(?:\s*[°º˚d:]\s*|\s+)(?:${PART}(?:(?:\s*['′’´:]\s*|\s+)(?:${PART}\s*(?:["″”]|''|’’|′′)?)?)?)?)?\s*([NSEWOL])?$`,
  'i',
);

/** Reads decimal degrees, or degrees, minutes and seconds. */
export function parseAngle(text: string): Angle | undefined {
  const match = ANGLE.exec(plainMinus(text).trim());
  if (!match) return undefined;
  const [, before, sign, whole, minutes, seconds, after] = match;
  const parts = [whole, minutes, seconds].filter(Boolean).map((part) => Number(part.replace(',', '.')));
  const letter = (before ?? after)?.toUpperCase();
  const contradicts = (before && after) || (sign === '-' && letter && 'NEL'.includes(letter));
  if (contradicts || !parts.slice(0, -1).every(Number.isInteger) || parts.slice(1).some((part) => part >= 60))
    return undefined;
  const size = parts.reduce((sum, part, i) => sum + part / 60 ** i, 0);
  const negative = sign === '-' || (letter && 'SWO'.includes(letter));
  return {
    degrees: negative ? -size : size,
    axis: !letter ? undefined : 'NS'.includes(letter) ? 'latitude' : 'longitude',
  };
}
