import { formatNumber, type Language } from './message';

export const lengthText = (metres: number, language: Language): string =>
  metres >= 1000
    ? `${formatNumber(metres / 1000, language, metres < 1e5 && metres % 1000 ? 2 : 0)} km`
    : `${formatNumber(metres, language, metres < 10 && metres % 1 ? 1 : 0)} m`;

export function areaText(m2: number, language: Language): string {
  if (m2 >= 1e7) return `${formatNumber(m2 / 1e6, language, 1)} km²`;
  return m2 >= 1e4 ? `${formatNumber(m2 / 1e4, language, 1)} ha` : `${formatNumber(m2, language, 0)} m²`;
}
