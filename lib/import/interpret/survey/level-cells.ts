import type { Cell, Table } from '../../table';

const UNHEARD =
  /^(none|nothing( heard)?|not (heard|received)|unheard|no[ _-]?(signal|rx|reception|packet|reply|response)|lost|missed|timed?[ _-]?out|nada|sem sinal|perdido|[-−]inf(inity)?|<\s*[-−]?\d.*)$/i;
/** How accountants' spreadsheets write a negative number: (77) or 77-. */
const ACCOUNTING = /^\(\s*(\d[\d.,]*)\s*\)$|^(\d[\d.,]*)\s*[-−]$/;

/** Whether a level's cell says that the receiver listened and heard nothing. */
export const saysUnheard = (cell: Cell): boolean =>
  typeof cell === 'string' && UNHEARD.test(cell.trim().replace(/\s+/g, ' '));

export const inAccountingForm = (cell: Cell): boolean =>
  typeof cell === 'string' && ACCOUNTING.test(cell.trim());

/** The table with a column's levels as plain numbers, and empty where nothing was heard. */
export const plainLevels = (table: Table, column: number): Table => ({
  ...table,
  rows: table.rows.map((row) => {
    const cell = row.cells[column];
    if (!saysUnheard(cell) && !inAccountingForm(cell)) return row;
    return {
      ...row,
      cells: row.cells.with(
        column,
        saysUnheard(cell) ? undefined : String(cell).trim().replace(ACCOUNTING, '-$1$2'),
      ),
    };
  }),
});
