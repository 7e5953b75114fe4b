import type { Plan } from '../plan/plan';
import { sourcesText } from '../world/sources';

/** What a spreadsheet would run as a formula, also once an apostrophe has been put before it. */
const FORMULA = /^'*[-=+@\t\r]/;

export function writeCell(value: unknown): string {
  const text = String(value ?? '');
  const formula = typeof value === 'string' && FORMULA.test(text);
  return formula || /[",\r\n\uFEFF]|^ | $/.test(text)
    ? `"${formula ? "'" : ''}${text.replaceAll('"', '""')}"`
    : text;
}

/** RFC 4180, with a byte-order mark for Excel. Text that a spreadsheet would run as a formula gets an apostrophe. */
export function csvText(columns: string[], rows: object[]): string {
  const lines = rows.map((row) => columns.map((column) => writeCell(Reflect.get(row, column))).join());
  return `\uFEFF${[columns.map(writeCell).join(), ...lines].join('\r\n')}\r\n`;
}

/** A table has no place for a credit but a last column, which is filled in the first row. Only fetched data adds it. */
export const csvSources = (plan: Plan): string | undefined =>
  plan.canopyMap?.fetched || (plan.terrain?.fetched && plan.terrain.credit) ? sourcesText(plan) : undefined;
