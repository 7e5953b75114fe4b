import { averageRepeats } from '../../../calibration/repeats';
import { boundingBox } from '../../../geo/polygon';
import { LIMITS } from '../../../plan/limits';
import type { LevelUnit, SurveyReading } from '../../../plan/survey';
import { excerpt, InputError, msg, refuse } from '../../../text/message';
import { round } from '../../../text/numbers';
import type { OpenedFile, Reading, ReadOptions } from '../../reading';
import type { NamedBytes, Table } from '../../table';
import { isDelimitedText } from '../../tables/choose-reader';
import { openLayers } from '../../tables/open';
import { isMissing } from '../cells';
import { chosenColumns, otherColumnsWarning } from '../headers';
import { AT_ZERO, locate, withoutStrays } from '../positions/locate';
import { Question } from '../question';
import { hasPositions, openSource, type Interpreter } from '../source';
import { sizeColumns } from '../tree-columns';
import { hasRadioLevels, readLevels } from './levels';
import { heardDirectly, isRangeTest, movingEnd, withRssiInPlace } from './meshtastic';
import { behindOneTree, distanceColumns, oneSender, readDistances, withoutRows } from './runs';

export interface SurveyOptions extends ReadOptions {
  levelUnit?: LevelUnit;
  /** One of the reading's `senders`. */
  sender?: string;
}

interface Measured {
  readings: SurveyReading[];
  unit: LevelUnit;
  treeAtM?: number;
  /** The senders or runs in the file, the one with most rows first, and the one that was read. */
  senders: string[];
  sender?: string;
}

/** Roles: x, y, distance, level, sender. */
export type SurveyFileReading = Reading & Measured;

/** Where the row at `index` was measured. */
type Spot = Pick<SurveyReading, 'position' | 'distanceM'> & { index: number };

async function byPosition(table: Table, options: ReadOptions, reading: Reading): Promise<Spot[]> {
  const fixed = (await locate(table, options, reading)).filter(({ index, position }) => {
    if (position[0] || position[1]) return true;
    reading.skipped.push({
      row: table.rows[index].number,
      reason: AT_ZERO,
    });
    return false;
  });
  const located = withoutStrays(fixed, table, reading);
  if (located.length) reading.bbox = boundingBox(located.map(({ position }) => position));
  return located;
}

function byDistance(table: Table, options: ReadOptions, reading: Reading): Spot[] {
  const [column, ...others] = chosenColumns(table, options, 'distance') ?? distanceColumns(table);
  if (column === undefined)
    throw new Question(
      'columns',
      msg('It has neither positions nor distances. Choose the columns that hold one or the other.'),
    );
  reading.columns.distance = table.headers[column];
  if (others.length) reading.warnings.push(otherColumnsWarning(table, column, others));
  return readDistances(table, column, options, reading).flatMap((distanceM, index) => {
    if (distanceM) return [{ index, distanceM }];
    const { number, cells } = table.rows[index];
    const reason = isMissing(cells[column])
      ? msg('It has no distance.')
      : msg('"{text}" is not a possible distance.', { text: excerpt(cells[column]) });
    reading.skipped.push({ row: number, reason });
    return [];
  });
}

function readSpots(table: Table, options: ReadOptions, reading: Reading): Spot[] | Promise<Spot[]> {
  const chosen = options.columns ?? {};
  const guess = isRangeTest(table) && !chosen.x && !chosen.y && !chosen.distance;
  const columns = guess ? { ...chosen, ...movingEnd(table, options, reading) } : chosen;
  const placed = !columns.distance && columns.x !== '' && columns.y !== '' && hasPositions(table);
  return (columns.x || columns.y || placed ? byPosition : byDistance)(
    table,
    { ...options, columns },
    reading,
  );
}

function averaged(all: SurveyReading[], reading: Reading): SurveyReading[] {
  const spots = averageRepeats(all);
  if (spots.length > LIMITS.readings)
    refuse('It has readings at {count} spots, over the limit of {limit}. Thin them out, or split the file.', {
      count: spots.length,
      limit: LIMITS.readings,
    });
  if (spots.length < all.length)
    reading.warnings.push(
      msg('Repeats at one spot are averaged. Readings: {count}. Spots: {spots}.', {
        count: all.length,
        spots: spots.length,
      }),
    );
  return spots.map((spot) => ({ ...spot, levelDb: round(spot.levelDb, 4) }));
}

const isPlaced = (table: Table) => hasPositions(table) || distanceColumns(table).length > 0;

const SURVEY: Interpreter<SurveyOptions, Measured> = {
  empty: () => ({ readings: [], unit: 'dBm', senders: [] }),
  suits: (table) => 2 * Number(hasRadioLevels(table)) + Number(isPlaced(table)),
  async read(source, options, reading) {
    const rangeTest = isRangeTest(source);
    let table = withoutRows(
      rangeTest ? withRssiInPlace(source, reading) : source,
      reading,
      ({ problem }) => problem,
    );
    if (!table.rows.length) return;
    table = oneSender(table, options, reading);
    table = rangeTest ? heardDirectly(table, reading) : behindOneTree(table, options, reading);
    if (!table.rows.length) return;
    const { unit, levels } = readLevels(table, options, reading, rangeTest);
    reading.unit = unit;
    table = withoutRows(table, reading, (_, i) => (typeof levels[i] === 'number' ? undefined : levels[i]));
    if (!table.rows.length) return;
    const kept = levels.filter((level) => typeof level === 'number');
    const spots = await readSpots(table, options, reading);
    reading.readings = averaged(
      spots.map(({ index, ...spot }) => ({ ...spot, levelDb: kept[index] })),
      reading,
    );
  },
};

/** Opens a file of measured levels, by position or by distance. */
export const openSurvey = (
  files: NamedBytes[],
  onProgress?: (share: number) => void,
): Promise<OpenedFile<SurveyOptions, SurveyFileReading>> => openSource(files, SURVEY, onProgress);

const HEAD_BYTES = 32_768;
/** Only text can be judged by its head. Other files are read whole, up to this size. */
const MAX_GLANCED_BYTES = 2e6;

function isSurvey(table: Table): boolean {
  if (isRangeTest(table)) return true;
  const { diameter, circumference } = sizeColumns(table, {});
  // Understory's own tables of links hold predicted levels, beside their margins.
  const predicted = table.headers.includes('marginDb');
  return hasRadioLevels(table) && isPlaced(table) && !predicted && !diameter.length && !circumference.length;
}

/** A quick guess at whether a dropped file holds measured levels. A file that cannot be read does not. */
export async function looksLikeSurvey(files: NamedBytes[]): Promise<boolean> {
  try {
    const heads =
      files.length === 1 && isDelimitedText(files[0])
        ? [{ ...files[0], bytes: files[0].bytes.subarray(0, HEAD_BYTES) }]
        : files;
    if (heads.some(({ bytes }) => bytes.length > MAX_GLANCED_BYTES)) return false;
    for (const layer of await openLayers(heads)) if (isSurvey(await layer.read())) return true;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return false;
}
