import type { ForestOptions, ReadOptions } from '../../reading';
import type { Cell, Table } from '../../table';
import { cellText, filledCells } from '../cells';
import { chosenColumns, columnsLike, normaliseHeader, type Role } from '../headers';
import { holdsNumbers } from '../numbers';
import { quantiles } from '../sample';
import { unitInHeader } from '../units';
import { anyOf, asWord } from '../vocabulary';
import { judgeSizes, type SizeRole } from './possible-sizes';

const ENDING = '(corr)?((en|in)?(mm|cm|dm|m)|in|ft)?';
const word = (names: string) => asWord(names, ENDING);
const alone = (names: string) => new RegExp(`^(${names})${ENDING}$`);
const opening = (names: string) => `^(${names})( |$)`;

const NOT_A_SIZE = asWord(anyOf('otherSize')).source;
const NOT_A_GIRTH = new RegExp(`${NOT_A_SIZE}|${opening(anyOf('height'))}|(?<!breast) (height|ht)\\b`);
const AT_BREAST_HEIGHT = 'dbh|dap|dhp|bhd';
const GENUS = { names: [alone(anyOf('genus'))] };

/** Beside the words of every language, these know the abbreviations that count only as a whole header. */
const ROLES = {
  diameter: {
    names: [
      alone(AT_BREAST_HEIGHT),
      word(AT_BREAST_HEIGHT),
      word(anyOf('diameter')),
      alone('d|d ?13|d ?130|dia'),
    ],
    not: NOT_A_GIRTH,
  },
  circumference: {
    names: [
      alone('cap|cbh|gbh|circ'),
      word(`${anyOf('circumference')}|(circumf|circunf|circonf)\\w*`),
      alone('c ?130?'),
    ],
    not: NOT_A_GIRTH,
  },
  height: {
    names: [
      alone(`${anyOf('height')}|(total|tree)(height|ht)|(height|altura|alt|h)tot(al)?`),
      word(anyOf('height')),
      alone('h'),
      alone('alt|hc'),
    ],
    not: new RegExp(
      `${NOT_A_SIZE}|${opening(anyOf('diameter', 'circumference'))}|\\b(breast|peito|pecho|poitrine|petto|dbh|dap|measure\\w*|medicao|base|ellips\\w*|elips\\w*|geoid\\w*|gps|ground|sea|antenna|antena)\\b`,
    ),
  },
  species: {
    names: [
      /^(scientific ?name|nome ?cientifico|latin( ?name)?|binomial)$/,
      /^(species|especies?)$/,
      alone(anyOf('species')),
      asWord(anyOf('species')),
      /^(spp?|spec|sp ?code|spcd|spec ?id)$/,
      /^(common|vern(acular)?) ?name$|^nome ?(comum|vulgar|popular)$/,
      ...GENUS.names,
    ],
    not: /\b(wiki\w*|count|author|autor)\b/,
  },
} satisfies Record<string, Role>;

const isTerse = (header: string) => /^(d|dia)$/.test(normaliseHeader(header));

/** Whether a column holds numbers, and not those of an elevation or a date. */
function fits(table: Table, column: number, role: SizeRole): boolean {
  if (!holdsNumbers(table, column)) return false;
  const header = table.headers[column];
  if (unitInHeader(header)) return true;
  const values = filledCells(table, column).map((cell) => parseFloat(String(cell)));
  const at = quantiles(values);
  // An elevation is large and hardly varies.
  if (role === 'height')
    return !(at(0.5) > 70 && (at(0.95) < 1.3 * at(0.05) || normaliseHeader(header) === 'alt'));
  if (!isTerse(header)) return true;
  // "Dia" is Portuguese for day: a spreadsheet's serial date, or the day beside a month or a year.
  const besideMonth = table.headers.some((each) => /^(mes|ano|month)$/.test(normaliseHeader(each)));
  return at(0.5) < 5000 && !(besideMonth && values.every((value) => Number.isInteger(value) && value <= 31));
}

/** The columns whose values bear out a size's header. Those that are mostly placeholders come last. */
function candidates(table: Table, role: SizeRole, options: ForestOptions): number[] {
  const fitting = columnsLike(table, ROLES[role]).filter((column) => fits(table, column, role));
  const verdicts = fitting.map((column) => judgeSizes(table, column, role, options));
  return ['possible', 'sparse'].flatMap((verdict) => fitting.filter((_, k) => verdicts[k] === verdict));
}

/** The columns that could hold each size, the likeliest first. A header counts only if its values bear it out. */
export function sizeColumns(table: Table, options: ForestOptions): Record<SizeRole, number[]> {
  const roles = ['diameter', 'circumference', 'height'] as const;
  const chosen = roles.map((role) => chosenColumns(table, options, role));
  const [diameter, circumference, height] = roles.map(
    (role, k) =>
      chosen[k] ?? candidates(table, role, options).filter((column) => !chosen.flat().includes(column)),
  );
  if (chosen[0])
    return { diameter, circumference: chosen[1] ?? (diameter.length ? [] : circumference), height };
  if (chosen[1]?.length) return { diameter: [], circumference, height };
  const plain = diameter.filter((column) => !isTerse(table.headers[column]));
  return { diameter: plain.length || circumference.length ? plain : diameter, circumference, height };
}

/** Sizes that a header promises and the values do not give. A date or an elevation counts only ahead of the column `used`. */
export function passedOver(table: Table, role: SizeRole, options: ForestOptions, used?: number): number[] {
  const like = columnsLike(table, ROLES[role]);
  return like.filter((column, rank) => {
    if (!filledCells(table, column).length) return false;
    return fits(table, column, role)
      ? judgeSizes(table, column, role, options) === 'impossible'
      : used === undefined || rank < like.indexOf(used);
  });
}

/** The species column, and each row's species, with its genus where the file keeps that apart. */
export function speciesIn(table: Table, options: ReadOptions) {
  const [column]: (number | undefined)[] =
    chosenColumns(table, options, 'species') ??
    columnsLike(table, ROLES.species).filter((each) => filledCells(table, each).length);
  const [genusColumn] = columnsLike(table, GENUS);
  // Few names recur in many rows. Each is cleaned once, and its trees share one string.
  const cleaned = new Map<Cell, string>();
  const nameIn = (cell: Cell) => cleaned.get(cell) ?? cleaned.set(cell, cellText(cell)).get(cell)!;
  const speciesAt = (index: number): string => {
    if (column === undefined) return '';
    const { cells } = table.rows[index];
    const [name, genus] = [
      nameIn(cells[column]),
      genusColumn === undefined ? '' : nameIn(cells[genusColumn]),
    ];
    return genus && /^(\p{Ll}[\p{Ll}.-]*|Indet\.?)?$/u.test(name) && name !== genus
      ? `${genus} ${name}`.trim()
      : name;
  };
  return { column, speciesAt };
}
