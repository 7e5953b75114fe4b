// What a survey's rows say of each spot beside its level.
import { POOR_FIX_M, type SurveySpot } from '../../../plan/survey';
import { excerpt, metres, msg } from '../../../text/message';
import { settledBy } from '../../answers';
import type { ListOptions, Reading } from '../../reading';
import type { Table } from '../../table';
import { columnsLike } from '../headers';
import { readHeights } from '../lists/heights';
import { holdsNumbers, readNumbers } from '../numbers';
import { median } from '../sample';

const ACCURACY = { names: [/^(gps|horizontal|h)?(accuracy|acc|precisao)(m|meters|metres)?$/] };

/** For the rows at some indices: the listener's height, a poor accuracy of the position, and the row's number. */
export function readDetails(
  table: Table,
  indices: number[],
  options: ListOptions,
  reading: Reading,
): SurveySpot[] {
  const located = indices.map((index) => ({ index, position: [0, 0] as [number, number] }));
  const heightsM = readHeights({ table, options, reading, located, of: 'receivers' });
  const given = heightsM.filter((heightM) => heightM !== undefined);
  if (given.length)
    reading.warnings.push(
      settledBy(
        ['heightColumn'],
        msg('Each reading is taken at its height above the ground in "{column}", typically {height}.', {
          column: excerpt(reading.columns.height),
          height: metres(median(given)),
        }),
      ),
    );
  const column = columnsLike(table, ACCURACY).find((each) => holdsNumbers(table, each));
  const accuraciesM = column === undefined ? [] : readNumbers(table, column, options).values;
  return indices.map((index, place) => ({
    ...(heightsM[place] !== undefined && { heightM: heightsM[place] }),
    ...(accuraciesM[index] > POOR_FIX_M && accuraciesM[index] < 1e8 && { accuracyM: accuraciesM[index] }),
    row: table.rows[index].number,
  }));
}
