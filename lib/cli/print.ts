import type { Prediction } from '../propagation/prediction';
import { render, type Message } from '../text/message';

/** Users' text must neither break a line nor steer the terminal. */
const oneLine = (text: string): string => text.replace(/\p{Cc}+/gu, ' ');

export const print = (text: string): void => void process.stdout.write(`${text}\n`);

/** On one line, with an empty one after it. */
export const printParagraph = (text: string): void => print(`${oneLine(text)}\n`);

export const printJson = (value: unknown): void => print(JSON.stringify(value, null, 2));

/** One line on stderr. */
export const note = (text: string): void => void process.stderr.write(`${oneLine(text)}\n`);

export function warnAbout(source: string, warnings: Message[]): void {
  for (const warning of warnings) note(`${source}: Warning: ${render(warning)}`);
}

/** Rows in columns, aligned to the right for numbers or to the left for words. */
export function table(rows: string[][], align: 'padStart' | 'padEnd' = 'padStart'): string {
  const widths = rows[0].map((_, k) => rows.reduce((most, row) => Math.max(most, row[k].length), 0));
  return rows
    .map((row) =>
      row
        .map((cell, k) => oneLine(cell)[align](widths[k]))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

/** Shows the progress of `work` on stderr: in place on a terminal, and every few seconds in a log. */
export async function withProgress<T>(
  label: string,
  work: (onProgress: (share: number) => void) => Promise<T>,
): Promise<T> {
  const { isTTY } = process.stderr;
  let shownAt = Date.now();
  try {
    return await work((share) => {
      if (Date.now() - shownAt < (isTTY ? 100 : 2000)) return;
      shownAt = Date.now();
      const line = `${label} ${Math.floor(100 * share)} %`;
      process.stderr.write(isTTY ? `\r${line}` : `${line}\n`);
    });
  } finally {
    if (isTTY) process.stderr.write('\r\x1b[K');
  }
}

/** A place without elevation has no level. */
export const decibels = (value: number): string => (Number.isNaN(value) ? '-' : value.toFixed(1));

/** A prediction's likely range, in whole decibels. */
export const levelRange = ({ receivedLowDbm, receivedHighDbm }: Prediction): string =>
  Number.isFinite(receivedLowDbm) ? `${receivedLowDbm.toFixed(0)} to ${receivedHighDbm.toFixed(0)}` : '-';
