import type { Box, Position } from '../../geo/frame';
import { msg, type Message } from '../../text/message';
import type { Cell } from '../table';
import { normaliseHeader } from './headers';
import { anyOf } from './vocabulary';

export const METRES = { mm: 0.001, cm: 0.01, dm: 0.1, m: 1, in: 0.0254, ft: 0.3048 };
export type LengthUnit = keyof typeof METRES;

export const UNIT_NAMES: Record<LengthUnit, Message> = {
  mm: msg('millimetres'),
  cm: msg('centimetres'),
  dm: msg('decimetres'),
  m: msg('metres'),
  in: msg('inches'),
  ft: msg('feet'),
};

/** Roughly the United States: the west, the south and the north-east of its mainland, Alaska, and Hawaii. */
const FEET_LANDS: Box[] = [
  [-125, 31.3, -82.4, 49],
  [-107, 24.5, -79.9, 31.3],
  [-82.4, 31.3, -66.9, 47.5],
  [-180, 51, -130, 72],
  [-161, 18.5, -154, 22.5],
];

/** Whether foresters at a place measure in inches and feet. */
export const usesFeetAt = ([x, y]: Position): boolean =>
  FEET_LANDS.some(([west, south, east, north]) => x >= west && x <= east && y >= south && y <= north);

const NAMES: [LengthUnit, RegExp][] = [
  ['mm', /^(mm|mill?[ií]met(er|re|ro|ri)s?)$/],
  ['cm', /^(cms?|[cz]ent[ií]met(er|re|ro|ri)s?)$/],
  ['dm', /^(dm|de[cz][ií]met(er|re|ro|ri)s?)$/],
  ['m', /^(m|met(er|re|ro|ri)s?|metern)$/],
  ['in', /^(in|inch|inches|pol|polegadas?|["″”]|'')$/],
  ['ft', /^(ft|feet|foot|p[eé]s|['′’])$/],
];

export const lengthUnit = (word: string): LengthUnit | undefined =>
  NAMES.find(([, name]) => name.test(word))?.[0];

/** A cell that holds only a unit, as in a row of units below the header. */
export const unitInCell = (cell: Cell): LengthUnit | undefined =>
  lengthUnit(normaliseHeader(String(cell ?? '')));

const SIZE = anyOf('diameter', 'circumference', 'height');
/** A size with its unit run on. Some words for a size end as a unit does. */
const GLUED = new RegExp(`^(?!(?:${SIZE})$)(?:${SIZE})(?:en|in)?(mm|cm|dm|m|in|ft)$`);

export function unitInHeader(header: string): LengthUnit | undefined {
  // In "DBH at 1.3 m" the metres are where it was measured.
  const words = normaliseHeader(
    header
      .replace(/1[._,]?3[07]?\s*m(?![a-z])|\b1([.,]00?)?\s+m\b|1[03]0\s*cm|4[._]5\s*(ft|feet)/i, ' ')
      // Before another word, and outside brackets, "in" is no unit.
      .replace(/(?<=[\s_])in(?=[\s_]+\p{L})/giu, ' '),
  );
  const glued = GLUED.exec(words);
  return (glued ? [glued[1]] : words.split(' ').slice(1)).map(lengthUnit).findLast(Boolean);
}
