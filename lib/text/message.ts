import { lazy } from '../cache/lazy';
import { IMPERIAL } from './imperial';

/** A height, a width, a round distance or a loss per length, which is worded with its unit: the reader's own. */
export interface Size {
  value: number;
  unit: 'm' | 'cm' | 'km' | 'dB/m';
}

export const metres = (value: number): Size => ({ value, unit: 'm' });
export const kilometres = (value: number): Size => ({ value, unit: 'km' });
export const centimetres = (value: number): Size => ({ value, unit: 'cm' });

export type Values = Record<string, string | number | Size | Message>;

/** A sentence for people, kept apart from its values so that it can cross threads and be worded at the edge. */
export interface Message {
  text: string;
  values?: Values;
}

export interface Language {
  /** BCP 47, for number formats. */
  tag: string;
  /** Translations, by their English text. */
  phrases: Record<string, string>;
  /** Feet, miles and acres. Only the screen uses them. */
  imperial?: boolean;
}

export const LANGUAGE_TAGS = ['en', 'pt-BR'] as const;
export type LanguageTag = (typeof LANGUAGE_TAGS)[number];

export const ENGLISH: Language = { tag: 'en', phrases: {} };

/** `{name}` in the text stands for `values.name`. */
export const msg = (text: string, values?: Values): Message => ({ text, values });

/** One clause or more, with semicolons between them. */
export const joinClauses = (clauses: Message[]): Message =>
  clauses.reduce((first, second) => msg('{first}; {second}', { first, second }));

const MAX_DECIMALS = 7;

const newFormat = (tag: string, decimals?: number) =>
  new Intl.NumberFormat(tag, {
    minimumFractionDigits: decimals ?? 0,
    maximumFractionDigits: decimals ?? MAX_DECIMALS,
    useGrouping: 'min2',
    signDisplay: 'negative',
  });

/** A format is slow to make. Each language has one for each number of decimals, and then one for as many as are needed. */
const FORMATS = new Map<string, (() => Intl.NumberFormat)[]>(
  LANGUAGE_TAGS.map((tag) => [
    tag,
    [...Array(MAX_DECIMALS + 1).keys(), undefined].map((decimals) => lazy(() => newFormat(tag, decimals))),
  ]),
);

/** With `decimals`, exactly that many; without, as many as the number needs, up to seven. */
export function formatNumber(value: number, { tag }: Language, decimals?: number): string {
  const usual = (decimals ?? 0) <= MAX_DECIMALS ? FORMATS.get(tag)?.at(decimals ?? -1) : undefined;
  return (usual?.() ?? newFormat(tag, decimals)).format(value);
}

export function sizeText({ value, unit }: Size, language: Language): string {
  if (unit === 'dB/m') {
    const values = { value: Number((value * (language.imperial ? IMPERIAL.m.size : 1)).toPrecision(2)) };
    return render(
      language.imperial ? msg('{value} dB per foot', values) : msg('{value} dB per metre', values),
      language,
    );
  }
  if (!language.imperial) return `${formatNumber(Number(value.toFixed(2)), language)} ${unit}`;
  const shown = value / IMPERIAL[unit].size;
  const decimals = Math.abs(shown) < 10 ? 1 : 0;
  return `${formatNumber(Number(shown.toFixed(decimals)), language)} ${IMPERIAL[unit].unit}`;
}

export function render({ text, values = {} }: Message, language = ENGLISH): string {
  return (language.phrases[text] ?? text).replace(/\{(\w+)\}/g, (hole, name: string) => {
    const value = values[name] ?? hole;
    if (typeof value === 'number') return formatNumber(value, language);
    if (typeof value === 'string') return value;
    return 'text' in value ? render(value, language) : sizeText(value, language);
  });
}

/** A fault in what the user gave. Its message names the cause and the fix. */
export class InputError extends Error {
  override name = 'InputError';
  constructor(readonly detail: Message) {
    super(render(detail));
  }
}

export function refuse(text: string, values?: Values): never {
  throw new InputError(msg(text, values));
}

export function refuseEmptyFile(): never {
  return refuse('It is empty. Copy or export it again.');
}

export const describeError = (error: unknown): Message =>
  error instanceof InputError
    ? error.detail
    : msg('Something went wrong: {cause}', { cause: error instanceof Error ? error.message : String(error) });

/** Runs `read`, and puts the file's name before any complaint about it. */
export async function aboutFile<T>(name: string, read: () => T | Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof InputError) refuse('{file}: {problem}', { file: name, problem: error.detail });
    throw error;
  }
}

/** A user's value, short and on one line, fit to stand in a message. */
export function excerpt(value: unknown): string {
  const text = (typeof value === 'string' ? value : (JSON.stringify(value) ?? '')).replace(/\p{Cc}+/gu, ' ');
  return text.length > 40 ? `${text.slice(0, 40)}…` : text;
}
