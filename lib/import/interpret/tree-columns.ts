import type { ReadOptions } from '../reading';
import type { Cell, Table } from '../table';
import { cellText, filledCells } from './cells';
import { chosenColumns, columnsLike, normaliseHeader, type Role } from './headers';
import { holdsNumbers } from './numbers';
import { quantiles } from './sample';
import { unitInHeader } from './units';

const UNIT = '(mm|cm|dm|m|in|ft)?';
const word = (names: string) => new RegExp(`\\b(${names})(corr)?${UNIT}\\b`);
const alone = (names: string) => new RegExp(`^(${names})(corr)?${UNIT}$`);
const NOT_A_SIZE =
  'crown|copa|class\\w*|clas|code?|codigo|date|data|flag|method|unit|unidade|err(or|o)?|increment\\w*|growth|id|pom|hom';
const NOT_A_GIRTH = new RegExp(`\\b(${NOT_A_SIZE})\\b|^(height|altura|ht)\\b|(?<!breast) (height|ht)\\b`);

const ROLES = {
  diameter: {
    names: [
      alone('dbh|dap|dhp|bhd'),
      word('dbh|dap|dhp|bhd'),
      word('diameters?|diametro|diametre|diam'),
      alone('d|d ?13|d ?130|dia'),
    ],
    not: NOT_A_GIRTH,
  },
  circumference: {
    names: [
      alone('cap|cbh|gbh|circ'),
      word('cap|cbh|gbh|circ|circumf\\w*|circunf\\w*|circonf\\w*|girth|perimetro'),
      alone('c ?130'),
    ],
    not: NOT_A_GIRTH,
  },
  height: {
    names: [
      alone('height|altura|ht|(total|tree)(height|ht)|(height|altura|alt|h)tot(al)?'),
      word('height|altura|hauteur|ht|hgt'),
      alone('h'),
      alone('alt|hc'),
    ],
    not: new RegExp(
      `\\b(${NOT_A_SIZE}|breast|peito|dbh|dap|measure\\w*|medicao|base|ellips\\w*|elips\\w*|geoid\\w*|gps|ground|sea|antenna|antena)\\b`,
    ),
  },
  species: {
    names: [
      /^(scientific ?name|nome ?cientifico|latin( ?name)?|binomial)$/,
      /^(species|especies?)$/,
      /\b(species|especies?|taxon)\b/,
      /^(spp?|spec|sp ?code|spcd|spec ?id)$/,
      /^(common|vern(acular)?) ?name$|^nome ?(comum|vulgar|popular)$/,
      /^(genus|genero)$/,
    ],
    not: /\b(wiki\w*|count|author|autor)\b/,
  },
} satisfies Record<string, Role>;

export type SizeRole = 'diameter' | 'circumference' | 'height';

const isTerse = (header: string) => /^(d|dia)$/.test(normaliseHeader(header));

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

/** The columns that could hold each size, the likeliest first. A header counts only if its values bear it out. */
export function sizeColumns(table: Table, options: ReadOptions): Record<SizeRole, number[]> {
  const roles = ['diameter', 'circumference', 'height'] as const;
  const chosen = roles.map((role) => chosenColumns(table, options, role));
  const [diameter, circumference, height] = roles.map(
    (role, k) =>
      chosen[k] ??
      columnsLike(table, ROLES[role]).filter(
        (column) => !chosen.flat().includes(column) && fits(table, column, role),
      ),
  );
  if (chosen[0])
    return { diameter, circumference: chosen[1] ?? (diameter.length ? [] : circumference), height };
  if (chosen[1]?.length) return { diameter: [], circumference, height };
  const plain = diameter.filter((column) => !isTerse(table.headers[column]));
  return { diameter: plain.length || circumference.length ? plain : diameter, circumference, height };
}

/** Sizes that a header promises and the values do not give. */
export const unusedSizeColumns = (table: Table, role: SizeRole): number[] =>
  columnsLike(table, ROLES[role]).filter(
    (column) => filledCells(table, column).length && !fits(table, column, role),
  );

/** The species column, and each row's species, with its genus where the file keeps that apart. */
export function speciesIn(table: Table, options: ReadOptions) {
  const [column]: (number | undefined)[] =
    chosenColumns(table, options, 'species') ??
    columnsLike(table, ROLES.species).filter((each) => filledCells(table, each).length);
  const [genusColumn] = columnsLike(table, { names: [/^(genus|genero)$/] });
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
