import { meshtasticCellM } from '../../../geo/meshtastic-grid';
import { boundingBox } from '../../../geo/polygon';

import type { LevelUnit, SurveyReading, SurveySpot } from '../../../plan/survey';
import { excerpt, InputError, msg } from '../../../text/message';

import { settledBy } from '../../answers';
import type { OpenedFile, Reading, ReadOptions } from '../../reading';
import type { NamedBytes, Table } from '../../table';
import { isDelimitedText } from '../../tables/choose-reader';
import { cellsNeeded, TOO_NARROW } from '../../tables/csv/widths';
import { openLayers } from '../../tables/open';
import { isMissing } from '../cells';
import { chosenColumns, otherColumnsWarning } from '../headers';
import { AT_ZERO, locate, withoutStrays } from '../positions/locate';
import { Question } from '../question';
import { hasPositions, openSource, type Interpreter } from '../source';
import { sizeColumns } from '../trees/columns';
import { hasRadioLevels, readLevels, type LevelOptions } from './levels';
import { heardDirectly, usablePacket, zeroIsNone } from './meshtastic';
import { placeByMovingEnd } from './meshtastic-positions';
import { isRangeTest, withCellsInPlace } from './meshtastic-rows';
import { behindOneTree, distanceColumns, readDistances, withoutRows } from './runs';
import { oneSender } from './senders';
import { joinRepeats } from './spots';

export interface SurveyOptions extends ReadOptions, LevelOptions {
  /** One of the reading's `senders`. */
  sender?: string;
}

interface Measured {
  readings: SurveyReading[];
  /** Where the receiver listened and heard nothing. */
  unheard: SurveySpot[];
  unit: LevelUnit;
  treeAtM?: number;
  /** The senders or runs in the file, the one with most rows first, and the one that was read. */
  senders: string[];
  sender?: string;
}

/** Roles: x, y, distance, level, sender. */
export type SurveyFileReading = Reading & Measured;

/** Where the row at `index` was measured. */
type Spot = SurveySpot & { index: number };

const ROUNDED = msg(
  'Meshtastic rounded its position to the middle of a cell. Turn on precise location on the channel.',
);

async function byPosition(table: Table, options: ReadOptions, reading: Reading): Promise<Spot[]> {
  const fixed = (await locate(table, options, reading)).filter(({ index, position }) => {
    const reason = !position[0] && !position[1] ? AT_ZERO : meshtasticCellM(position) ? ROUNDED : undefined;
    if (reason) reading.skipped.push({ row: table.rows[index].number, reason });
    return !reason;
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
      settledBy(
        ['position', 'distance'],
        msg('It has neither positions nor distances. Choose the columns that hold one or the other.'),
      ),
    );
  reading.columns.distance = table.headers[column];
  if (others.length)
    reading.warnings.push(settledBy(['distance'], otherColumnsWarning(table, column, others)));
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
  const { columns = {} } = options;
  const placed = !columns.distance && columns.x !== '' && columns.y !== '' && hasPositions(table);
  return (columns.x || columns.y || placed ? byPosition : byDistance)(table, options, reading);
}

const isPlaced = (table: Table) => hasPositions(table) || distanceColumns(table).length > 0;

/** The rows of one sender in a Meshtastic log that were heard directly and can be placed, and the columns that place them. */
function selectPackets(log: Table, options: SurveyOptions, reading: SurveyFileReading) {
  const own = oneSender(log, options, reading, usablePacket(log));
  const { x, y, distance } = options.columns ?? {};
  // Relayed packets still show when a position was new.
  const { table, columns } =
    x || y || distance ? { table: own, columns: {} } : placeByMovingEnd(own, options, reading);
  return { table: heardDirectly(table, reading), columns };
}

const SURVEY: Interpreter<SurveyOptions, Measured> = {
  empty: () => ({ readings: [], unheard: [], unit: 'dBm', senders: [] }),
  suits: (table) => 2 * Number(hasRadioLevels(table)) + Number(isPlaced(table)),
  mend: (table, reading) => (isRangeTest(table) ? withCellsInPlace(table, reading) : table),
  async read(source, options, reading) {
    const rangeTest = isRangeTest(source);
    // A logger that drops an empty cell shifts the level to another column.
    const needed = source.delimiter && !rangeTest ? cellsNeeded(source.headers) : 0;
    const whole = withoutRows(
      source,
      reading,
      ({ problem, cells }) => problem ?? (cells.length < needed ? TOO_NARROW : undefined),
    );
    if (!whole.rows.length) return;
    const { table: run, columns } = rangeTest
      ? selectPackets(whole, options, reading)
      : { table: behindOneTree(oneSender(whole, options, reading), options, reading), columns: {} };
    if (!run.rows.length) return;

    const { unit, levels } = readLevels(run, options, reading, rangeTest && zeroIsNone(run));
    reading.unit = unit;
    const table = withoutRows(run, reading, (_, i) =>
      typeof levels[i] === 'object' ? levels[i] : undefined,
    );
    if (!table.rows.length) return;
    const kept = levels.filter((level) => typeof level !== 'object');
    const spots = await readSpots(
      table,
      { ...options, columns: { ...options.columns, ...columns } },
      reading,
    );
    const heard = spots.flatMap(({ index, ...spot }) =>
      typeof kept[index] === 'number' ? [{ ...spot, levelDb: kept[index] }] : [],
    );
    const unheard = spots.flatMap(({ index, ...spot }) => (kept[index] === 'unheard' ? [spot] : []));
    Object.assign(reading, joinRepeats(heard, unheard, reading));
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
