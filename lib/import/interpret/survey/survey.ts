import type { Position } from '../../../geo/frame';
import { meshtasticCellM } from '../../../geo/meshtastic-grid';
import { boundingBox } from '../../../geo/polygon';

import { groupBy } from '../../../lists/group';
import type { LevelUnit, SurveyReading, SurveySpot } from '../../../plan/survey';
import { excerpt, InputError, msg } from '../../../text/message';

import { settledBy } from '../../answers';
import type { ListOptions, OpenedFile, Reading, ReadOptions } from '../../reading';
import type { NamedBytes, Table } from '../../table';
import { isDelimitedText } from '../../tables/choose-reader';
import { openLayers } from '../../tables/open';
import { isMissing } from '../cells';
import { chosenColumns, joinNames, otherColumnsWarning } from '../headers';
import { withWholeDegreesScaled } from '../lists/whole-degrees';
import { AT_ZERO, locate, withoutStrays } from '../positions/locate';
import { Question } from '../question';
import { hasPositions, openSource, type Interpreter } from '../source';
import { sizeColumns } from '../trees/columns';
import { readDetails } from './details';
import { hasRadioLevels, NO_LEVEL, readLevels, subjectOf, type LevelOptions } from './levels';
import { isLinkLog } from './links';
import { heardDirectly, usablePacket, zeroIsNone } from './meshtastic';
import { placeByMovingEnd } from './meshtastic-positions';
import { isRangeTest, withCellsInPlace } from './meshtastic-rows';
import { assignSources, stationColumns, type PartOptions } from './parts';
import { withoutRelayed } from './relays';
import { behindOneTree, distanceColumns, readDistances, wholeRows, withoutRows } from './runs';
import { listSenders, oneSender } from './senders';
import { joinRepeats } from './spots';

export interface SurveyOptions extends ListOptions, LevelOptions, PartOptions {
  /** One of the reading's `senders`. */
  sender?: string;
}

/** What was heard of one transmitter. */
interface Part {
  readings: SurveyReading[];
  /** Where the receiver listened and heard nothing. */
  unheard: SurveySpot[];
  unit: LevelUnit;
  treeAtM?: number;
}

/** Of several parts, it holds the first itself. */
interface Measured extends Part {
  /** The senders or runs in the file, the one with most rows first, and the one that was read. */
  senders: string[];
  sender?: string;
  /** The columns of levels, or else the senders, that could each be a survey. */
  sources: string[];
  /** Those that are of known transmitters. Without any, the file is read as one survey. */
  parts: (Part & { source: string; transmitter: string })[];
}

/** Roles: x, y, distance, level, sender, height. */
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

const nothing = (): Measured => ({
  readings: [],
  unheard: [],
  unit: 'dBm',
  senders: [],
  sources: [],
  parts: [],
});

/** Reads the levels of one sender in one column. */
async function readPart(whole: Table, options: SurveyOptions, reading: SurveyFileReading): Promise<void> {
  const rangeTest = isRangeTest(whole);
  const { table: run, columns } = rangeTest
    ? selectPackets(whole, options, reading)
    : {
        table: withoutRelayed(behindOneTree(oneSender(whole, options, reading), options, reading), reading),
        columns: {},
      };
  if (!run.rows.length) return;

  const { unit, levels } = readLevels(run, options, reading, { zeroIsNone: rangeTest && zeroIsNone(run) });
  reading.unit = unit;
  const table = withoutRows(run, reading, (_, i) => (typeof levels[i] === 'object' ? levels[i] : undefined));
  if (!table.rows.length) return;
  const kept = levels.filter((level) => typeof level !== 'object');
  const placed = await readSpots(table, { ...options, columns: { ...options.columns, ...columns } }, reading);
  const indices = placed.map(({ index }) => index);
  const details = rangeTest
    ? indices.map((index) => ({ row: table.rows[index].number }))
    : readDetails(table, indices, options, reading);
  const spots = placed.map(({ index, ...spot }, i) => ({
    spot: { ...spot, ...details[i] },
    level: kept[index],
  }));
  const heard = spots.flatMap(({ spot, level }) =>
    typeof level === 'number' ? { ...spot, levelDb: level } : [],
  );
  const unheard = spots.flatMap(({ spot, level }) => (level === 'unheard' ? spot : []));
  Object.assign(reading, joinRepeats(heard, unheard, reading));
}

/** Reads a survey for each of some columns, or else senders. */
async function readParts(
  whole: Table,
  options: SurveyOptions,
  reading: SurveyFileReading,
  assigned: [string, string][],
  byColumn: boolean,
): Promise<void> {
  const all: SurveyFileReading[] = [];
  for (const [source, transmitter] of assigned) {
    const own = { ...reading, ...nothing(), columns: {}, skipped: [], warnings: [] };
    await readPart(
      whole,
      byColumn
        ? { ...options, columns: { ...options.columns, level: source } }
        : { ...options, sender: source },
      own,
    );
    const { readings, unheard, unit, treeAtM } = own;
    if (readings.length + unheard.length)
      reading.parts.push({ source, transmitter, readings, unheard, unit, treeAtM });
    all.push(own);
  }
  const { crs, senders, sender, columns } = all[0];
  const { readings = [], unheard = [], unit = 'dBm', treeAtM } = reading.parts.at(0) ?? {};
  Object.assign(reading, { crs, senders, sender, columns, readings, unheard, unit, treeAtM });
  const corners = all.flatMap(({ bbox }): Position[] =>
    bbox
      ? [
          [bbox[0], bbox[1]],
          [bbox[2], bbox[3]],
        ]
      : [],
  );
  if (corners.length) reading.bbox = boundingBox(corners);
  reading.warnings.push(
    ...new Map(all.flatMap(({ warnings }) => warnings).map((each) => [JSON.stringify(each), each])).values(),
  );
  // Most stations of a wide table hear nothing of most rows.
  const skipped = all.flatMap((each) => each.skipped);
  for (const [, same] of groupBy(skipped.keys(), (i) => skipped[i].row)) {
    const worth =
      same.find((i) => skipped[i].reason !== NO_LEVEL) ??
      (!byColumn || same.length === all.length ? same[0] : undefined);
    if (worth !== undefined) reading.skipped.push(skipped[worth]);
  }
  const unused = reading.sources.filter((source) => !assigned.some(([used]) => used === source));
  if (unused.length && !options.heard)
    reading.warnings.push(
      settledBy(
        ['heard'],
        msg(
          'No transmitter has the name of {names}, so those are not read. Say which transmitter each is of.',
          { names: joinNames(unused) },
        ),
      ),
    );
}

const SURVEY: Interpreter<SurveyOptions, Measured> = {
  empty: nothing,
  suits: (table) => 2 * Number(hasRadioLevels(table)) + Number(isPlaced(table)),
  mend: (table, reading) => (isRangeTest(table) ? withCellsInPlace(table, reading) : table),
  async read(source, options, reading) {
    const rangeTest = isRangeTest(source);
    const whole = wholeRows(
      rangeTest ? source : withWholeDegreesScaled(source, options, reading),
      reading,
      rangeTest,
    );
    if (!whole.rows.length) return;
    const columns = rangeTest || options.columns?.level ? [] : stationColumns(whole, options);
    const senders =
      columns.length || options.sender ? new Map<string, string[]>() : listSenders(whole, options);
    reading.sources = columns.length ? columns : [...senders.keys()];
    // A phone's log holds the packets of every node in earshot, most of which were not walked for.
    const assigned =
      rangeTest && !options.heard
        ? []
        : assignSources(reading.sources, options, (name) => senders.get(name) ?? [subjectOf(name)]);
    if (assigned.length) return readParts(whole, options, reading, assigned, columns.length > 0);
    await readPart(whole, options, reading);
    if (columns.length > 1)
      reading.warnings.push(
        settledBy(
          ['heard'],
          msg('If each of {names} is of another station, say which, and all are read.', {
            names: joinNames(columns),
          }),
        ),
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

function kindOf(table: Table): 'survey' | 'links' | undefined {
  if (isRangeTest(table)) return 'survey';
  const { diameter, circumference } = sizeColumns(table, {});
  // Understory's own tables of links hold predicted levels, beside their margins.
  const predicted = table.headers.includes('marginDb');
  if (!hasRadioLevels(table) || predicted || diameter.length || circumference.length) return undefined;
  if (isLinkLog(table) && !hasPositions(table)) return 'links';
  return isPlaced(table) ? 'survey' : undefined;
}

/** A quick guess at whether a dropped file holds measured levels, and of which kind. A file that cannot be read does not. */
export async function guessMeasured(files: NamedBytes[]): Promise<ReturnType<typeof kindOf>> {
  try {
    const heads =
      files.length === 1 && isDelimitedText(files[0])
        ? [{ ...files[0], bytes: files[0].bytes.subarray(0, HEAD_BYTES) }]
        : files;
    if (heads.some(({ bytes }) => bytes.length > MAX_GLANCED_BYTES)) return undefined;
    for (const layer of await openLayers(heads)) {
      const kind = kindOf(await layer.read());
      if (kind) return kind;
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return undefined;
}
