import { msg, refuse } from '../../../text/message';
import type { Layer, Row, Table } from '../../table';
import { checkRowCount, lazyLayer, uniqueNames } from '../layer';
import { readConsoleText } from './console';

const UNEVEN = msg(
  'Its cells do not match the header. Save the output to a file, and do not copy it from the screen.',
);
const UNFINISHED = msg('The table has no last line, so it may be cut short and lack some nodes.');

/** Roughly the columns of a terminal that a text fills. */
const widthOf = (text: string): number =>
  [
    ...text
      .replace(/\u200d.|\p{M}|\p{Emoji_Modifier}/gu, '')
      .replace(/\p{Emoji_Presentation}|[\u2e80-\ud7ff]/gu, '  '),
  ].length;

/** What stands after the last bar is a note, or a cell that was cut short. */
const partsOf = (line: string): string[] => line.split(line[0]).slice(1, -1);

/** A name may hold the bar itself. The widths of the header's cells then tell which bars are the table's. */
function cellsOf(line: string, widths: number[]): string[] | undefined {
  const [bar] = line;
  const parts = partsOf(line);
  for (let at = 0; at < widths.length && parts.length > widths.length;) {
    const joined = parts[at] + bar + parts[at + 1];
    const misfit = (text: string) => Math.abs(widthOf(text) - widths[at]);
    if (misfit(joined) < misfit(parts[at])) parts.splice(at, 2, joined);
    else at++;
  }
  return parts.length === widths.length ? parts.map((part) => part.trim()) : undefined;
}

function readTable([header, ...lines]: string[], finished: boolean): Table {
  checkRowCount(lines.length);
  const names = partsOf(header);
  const [headers, widths] = [uniqueNames(names), names.map(widthOf)];
  const rows: Row[] = [];
  for (const line of lines) {
    const cells = cellsOf(line, widths);
    const last = rows.at(-1);
    // A name with a line break in it goes on below, in a line that has no number.
    if (last && headers[0] === 'N' && cells?.[0] === '')
      last.cells = last.cells.map((cell, i) => `${cell} ${cells[i]}`.trim());
    else rows.push({ number: rows.length + 1, cells: cells ?? [], problem: cells ? undefined : UNEVEN });
  }
  return { headers, rows, warnings: finished ? [] : [UNFINISHED] };
}

/** Each table in the text is a layer. Whatever stands around them is passed over. */
export function openTables(name: string, bytes: Uint8Array): Layer[] {
  const text = readConsoleText(bytes);
  const bar = /^[ \t]*│/m.test(text) ? '│' : '|';
  const tables: { lines: string[]; finished: boolean }[] = [];
  let opening = true;
  for (const line of text.split(/[\r\n]+/).map((each) => each.trim())) {
    const table = tables.at(-1);
    if (/^[╒┌][^╕┐]*$|^\+[-=+]*[-=]$/.test(line) && !table)
      refuse(
        'Its lines are broken to fit a window. Save the table to a file: meshtastic --nodes > nodes.txt',
      );
    if (/^[╒┌]/.test(line)) opening = true;
    else if (/^[╘└+]/.test(line) && table) table.finished = true;
    else if (line.startsWith(bar)) {
      if (!table || opening || line === table.lines[0]) tables.push({ lines: [line], finished: false });
      else {
        table.lines.push(line);
        table.finished = false;
      }
      opening = false;
    }
  }
  return tables.map(({ lines, finished }) =>
    lazyLayer({ name, rows: lines.length - 1 }, () => readTable(lines, finished)),
  );
}
