import { calibrate } from '../../calibration/calibrate';
import { runBehindTree, thesisFit, withThesisFit } from '../../calibration/thesis-fit';
import type { CalibrationResult, Errors } from '../../calibration/types';
import { nearNote } from '../../calibration/wording';
import { fitJson } from '../../export/json/calibration';
import { designOf, withEdit, type ResolvedPlan } from '../../land/resolve';
import { checkWritable } from '../../node/files';
import { parseProject } from '../../plan/file/parse';
import { serializeProject } from '../../plan/file/serialize';
import type { Plan } from '../../plan/plan';
import { render, type Message } from '../../text/message';
import { readArguments, required, UsageError, wholeNumber, type Command, type Flags } from '../command';
import { PLAN_FLAGS, PLAN_TOPICS } from '../flags/plan';
import { openSurveyedPlan, SURVEY_FILE_FLAGS, SURVEY_FLAGS, SURVEY_TOPIC } from '../flags/survey';
import { printNextSpots } from './next-spots';
import { byExtension, save } from '../outputs';
import { decibels, note, print, printJson, table, withProgress } from '../print';

/** What to print, as JSON or as text, and the plan that --out writes. */
interface Outcome {
  json: object;
  lines: string[];
  warnings: Message[];
  applied(): Plan;
}

const hundredths = (db: number) => (Math.abs(db) < 0.005 ? 0 : db).toFixed(2);

const MAX_ROWS = 20;

/** The radios that differ most, and the links that are predicted worst. */
function describeNetwork({ calibration: { radios = [] }, links }: CalibrationResult): string[] {
  const errorDb = ({ measuredDb, fittedDb }: (typeof links)[number]) => Math.abs(measuredDb - fittedDb);
  const heard = links
    .filter(({ measuredDb }) => measuredDb > -Infinity)
    .sort((a, b) => errorDb(b) - errorDb(a));
  const some = (all: unknown[]) =>
    all.length > MAX_ROWS ? `, the first ${MAX_ROWS} of ${all.length} (--json has all)` : '';
  const ofRadios = [
    `\nWhat each radio loses beyond the plan's figures${some(radios)}:`,
    table([
      ['Radio', 'Loss (dB)', ''],
      ...radios
        .slice(0, MAX_ROWS)
        .map(({ id, lossDb, suspect }) => [id, lossDb.toFixed(1), suspect ? 'check it' : '']),
    ]),
  ];
  const ofLinks = [
    `\nLogged links by their error${some(heard)}:`,
    table([
      ['From', 'To', 'Distance (m)', 'Measured', 'Before', 'Held out', 'Fitted'],
      ...heard
        .slice(0, MAX_ROWS)
        .map((one) => [
          one.from,
          one.to,
          one.distanceM.toFixed(0),
          ...[one.measuredDb, one.beforeDb, one.heldOutDb, one.fittedDb].map(decibels),
        ]),
    ]),
  ];
  return [...(radios.length ? ofRadios : []), ...(heard.length ? ofLinks : [])];
}

async function calibrated(resolved: ResolvedPlan, refit?: boolean): Promise<Outcome> {
  const result = await withProgress('Fitting', async (onProgress) =>
    calibrate(resolved, { onProgress, refit }),
  );
  const { calibration, terms, unheard, before, heldOut, far, squareM, logDistanceDb, ranking, warnings } =
    result;
  const { points, model } = calibration;
  const row = (name: string, { biasDb, rmseDb }: Errors) => [name, hundredths(biasDb), hundredths(rmseDb)];
  return {
    json: fitJson(result),
    lines: [
      `Points: ${points}${unheard ? ` (nothing heard at ${unheard})` : ''}   Model: ${model}`,
      ...(calibration.floorDb === undefined
        ? []
        : [`Floor: ${calibration.floorDb.toFixed(1)}   To overrule it, use --floor LEVEL or --floor none.`]),
      `Correction: ${terms.map((term) => render(term)).join(', ')}\n`,
      table([
        ['', 'Bias (dB)', 'RMSE (dB)'],
        row('Before', before),
        row('After, held out', heldOut),
        ['Log-distance fit, same blocks', '', hundredths(logDistanceDb)],
        ...(far ? [row('After, away from the readings', far)] : []),
      ]),
      ...(squareM ? [`\n${render(nearNote(squareM))}`] : []),
      ...describeNetwork(result),
      `\nRMSE of each model (dB)${far ? ', away from the readings' : ''}. The last two columns are held out.`,
      table([
        ['Model', 'Before', 'Offset only', 'Calibrated'],
        ...ranking.map((one) => [
          one.model,
          ...[one.beforeDb, one.offsetOnlyDb, one.heldOutDb].map(hundredths),
        ]),
      ]),
    ],
    warnings,
    applied: () => ({ ...designOf(resolved), calibration }),
  };
}

function fitted(plan: Plan, name: string): Outcome {
  const fit = thesisFit(runBehindTree(plan));
  const { a, b, exponent, points, rmseDb } = fit;
  return {
    json: fit,
    lines: [
      `A: ${a.toFixed(5)}   B: ${b.toFixed(5)}   Path-loss exponent: ${exponent.toFixed(2)}`,
      `Points: ${points}   RMSE in sample: ${hundredths(rmseDb)} dB`,
    ],
    warnings: [],
    applied() {
      const saved = withThesisFit(plan, name, fit);
      for (const each of saved.notes) note(render(each));
      return saved.plan;
    },
  };
}

const OPTIONS = {
  ...SURVEY_FILE_FLAGS,
  refit: ['', 'Take the radios as they were when the project was last calibrated.'],
  'thesis-fit': ['NAME', "Fit the thesis's A and B instead. --out saves them as a preset of this name."],
  next: ['N', 'Fit nothing, and suggest up to N spots to measure at. --out then takes a .gpx file.'],
  out: ['PROJECT', 'Write the project with the surveys and the result applied.'],
  json: ['', 'Print the result as JSON.'],
} as const satisfies Flags;

export const calibrateCommand: Command = {
  usage: 'PROJECT [OPTIONS]',
  summary: 'Fit the model to measured levels, and give its error.',
  example: ['understory calibrate gateway.json --survey walk.csv --out calibrated.json'],
  options: OPTIONS,
  topics: [SURVEY_TOPIC, ...PLAN_TOPICS],
  async run(args) {
    const { values, operands } = readArguments(args, { ...OPTIONS, ...SURVEY_FLAGS, ...PLAN_FLAGS }, 1);
    const { out, 'thesis-fit': name } = values;
    if (values.next) {
      const idle = [...Object.keys(SURVEY_FLAGS), 'thesis-fit', 'refit'].find((flag) => flag in values);
      if (idle)
        throw new UsageError(`--next fits nothing, so it takes no --${idle}. Calibrate with --out first.`);
      const { survey: _, links: __, transmitter: ___, ...singles } = values;
      return printNextSpots(
        required(operands[0], 'PROJECT'),
        wholeNumber(values.next, '--next', 1, 50),
        singles,
      );
    }
    const write = out ? byExtension({ '.json': serializeProject }, out) : undefined;
    const { resolved, warnings: doubts } = await openSurveyedPlan(required(operands[0], 'PROJECT'), values);
    const plan = designOf(resolved);
    if (values.refit && !plan.calibration?.basis)
      throw new UsageError(
        '--refit needs a project whose calibration records its radios. Leave it out, to take them as they are now.',
      );
    if (out) await checkWritable(out);
    const { json, lines, warnings, applied } = name
      ? fitted(plan, name)
      : await calibrated(resolved, values.refit);
    for (const warning of warnings) note(`Warning: ${render(warning)}`);
    if (values.json)
      printJson({ ...json, warnings: [...doubts, ...warnings].map((warning) => render(warning)) });
    else print(lines.join('\n'));
    if (!out || !write) return;
    await save([out, write(parseProject(withEdit(resolved, applied()).stored))]);
  },
};
