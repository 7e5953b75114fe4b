import { formatNumber, msg, type Language, type Message } from './message';

export const HECTARE_M2 = 1e4;

export const lengthText = (metres: number, language: Language): string =>
  metres >= 1000
    ? `${formatNumber(metres / 1000, language, metres < 1e5 && metres % 1000 ? 2 : 0)} km`
    : `${formatNumber(metres, language, metres < 10 && metres % 1 ? 1 : 0)} m`;

export function areaText(m2: number, language: Language): string {
  if (m2 >= 1e7) return `${formatNumber(m2 / 1e6, language, 1)} km²`;
  return m2 >= HECTARE_M2
    ? `${formatNumber(m2 / HECTARE_M2, language, 1)} ha`
    : `${formatNumber(m2, language, 0)} m²`;
}

/** Never rounds to all or nothing unless it is so. */
export function percentText(fraction: number): string {
  const whole = Math.round(100 * fraction);
  return `${whole === 0 && fraction > 0 ? '<1' : whole === 100 && fraction < 1 ? '>99' : whole} %`;
}

/** With a true minus sign. */
export const numberText = (value: number, language: Language, decimals?: number): string =>
  formatNumber(value, language, decimals).replace('-', '−');

export const treeCountNote = (count: number): Message =>
  count === 1 ? msg('1 tree') : msg('{count} trees', { count });

/** With spaces at which a line never breaks. */
export const unbroken = (text: string): string => text.replaceAll(' ', '\u00a0');
