import { parse } from 'node:path';
import type { Extent } from '../../geo/box';
import { Frame } from '../../geo/frame';
import { boundingBox } from '../../geo/polygon';
import { EMPTY_LEVELS } from '../../import/interpret/survey/levels';
import { openLinks } from '../../import/interpret/survey/links';
import { transmitterFinder, type PartOptions } from '../../import/interpret/survey/parts';
import { openSurvey } from '../../import/interpret/survey/survey';
import { surveysIn } from '../../import/interpret/survey/surveys-in';
import { designOf, withEdit, type ResolvedPlan } from '../../land/resolve';
import { sourceName } from '../../node/sidecars';
import { planExtent, positionsOf } from '../../plan/extent';
import { parseProject } from '../../plan/file/parse';
import { RANGES } from '../../plan/limits';
import { requireTransmitter, servingTransmitters, type Plan } from '../../plan/plan';
import {
  createSurvey,
  holdingSurveys,
  joinSurveys,
  knownRadios,
  LEVEL_UNITS,
  surveyPositions,
  surveysOf,
  type Survey,
} from '../../plan/survey';
import { excerpt, refuse, type Message } from '../../text/message';
import { UsageError, type Flags, type Topic, type ValuesOf } from '../command';
import { placeOptions, readInput } from '../inputs';
import { openPlan } from '../open-plan';
import { note } from '../print';
import type { PlanFlagValues } from './plan';
import { flagReaders, parseReadOptions } from './read';

const LEVELS = {
  'level-column': ['NAME', 'The column of measured levels.'],
  'level-unit': [LEVEL_UNITS.join('|'), 'Absolute, relative, or a signal-to-noise ratio.'],
  'empty-level': [EMPTY_LEVELS.join('|'), 'What a row with no level stands for. Default: skipped.'],
} as const satisfies Flags;

const OF_WALKS = {
  'distance-column': ['NAME', 'The column of distances, to use in place of positions.'],
  'sender-column': ['NAME', 'The column that tells senders or runs apart, or "none".'],
  sender: ['NAME', 'The sender or run to read, if the file mixes several.'],
} as const satisfies Flags;

const OF_LOGS = {
  'from-column': ['NAME', 'The column of the radios that sent.'],
  'to-column': ['NAME', 'The column of the radios that heard.'],
} as const satisfies Flags;

const DETAILS = {
  transmitter: [
    '[NAME=]ID...',
    'The transmitter that was heard, once for each --survey, or for each column or sender NAME. Default: by name, or the first on show.',
  ],
  ...LEVELS,
  ...OF_WALKS,
  ...OF_LOGS,
  floor: ['LEVEL|none', 'The weakest level that the receiver reports. Default: judged from the readings.'],
  'tree-at': ['M', 'For a run behind one tree: its distance from the transmitter.'],
} as const satisfies Flags;

export const SURVEY_FILE_FLAGS = {
  survey: ['FILE...', "Measured levels, by position or by distance. Default: the project's surveys."],
  links: ['FILE...', "A network's log of who heard whom: rows of from, to, and rssi or snr."],
  keep: ['', "Add the files to the project's surveys and logs, in place of replacing those."],
} as const satisfies Flags;

export const SURVEY_FLAGS = { ...SURVEY_FILE_FLAGS, ...DETAILS };

export const SURVEY_TOPIC: Topic = {
  name: 'surveys',
  about: 'How to read a survey or a log.',
  flags: DETAILS,
};

type SurveyFlagValues = PlanFlagValues & ValuesOf<typeof SURVEY_FLAGS>;
type Singles = Omit<SurveyFlagValues, 'survey' | 'links' | 'transmitter'>;
type Content = Omit<Survey, 'bulkId'>;

/** A log of thousands of rows may skip as many. */
const MAX_SKIPPED = 100;

function levelOptions(values: Singles, roles: ('level' | 'distance' | 'sender' | 'from' | 'to')[]) {
  const word = flagReaders(values).oneOf(
    'level-unit',
    LEVEL_UNITS.map((unit) => unit.toLowerCase()),
  );
  const named = roles.flatMap((role) => {
    const name = values[`${role}-column`];
    return name ? [[role, name === 'none' ? '' : name] as const] : [];
  });
  return {
    levelUnit: LEVEL_UNITS.find((unit) => unit.toLowerCase() === word),
    emptyLevel: flagReaders(values).oneOf('empty-level', EMPTY_LEVELS),
    columns: Object.fromEntries(named),
  };
}

async function readLog(path: string, values: Singles, plan: Plan, warnings: Message[]): Promise<Content> {
  const [{ layer, decimalMark }, shared] = placeOptions(values);
  const options = {
    layer,
    decimalMark,
    ...levelOptions(values, ['level', 'from', 'to']),
    radios: knownRadios(plan),
  };
  const reading = await readInput(path, openLinks, options, shared, ({ links }) => links.length, {
    maxSkipped: MAX_SKIPPED,
  });
  warnings.push(...reading.warnings);
  return { name: sourceName(path), unit: reading.unit, readings: [], links: reading.links };
}

async function readWalks(
  path: string,
  values: Singles,
  parts: PartOptions,
  warnings: Message[],
): Promise<Content[]> {
  const [{ columns, ...options }, shared] = placeOptions(values);
  const levels = levelOptions(values, ['level', 'distance', 'sender']);
  // The flags for heights are those of the trees or the nodes, if there are any.
  const flagged = !values.trees && !values.nodes;
  const { heightUnit, columns: { height } = {} } = flagged ? parseReadOptions(values) : {};
  const own = {
    ...options,
    ...levels,
    ...parts,
    heightUnit,
    sender: values.sender,
    columns: { ...columns, ...levels.columns, ...(height !== undefined && { height }) },
  };
  const reading = await readInput(
    path,
    openSurvey,
    own,
    shared,
    ({ readings, unheard }) => readings.length + unheard.length,
    {
      own: flagged ? {} : { heightColumn: '', antennaHeightUnit: '' },
    },
  );
  warnings.push(...reading.warnings);
  return surveysIn(sourceName(path), reading);
}

/** The ids that `--transmitter` gives: in order, and by the name of a column or a sender. */
function readTransmitters(texts: string[], { transmitters }: Plan) {
  const ids = transmitters.map(({ id }) => id);
  const pairs = texts.map((text) => {
    const at = ids.includes(text) ? -1 : text.lastIndexOf('=');
    const id = text.slice(at + 1);
    if (!ids.includes(id))
      refuse('There is no transmitter "{id}". Choose one of: {names}.', {
        id: excerpt(id),
        names: ids.map(excerpt).join(', '),
      });
    return [text.slice(0, Math.max(0, at)), id];
  });
  const named = pairs.filter(([name]) => name);
  return {
    inOrder: pairs.flatMap(([name, id]) => (name ? [] : id)),
    heard: named.length ? Object.fromEntries(named) : undefined,
  };
}

/** The surveys in the files that the flags name, each with its transmitter. */
async function readFiles(
  { survey: files = [], links = [], transmitter = [], ...values }: SurveyFlagValues,
  plan: Plan,
  warnings: Message[],
) {
  const { inOrder, heard } = readTransmitters(transmitter, plan);
  if (inOrder.length > 1 && inOrder.length !== files.length)
    throw new UsageError(
      'Give --transmitter once, or once for each --survey, or as NAME=ID for each column or sender.',
    );
  const radios = knownRadios(plan);
  const walks: Content[] = [];
  for (const [i, file] of files.entries()) {
    const told = inOrder[i] ?? inOrder.at(0);
    const found = await readWalks(file, values, told ? {} : { radios, heard }, warnings);
    const id =
      told ??
      found[0].transmitter ??
      (files.length > 1 ? transmitterFinder(radios)(parse(file).name) : undefined);
    if (!id && files.length > 1 && servingTransmitters(plan).length > 1)
      throw new UsageError(
        `${file}: Nothing says which transmitter it is of. Give --transmitter once for each --survey.`,
      );
    walks.push(...found.map((each) => ({ ...each, transmitter: each.transmitter ?? id })));
  }
  const logs: Content[] = [];
  for (const file of links) logs.push(await readLog(file, values, plan, warnings));
  return { walks, logs, told: inOrder.at(0) };
}

/** The map and the readings around it: terrain and canopy must cover both. */
function surveyExtent(plan: Plan): Extent {
  const { origin, box } = planExtent(plan);
  const frame = new Frame(origin);
  const rimM = plan.grid.radiusM;
  const corners = [
    ...surveyPositions(surveysOf(plan)),
    ...(surveysOf(plan).some(({ links }) => links) ? positionsOf(plan.receivers) : []),
  ]
    .map((position) => frame.toLocal(...position))
    .filter((point) => Math.hypot(...point) < 2 * RANGES.radiusM[1])
    .flatMap(([east, north]): [number, number][] => [
      [east - rimM, north - rimM],
      [east + rimM, north + rimM],
    ]);
  return { origin, box: boundingBox([[box[0], box[1]], [box[2], box[3]], ...corners]) };
}

/** The project with the surveys that the flags describe, and the doubts about their files. */
export async function openSurveyedPlan(
  path: string,
  values: SurveyFlagValues,
): Promise<{ resolved: ResolvedPlan; warnings: Message[] }> {
  const { survey: files, links, transmitter: _, ...singles } = values;
  const needs = (flags: object, given: unknown, file: string) => {
    const idle = !given && Object.keys(flags).find((name) => name in values);
    if (idle) throw new UsageError(`--${idle} needs ${file} FILE.`);
  };
  needs({ ...LEVELS, keep: true }, files ?? links, '--survey');
  needs(OF_WALKS, files, '--survey');
  needs(OF_LOGS, links, '--links');
  const treeAtM = flagReaders(singles).number('tree-at', RANGES.surveyDistanceM);
  const floorDb =
    values.floor === 'none' ? 'none' : flagReaders(singles).number('floor', RANGES.surveyLevelDb);
  const warnings: Message[] = [];
  let read: ReturnType<typeof readFiles> | undefined;

  async function surveyed(plan: Plan): Promise<Plan> {
    const { walks, logs, told } = await (read ??= readFiles(values, plan, warnings));
    const held = surveysOf(plan).filter((each) => values.keep || !(each.links ? links : files));
    const added = [...walks, ...logs];
    if (!held.length && !added.length)
      throw new UsageError('--survey is missing, and the project holds no survey.');
    const withFlags = (each: Content): Content => ({
      ...each,
      floorDb: floorDb ?? each.floorDb,
      ...(!each.links && {
        transmitter: (files ? undefined : told) ?? each.transmitter,
        treeAtM: treeAtM ?? each.treeAtM,
      }),
    });
    const surveys = added.length
      ? joinSurveys(held, added.map(withFlags))
      : held.map((each) => createSurvey(withFlags(each)));
    return parseProject({ ...plan, ...holdingSurveys(surveys) });
  }
  const withExtent = async (opened: Plan): Promise<[Plan, Extent]> => {
    requireTransmitter(opened);
    return [opened, surveyExtent(await surveyed(opened))];
  };
  // A log's names may be those of a list of nodes, which comes later and brings its own extent.
  const fetches = values.dem || values.canopy || values['terrain-tiles'] || values['canopy-tiles'];
  const opened = await openPlan(
    path,
    { ...singles, ...(files && { survey: files[0] }) },
    Boolean(files ?? links),
    {
      calibrating: true,
      prepare: fetches && (files || !values.nodes) ? withExtent : undefined,
    },
  );
  const plan = await surveyed(designOf(opened));
  const replaced = values.keep ? [] : surveysOf(opened.plan).filter((each) => (each.links ? links : files));
  if (replaced.length)
    note(
      `The project's own ${replaced.map(({ name }) => `"${name}"`).join(', ')} is replaced. To fit that too, add --keep.`,
    );
  return { resolved: withEdit(opened, plan), warnings };
}
