import Papa from 'papaparse';
import { parseAngle } from '../geo/degrees';
import type { Position } from '../geo/frame';
import { positionProblem } from '../project/limits';
import { excerpt, InputError, msg, refuse, type Message } from '../text/message';
import { parseTypedNumber } from '../text/numbers';
import { decodeText } from './text';

export interface Points {
  positions: Position[];
  /** Rows count from 1 at the top of the file, as in a spreadsheet. */
  skipped: { row: number; reason: Message }[];
}

const AXES = ['longitude', 'latitude'] as const;
const HEADINGS = { longitude: /^(longitude|long?|lng)$/i, latitude: /^(latitude|lat)$/i };
/** Room for a title and notes above the header. */
const HEADER_ROWS = 20;

function findHeader(text: string) {
  for (const delimiter of [',', ';', '\t', '|']) {
    const { data } = Papa.parse<string[]>(text, { delimiter, preview: HEADER_ROWS });
    for (const [index, names] of data.entries()) {
      const found = AXES.map((axis) =>
        names.flatMap((name, i) => (HEADINGS[axis].test(name.trim()) ? [i] : [])),
      );
      if (found.some((matches) => !matches.length)) continue;
      if (found.flat().length > 2)
        refuse('It has more than one latitude or longitude column. Keep one of each.');
      return { delimiter, index, width: names.length, columns: found.flat() };
    }
  }
  return refuse(
    'It has no latitude and longitude columns. Begin the file with the line "latitude,longitude".',
  );
}

function degreesIn(cell: string, axis: (typeof AXES)[number]): number {
  if (!cell.trim()) refuse('A coordinate is empty. Fill it in.');
  const angle = parseAngle(cell);
  if (angle?.axis && angle.axis !== axis)
    refuse('"{text}" is in the wrong column. Swap latitude and longitude.', { text: excerpt(cell) });
  return angle?.degrees ?? parseTypedNumber(cell);
}

/** The positions in a CSV file with latitude and longitude columns. A bad row is set aside, with its reason. */
export function readPointsCsv(bytes: Uint8Array): Points {
  const text = decodeText(bytes).replace(/\r\n?/g, '\n');
  const { delimiter, index, width, columns } = findHeader(text);
  const { data, errors } = Papa.parse<string[]>(text, { delimiter });
  if (errors.length)
    refuse('Row {row} has a stray quotation mark. Close or remove it.', { row: (errors[0].row ?? 0) + 1 });
  const points: Points = { positions: [], skipped: [] };
  data.forEach((cells, i) => {
    if (i <= index || !cells.join('').trim()) return;
    try {
      if (cells.slice(width).join('').trim())
        refuse('It has more cells than the header. With decimal commas, separate cells by semicolons.');
      const position = AXES.map((axis, k) => degreesIn(cells[columns[k]] ?? '', axis)) as Position;
      const problem = positionProblem(position);
      if (problem) throw new InputError(problem);
      points.positions.push(position);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      points.skipped.push({ row: i + 1, reason: error.detail });
    }
  });
  if (!points.positions.length) {
    const [first] = points.skipped;
    throw new InputError(
      first
        ? msg('No row can be used. Row {row}: {reason}', first)
        : msg('It has no rows below the header. Add some points.'),
    );
  }
  return points;
}
