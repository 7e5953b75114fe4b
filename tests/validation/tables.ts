import { readFileSync } from 'node:fs';

export type Table = (string | number)[][];

/** The rows of a CSV file of numbers, without its header. */
export const numbersIn = (path: string | URL): number[][] =>
  readFileSync(path, 'utf8')
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(',').map(Number));

/** The first row is the header. Numbers get two decimals. */
export function markdown(table: Table): string {
  const [header, ...rows] = table.map((row) =>
    row.map((cell) => (typeof cell === 'number' ? cell.toFixed(2) : cell)),
  );
  const widths = header.map((name, i) => Math.max(3, name.length, ...rows.map((row) => row[i].length)));
  return [header, widths.map((width) => '-'.repeat(width)), ...rows]
    .map((row) => `| ${row.map((cell, i) => cell.padEnd(widths[i])).join(' | ')} |`)
    .join('\n');
}
