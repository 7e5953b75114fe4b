import { dbmToWatts } from '../radio/wave';
import { ACRE_M2, FOOT_M, MILE_M } from './imperial';
import { formatNumber, msg, type Language, type Message } from './message';
import { round, roundStep } from './numbers';

export const HECTARE_M2 = 1e4;

interface NamedUnit {
  name: string;
  /** In metres, or square metres. */
  size: number;
}

export const heightUnit = ({ imperial }: Language): NamedUnit =>
  imperial ? { name: 'ft', size: FOOT_M } : { name: 'm', size: 1 };

/** The unit that suits a distance. */
export function lengthUnit(metres: number, language: Language): NamedUnit {
  if (language.imperial && metres >= MILE_M / 2) return { name: 'mi', size: MILE_M };
  return !language.imperial && metres >= 1000 ? { name: 'km', size: 1000 } : heightUnit(language);
}

export function lengthText(metres: number, language: Language): string {
  const { name, size } = lengthUnit(metres, language);
  const value = round(metres / size, 9);
  const decimals = size > 1 ? (value < 100 ? 2 : 0) : value < 10 ? 1 : 0;
  return `${formatNumber(value, language, value % 1 ? decimals : 0)} ${name}`;
}

/** The longest distance, of no more than `mostM`, that is a round number in the reader's units. */
export function roundLengthM(mostM: number, language: Language): number {
  const { size } = lengthUnit(mostM, language);
  return size * roundStep(mostM / size);
}

export const landUnit = ({ imperial }: Language): NamedUnit =>
  imperial ? { name: 'acres', size: ACRE_M2 } : { name: 'ha', size: HECTARE_M2 };

export function areaText(m2: number, language: Language): string {
  const [small, large] = language.imperial
    ? [
        { name: 'ft²', size: FOOT_M ** 2 },
        { name: 'mi²', size: MILE_M ** 2 },
      ]
    : [
        { name: 'm²', size: 1 },
        { name: 'km²', size: 1e6 },
      ];
  const land = landUnit(language);
  const unit = m2 >= 1e7 ? large : m2 >= land.size ? land : small;
  return `${formatNumber(m2 / unit.size, language, unit === small ? 0 : 1)} ${unit.name}`;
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

/** Such as "5 W" or "158 mW". */
export function wattsText(dbm: number, language: Language): string {
  const watts = dbmToWatts(dbm);
  const [value, unit] = watts < 0.9995 ? [1000 * watts, 'mW'] : [watts, 'W'];
  return `${numberText(Number(value.toPrecision(value < 100 ? 2 : 3)), language)} ${unit}`;
}
