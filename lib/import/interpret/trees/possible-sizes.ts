import { RANGES } from '../../../plan/limits';
import type { ForestOptions } from '../../reading';
import type { Table } from '../../table';
import { filledCells } from '../cells';
import { roughNumbers } from '../numbers';
import { lengthUnit, METRES, unitInHeader, type LengthUnit } from '../units';

/** Trunks come out as diameters in centimetres, and heights in metres. */
export const MEASURES = {
  diameter: { perMetre: 100, range: RANGES.diameterCm },
  circumference: { perMetre: 100 / Math.PI, range: RANGES.diameterCm },
  height: { perMetre: 1, range: RANGES.treeHeightM },
};

export type SizeRole = keyof typeof MEASURES;

const NINES = /^9{3,}(\.9+)?$/;

/** Such as 999 where it stands for "not measured": more often than any real size would. */
export function codesAmong(values: number[]): number[] {
  const nines = values.filter((value) => value >= 999 && NINES.test(String(value)));
  return [...new Set(nines)].filter(
    (code) => nines.filter((value) => value === code).length > Math.max(1, values.length / 10),
  );
}

/**
 * Whether a column's numbers can be sizes of trees, in the unit that is stated or else in any. A column is `sparse` if
 * most of them are placeholders, such as 0 or −9999, among real sizes.
 */
export function judgeSizes(
  table: Table,
  column: number,
  role: SizeRole,
  options: ForestOptions,
): 'possible' | 'sparse' | 'impossible' {
  const { perMetre, range } = MEASURES[role];
  const [inHeader, chosen] = [
    unitInHeader(table.headers[column]),
    role === 'height' ? options.heightUnit : options.diameterUnit,
  ];
  const units = inHeader ? [inHeader, chosen] : (Object.keys(METRES) as LengthUnit[]);
  const numbers = roughNumbers(filledCells(table, column));
  const codes = codesAmong(numbers.map(({ values }) => values[0]));
  const impossible = numbers.filter(
    ({ values, unit }) =>
      codes.includes(values[0]) ||
      !(unit ? [lengthUnit(unit)] : units).some((each) =>
        values.some((value) => {
          const size = each ? value * METRES[each] * perMetre : NaN;
          return size >= range[0] && size <= range[1];
        }),
      ),
  );
  if (2 * impossible.length <= numbers.length) return 'possible';
  // Placeholders are a few values that recur. Measurements of something else vary.
  const kinds = new Set(impossible.map(({ values }) => values[0])).size;
  return impossible.length < numbers.length && kinds <= Math.min(3, impossible.length / 2)
    ? 'sparse'
    : 'impossible';
}
