import { excerpt, formatNumber, InputError, msg, refuse, type Language, type Message } from './message';

export const round = (value: number, decimals: number): number =>
  Math.round(value * 10 ** decimals) / 10 ** decimals + 0;

/** Word processors turn the minus sign into one of several dashes. */
export const plainMinus = (text: string): string => text.replace(/[−–—]/g, '-');

export const notANumber = (value: unknown): Message =>
  msg('"{text}" is not a number. Type digits, such as 12.5 or -3.', { text: excerpt(value) });

/** One number as a person types it, with a decimal point or comma. */
export function parseTypedNumber(typed: string): number {
  const text = plainMinus(typed).trim().replace(',', '.');
  if (!/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,2})?$/i.test(text)) throw new InputError(notANumber(typed));
  return Number(text);
}

/** Refuses a number such as 1,000 in English or 1.000 in Portuguese, which could mean either one or a thousand. */
export function checkUngrouped(typed: string, language: Language): void {
  const [text, whole, mark, rest] = /(?<![\d.,])([1-9]\d{0,2})([.,])(\d{3})(?![\d.,])/.exec(typed) ?? [];
  const decimal = formatNumber(0.5, language)[1];
  if (text && mark !== decimal)
    refuse('"{text}" can be read in two ways. Type {large} or {small}.', {
      text,
      large: whole + rest,
      small: whole + decimal + rest,
    });
}

/** The greatest of 1, 2, 5, 10, 20 and so on, or of their tenths, that is no more than `most`. */
export function roundStep(most: number): number {
  const decade = 10 ** Math.floor(Math.log10(most));
  return decade * ([5, 2].find((times) => times * decade <= most) ?? 1);
}
