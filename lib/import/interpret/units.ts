import type { Cell } from '../table';
import { normaliseHeader } from './headers';

export const METRES = { mm: 0.001, cm: 0.01, dm: 0.1, m: 1, in: 0.0254, ft: 0.3048 };
export type LengthUnit = keyof typeof METRES;

const NAMES: [LengthUnit, RegExp][] = [
  ['mm', /^(mm|mill?[ií]met(er|re|ro)s?)$/],
  ['cm', /^(cms?|cent[ií]met(er|re|ro)s?)$/],
  ['dm', /^(dm|dec[ií]met(er|re|ro)s?)$/],
  ['m', /^(m|met(er|re|ro)s?)$/],
  ['in', /^(in|inch|inches|pol|polegadas?|["″”]|'')$/],
  ['ft', /^(ft|feet|foot|p[eé]s|['′’])$/],
];

export const lengthUnit = (word: string): LengthUnit | undefined =>
  NAMES.find(([, name]) => name.test(word))?.[0];

/** A cell that holds only a unit, as in a row of units below the header. */
export const unitInCell = (cell: Cell): LengthUnit | undefined =>
  lengthUnit(normaliseHeader(String(cell ?? '')));

export function unitInHeader(header: string): LengthUnit | undefined {
  // In "DBH at 1.3 m" the metres are where it was measured.
  const words = normaliseHeader(
    header.replace(/1[._,]?3[07]?\s*m(?![a-z])|130\s*cm|4[._]5\s*(ft|feet)/i, ' '),
  );
  const glued = /^(?:dbh|dap|cap|cbh|gbh|diam|diameter|circ|girth|height|altura)(mm|cm|m|in|ft)$/.exec(words);
  return (glued ? [glued[1]] : words.split(' ').slice(1)).map(lengthUnit).findLast(Boolean);
}
