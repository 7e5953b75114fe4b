import { ENGLISH, formatNumber, render, type Message, type Values } from '@/lib/text/message';

export const language = () => ENGLISH;

export const say = (message: Message): string => render(message, ENGLISH);

export const t = (text: string, values?: Values): string => say({ text, values });

export const number = (value: number, decimals?: number): string =>
  formatNumber(value, ENGLISH, decimals).replace('-', '−');

/** A number as it would be typed: no grouping, which could be misread as decimals. */
export const typedNumber = (value: number): string =>
  value.toLocaleString(ENGLISH.tag, { useGrouping: false, maximumFractionDigits: 7 });

export { percentText as percent } from '@/lib/coverage/doubts';

export const length = (metres: number): string =>
  metres >= 1000
    ? `${number(metres / 1000, metres < 1e5 && metres % 1000 ? 2 : 0)} km`
    : `${number(metres, metres < 10 && metres % 1 ? 1 : 0)} m`;

export function area(m2: number): string {
  if (Math.abs(m2) >= 1e7) return `${number(m2 / 1e6, 1)} km²`;
  return Math.abs(m2) >= 1e4 ? `${number(m2 / 1e4, 1)} ha` : `${number(m2, 0)} m²`;
}

export const treeCount = (count: number): string =>
  count === 1 ? t('1 tree') : t('{count} trees', { count });
