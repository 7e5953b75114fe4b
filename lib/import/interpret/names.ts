import type { Reading, ReadOptions } from '../reading';
import type { Table } from '../table';
import { cellText, filledCells } from './cells';
import { chosenColumns, columnsLike } from './headers';

const NAME = {
  names: [
    /^(name|nome)$/,
    /\b(long|adv|node) ?name$/,
    /^(?!.*\bshort\b).*\b(name|nome|label|title|rotulo)\b/,
    /^(site|station|gateway|device|short)name$|\bshort name$/,
    /^(site|point|ponto|local|station|talhao|stand|node|call ?sign)$/,
    /^(user|aka)$/,
    /^(id|code|codigo)$/,
    /^((node|site|station|gateway|user) id|key)$/,
  ],
};

/** Looks up each row's name, and notes the column in `reading`. */
export function namesIn(
  table: Table,
  options: ReadOptions,
  reading: Reading,
): (index: number) => string | undefined {
  const [column] =
    chosenColumns(table, options, 'name') ??
    columnsLike(table, NAME).filter((each) => filledCells(table, each).length);
  if (column !== undefined) reading.columns.name = table.headers[column];
  return (index) => cellText(table.rows[index].cells[column]) || undefined;
}
