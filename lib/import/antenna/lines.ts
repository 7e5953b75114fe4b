import { decodeText } from '../text';

export interface Line {
  number: number;
  text: string;
}

/** The lines that hold something, without the quotes and empty cells that spreadsheets add. */
export const readLines = (bytes: Uint8Array): Line[] =>
  decodeText(bytes)
    .split(/\r\n|\r|\n/)
    .map((text, i) => ({
      number: i + 1,
      text: text
        .replace(/["\x1a]/g, '')
        .trim()
        .replace(/(?<![\s,;])[\s,;]+$/, ''),
    }))
    .filter(({ text }) => /[^\s,;]/.test(text) && !text.startsWith('#'));
