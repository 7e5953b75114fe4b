import Papa from 'papaparse';

/** With a byte-order mark for Excel. Text that a spreadsheet would run as a formula gets an apostrophe. */
export const csvText = (columns: string[], rows: object[]): string =>
  `\uFEFF${Papa.unparse(rows.length ? rows : [columns], { columns, escapeFormulae: /^'*[-=+@\t\r]/ })}\r\n`;
