import { excerpt, msg, refuse } from '../../text/message';
import type { ReadOptions } from '../reading';
import type { Table } from '../table';
import { spaceWords } from './run-together';

/** A header as lower-case words without accents: `tags.DiâmetroCm2` is `diametro cm 2`, and `STEMDIAMETER` is `stem diameter`. */
export const normaliseHeader = (header: string): string =>
  header
    .replace(/^tags\./, '')
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/([a-z])(?=[A-Z])|([A-Z]{2})(?=[A-Z][a-z]{2})|([a-zA-Z])(?=\d)|(\d)(?=[a-zA-Z])/g, '$& ')
    .toLowerCase()
    .replaceAll('ł', 'l')
    .replace(/[^\p{L}\d]+/gu, ' ')
    .replace(/\p{L}+/gu, spaceWords)
    .trim();

/** How a role is known by its header's words. */
export interface Role {
  /** The surest first. */
  names: RegExp[];
  /** Words that make it something else. */
  not?: RegExp;
}

/** The columns whose headers suit a role, the likeliest first. A corrected column goes before its original. */
export function columnsLike({ headers }: Pick<Table, 'headers'>, { names, not }: Role): number[] {
  return headers
    .flatMap((header, column) => {
      const words = normaliseHeader(header);
      const rank = names.findIndex((name) => name.test(words) || name.test(words.replaceAll(' ', '')));
      if (rank < 0 || not?.test(words)) return [];
      return [{ column, rank: /corr(ected|igid[oa])?\b/.test(words) ? rank - 1.5 : rank }];
    })
    .sort((a, b) => a.rank - b.rank)
    .map(({ column }) => column);
}

/** Finds the user's word in a list: as it is, or else in any letter case. */
export function indexOfName(names: string[], name: string): number {
  const exact = names.indexOf(name);
  return exact >= 0 ? exact : names.findIndex((each) => each.toLowerCase() === name.trim().toLowerCase());
}

export const joinNames = (names: string[]): string => names.slice(0, 40).map(excerpt).join(', ');

/** The user's choice for a role, as a list of one column or none; undefined when it is left to a guess. */
export function chosenColumns({ headers }: Table, options: ReadOptions, role: string): number[] | undefined {
  const name = options.columns?.[role];
  if (!name) return name === '' ? [] : undefined;
  const column = indexOfName(headers, name);
  if (column < 0)
    refuse('There is no column "{name}". Choose one of: {names}.', {
      name: excerpt(name),
      names: joinNames(headers),
    });
  return [column];
}

export const otherColumnsWarning = ({ headers }: Table, used: number, others: number[]) =>
  msg('"{used}" is used, and not {others}. Choose the column if that is wrong.', {
    used: excerpt(headers[used]),
    others: joinNames(others.map((column) => headers[column])),
  });
