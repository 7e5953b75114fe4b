import { basename } from 'node:path';
import type { Extent } from '../../geo/box';
import { Frame } from '../../geo/frame';
import { boundingBox } from '../../geo/polygon';
import { EMPTY_LEVELS } from '../../import/interpret/survey/levels';
import { openSurvey } from '../../import/interpret/survey/survey';
import { designOf, withEdit, type ResolvedPlan } from '../../land/resolve';
import { planExtent } from '../../plan/extent';
import { parseProject } from '../../plan/file/parse';
import { RANGES } from '../../plan/limits';
import { requireTransmitter, type Plan } from '../../plan/plan';
import { createSurvey, LEVEL_UNITS, surveyPositions } from '../../plan/survey';
import { excerpt, refuse, type Message } from '../../text/message';
import { UsageError } from '../command';
import { placeOptions, readInput } from '../inputs';
import { openPlan } from '../open-plan';
import type { PlanFlagValues } from './plan';
import { described, flagReaders, type Flags } from './read';

const FILE = {
  'level-column': ['NAME', 'The column of measured levels.'],
  'distance-column': ['NAME', 'The column of distances, to use in place of positions.'],
  'sender-column': ['NAME', 'The column that tells senders or runs apart, or "none".'],
  'level-unit': [LEVEL_UNITS.join('|'), 'Absolute, relative, or a signal-to-noise ratio.'],
  'empty-level': [EMPTY_LEVELS.join('|'), 'What a row with no level stands for. Default: skipped.'],
  sender: ['NAME', 'The sender or run to read, if the file mixes several.'],
} satisfies Flags;

const SURVEY = {
  survey: ['FILE', "Measured levels, by position or by distance. Default: the project's survey."],
  ...FILE,
  transmitter: ['ID', 'The transmitter that was heard. Default: the first on show.'],
  floor: ['LEVEL|none', 'The weakest level that the receiver reports. Default: judged from the readings.'],
  'tree-at': ['M', 'For a run behind one tree: its distance from the transmitter.'],
} satisfies Flags;

export const SURVEY_FLAGS = described(SURVEY);

type SurveyFlagValues = PlanFlagValues & Partial<Record<keyof typeof SURVEY, string>>;

function readSurvey(path: string, values: SurveyFlagValues) {
  const [{ columns, ...options }, shared] = placeOptions(values);
  const word = flagReaders(values).oneOf(
    'level-unit',
    LEVEL_UNITS.map((unit) => unit.toLowerCase()),
  );
  const levelUnit = LEVEL_UNITS.find((unit) => unit.toLowerCase() === word);
  const named = (['level', 'distance', 'sender'] as const).flatMap((role) => {
    const name = values[`${role}-column`];
    return name ? [[role, name === 'none' ? '' : name]] : [];
  });
  const own = {
    ...options,
    levelUnit,
    emptyLevel: flagReaders(values).oneOf('empty-level', EMPTY_LEVELS),
    sender: values.sender,
    columns: { ...columns, ...Object.fromEntries(named) },
  };
  return readInput(
    path,
    openSurvey,
    own,
    shared,
    ({ readings, unheard }) => readings.length + unheard.length,
  );
}

/** The map and the readings around it: terrain and canopy must cover both. */
function surveyExtent(plan: Plan): Extent {
  const { origin, box } = planExtent(plan);
  const frame = new Frame(origin);
  const rimM = plan.grid.radiusM;
  const corners = surveyPositions(plan.survey)
    .map((position) => frame.toLocal(...position))
    .filter((point) => Math.hypot(...point) < 2 * RANGES.radiusM[1])
    .flatMap(([east, north]): [number, number][] => [
      [east - rimM, north - rimM],
      [east + rimM, north + rimM],
    ]);
  return { origin, box: boundingBox([[box[0], box[1]], [box[2], box[3]], ...corners]) };
}

/** The project with the survey that the flags describe, and the doubts about the survey's file. */
export async function openSurveyedPlan(
  path: string,
  values: SurveyFlagValues,
): Promise<{ resolved: ResolvedPlan; warnings: Message[] }> {
  const { survey: file, transmitter } = values;
  const idle = !file && Object.keys(FILE).find((name) => name in values);
  if (idle) throw new UsageError(`--${idle} needs --survey FILE.`);
  const treeAtM = flagReaders(values).number('tree-at', RANGES.surveyDistanceM);
  const floorDb =
    values.floor === 'none' ? 'none' : flagReaders(values).number('floor', RANGES.surveyLevelDb);
  const reading = file ? await readSurvey(file, values) : undefined;

  function surveyed(plan: Plan): Plan {
    const survey =
      file && reading
        ? createSurvey({
            name: basename(file).slice(0, 100),
            unit: reading.unit,
            treeAtM: reading.treeAtM,
            readings: reading.readings,
            unheard: reading.unheard,
          })
        : plan.survey;
    if (!survey) throw new UsageError('--survey is missing, and the project holds no survey.');
    const ids = plan.transmitters.map(({ id }) => id);
    if (transmitter && !ids.includes(transmitter))
      refuse('There is no transmitter "{id}". Choose one of: {names}.', {
        id: excerpt(transmitter),
        names: ids.map(excerpt).join(', '),
      });
    return parseProject({
      ...plan,
      survey: createSurvey({
        ...survey,
        transmitter: transmitter ?? survey.transmitter,
        treeAtM: treeAtM ?? survey.treeAtM,
        floorDb: floorDb ?? survey.floorDb,
      }),
    });
  }
  async function withExtent(opened: Plan): Promise<[Plan, Extent]> {
    requireTransmitter(opened);
    return [opened, surveyExtent(surveyed(opened))];
  }
  const opened = await openPlan(path, values, Boolean(file), {
    calibrating: true,
    prepare:
      values.dem || values.canopy || values['terrain-tiles'] || values['canopy-tiles']
        ? withExtent
        : undefined,
  });
  return { resolved: withEdit(opened, surveyed(designOf(opened))), warnings: reading?.warnings ?? [] };
}
