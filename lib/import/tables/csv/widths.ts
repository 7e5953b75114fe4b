import { msg, type Message } from '../../../text/message';
import type { Row } from '../../table';
import { isBlank } from '../header';

export const TOO_WIDE = msg(
  'It has more cells than the header. With decimal commas, separate cells by semicolons.',
);
export const TOO_NARROW = msg(
  'Its cells do not match the header: it has fewer, so values may stand under the wrong names. Remove the header that has no values, or add the missing cells.',
);

/** Headers of free text, and blank ones. Writers leave such last cells out when they are empty. */
const REMARK =
  /^(column \d+$|notes?\b|notas?\b|comm?ent|remar|obs|descri|bemerk|kommentar|opmerk|uwagi|anm|備考)/i;

/** The fewest cells that a row can have without doubt as to which are missing. */
export const cellsNeeded = (headers: string[]): number =>
  headers.findLastIndex((name) => !REMARK.test(name)) + 1;

/** Marks the rows whose cells cannot be matched to the headers. `usualWidth` is that of most rows. */
export function checkWidths(headers: string[], rows: Row[], usualWidth: number): Message[] {
  // Spare empty cells are harmless only as the file's habit: otherwise a split number may have pushed them out.
  const padded = rows.every(({ cells }) => cells.length !== headers.length);
  // One whole row shows that the others lack their last cells. Without any, the gap may be anywhere.
  const needed = cellsNeeded(headers);
  const shifted =
    usualWidth < needed &&
    !rows.some(
      ({ cells }) => cells.length === headers.length && /\d/.test(cells.join()) && cells[0] !== headers[0],
    );
  let short = 0;
  for (const row of rows) {
    const { length } = row.cells;
    if (
      length > headers.length &&
      !(padded && length === usualWidth && isBlank(row.cells.slice(headers.length)))
    )
      row.problem ??= TOO_WIDE;
    else if (length < needed && shifted) row.problem ??= TOO_NARROW;
    else if (length < headers.length && !row.problem) short++;
  }
  return short
    ? [
        msg('Rows with fewer cells than the header: {count}. Their last columns are taken as empty.', {
          count: short,
        }),
      ]
    : [];
}
