import { LIMITS } from '../../../plan/limits';
import { msg, refuse } from '../../../text/message';
import { countCsvRows } from '../../count';
import type { TableFile } from '../../reader';
import { GARBAGE } from '../../signature';
import type { Layer, Row, Table } from '../../table';
import { decodeText } from '../../text';
import { detectLayout, isBlank, isComment, nameHeaders, SAMPLE_ROWS } from '../header';
import { checkRowCount, lazyLayer, type Progress } from '../layer';
import { checkWidths } from './widths';

/** The comma comes last because it also stands in numbers. */
const DELIMITERS = ['\t', ';', '|', ','];
const OPENING_BYTES = 1 << 18;
const STRAY_QUOTE = msg('It has a quotation mark that is never closed. Close or remove it.');
const GARBLED = msg('It holds bytes that are not text, as from a corrupt packet.');
const CUT_SHORT = msg('The file ends in the middle of this row. Copy or export it again.');

function findNext(text: string, sought: string, from: number): number {
  const at = text.indexOf(sought, from);
  return at < 0 ? text.length : at;
}

/** The record that begins at `start`, and where it ends; nothing if a quotation is left open. */
function quotedRecord(text: string, start: number, delimiter: string) {
  const cells: string[] = [];
  let lineEnd = findNext(text, '\n', start);
  for (let at = start; ; at++) {
    let [open, end] = [at, at];
    let cell: string | undefined;
    while (text[open] === ' ') open++;
    if (text[open] === '"') {
      let close = findNext(text, '"', open + 1);
      while (text[close + 1] === '"') close = findNext(text, '"', close + 2);
      if (close === text.length) return undefined;
      for (end = close + 1; text[end] === ' ';) end++;
      if (end === text.length || text[end] === delimiter || text[end] === '\n')
        cell = text.slice(open + 1, close).replaceAll('""', '"');
      else if (close > lineEnd || text[close - 1] === delimiter) return undefined;
      if (end > lineEnd) lineEnd = findNext(text, '\n', end);
    }
    while (end < lineEnd && text[end] !== delimiter) end++;
    cells.push(cell ?? text.slice(at, end));
    if (end === lineEnd) return { cells, end };
    at = end;
  }
}

function* records(text: string, delimiter: string, onProgress?: Progress): Generator<Row> {
  const cells: string[] = [];
  // Each is sought again only once it is passed, so no stretch of the text is searched twice.
  let [nextQuote, nextDelimiter] = [-1, -1];
  for (let [at, number] = [0, 1]; at < text.length; at++, number++) {
    const start = at;
    at = findNext(text, '\n', at);
    let count = 0;
    for (let from = start; from <= at; from = nextDelimiter + 1) {
      if (nextDelimiter < from) nextDelimiter = findNext(text, delimiter, from);
      cells[count++] = text.slice(from, Math.min(nextDelimiter, at));
    }
    const row: Row = { number, cells: cells.slice(0, count) };
    if (nextQuote < start) nextQuote = findNext(text, '"', start);
    if (nextQuote < at) {
      const record = quotedRecord(text, start, delimiter);
      const lines = record && record.end > at ? text.slice(start, record.end).split('\n') : [];
      // Two stray marks, such as inches, would swallow the whole rows between them.
      const width = Math.max(record?.cells.length ?? 0, 2);
      if (!record || lines.filter((part) => part.split(delimiter).length >= width).length > 1)
        row.problem = STRAY_QUOTE;
      else {
        [row.cells, at] = [record.cells, record.end];
        number += Math.max(lines.length - 1, 0);
      }
    }
    if (number % 20_000 === 0) onProgress?.(at / text.length);
    if (!isBlank(row.cells)) yield row;
  }
}

function firstRows(text: string, delimiter: string): Row[] {
  const rows: Row[] = [];
  for (const row of records(text, delimiter)) if (rows.push(row) === SAMPLE_ROWS) break;
  return rows;
}

function findDelimiter(text: string): string {
  const scores = DELIMITERS.map((delimiter) => {
    const rows = firstRows(text, delimiter);
    const { header, width, hasNumbers } = detectLayout(rows);
    if (width < 2) return delimiter === ',' ? 0.5 : 0;
    return 1 + Number(hasNumbers) + Number(rows[header]?.cells.length === width);
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))];
}

function decodeCsv(bytes: Uint8Array): { text: string; delimiter: string } {
  let text = decodeText(bytes).replace(/\r+\n?/g, (ends) =>
    ends.endsWith('\n') ? '\n' : '\n'.repeat(ends.length),
  );
  const stated = /^"?sep=([^\n"])"?[,;\t]*(?=\n)/i.exec(text);
  // Old DOS programs end a file with Ctrl-Z.
  text = text.slice(stated?.[0].length, text.endsWith('\x1a') ? -1 : undefined);
  return { text, delimiter: stated?.[1] ?? findDelimiter(text) };
}

/** Refuses too many rows before any is built. The file's opening shows how many stand above the data. */
function checkLength(bytes: Uint8Array): void {
  const count = countCsvRows(bytes);
  if (count <= LIMITS.trees) return;
  const { text, delimiter } = decodeCsv(bytes.subarray(0, OPENING_BYTES));
  const rows = firstRows(text, delimiter);
  // Of a line that states the delimiter, only its break is left.
  const above = detectLayout(rows).firstData + Number(text.startsWith('\n'));
  checkRowCount(count - above);
}

function readCsv(bytes: Uint8Array, onProgress?: Progress): Table {
  checkLength(bytes);
  const { text, delimiter } = decodeCsv(bytes);
  const all: Row[] = [];
  for (const row of records(text, delimiter, onProgress)) checkRowCount(all.push(row) - SAMPLE_ROWS);
  const { header, firstData, width } = detectLayout(all);
  if (all[header]?.problem)
    refuse('Row {row} has a stray quotation mark. Close or remove it.', { row: all[header].number });
  const headers = nameHeaders(all[header]?.cells ?? [], all[header]?.cells.length ?? width);
  const rows = all.filter(
    ({ cells }, i) => i >= firstData && !(cells.length < headers.length && isComment(cells)),
  );
  if (!rows.length) refuse('It has no rows of data. Choose a file with a header and a row for each item.');
  checkRowCount(rows.length);
  const last = rows[rows.length - 1];
  if (last.cells.length < Math.min(width, headers.length) && !text.endsWith('\n')) last.problem ??= CUT_SHORT;
  if (GARBAGE.test(text))
    for (const row of rows) if (row.cells.some((cell) => GARBAGE.test(String(cell)))) row.problem = GARBLED;
  const warnings = checkWidths(headers, rows, width);
  if (header < 0) warnings.push(msg('No header was found, so the columns are numbered.'));
  return { headers, rows, delimiter, headerless: header < 0, warnings };
}

export const openCsv = ({ stem, bytes, readCrs }: TableFile, onProgress?: Progress): Layer =>
  lazyLayer({ name: stem }, () => ({ ...readCsv(bytes, onProgress), crs: readCrs() }));
