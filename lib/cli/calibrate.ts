import { calibrate } from '../calibration/calibrate';
import { runBehindTree, thesisFit, withThesisFit } from '../calibration/thesis-fit';
import { designOf, withEdit, type ResolvedPlan } from '../land/resolve';
import { checkWritable } from '../node/files';
import { parseProject } from '../plan/file/parse';
import { serializeProject } from '../plan/file/serialize';
import type { Plan } from '../plan/plan';
import { render, type Message } from '../text/message';
import { readArguments, required, UsageError, type Command } from './command';
import { PLAN_FLAGS } from './flags/plan';
import { described } from './flags/read';
import { openSurveyedPlan, SURVEY_FLAGS } from './flags/survey';
import { byExtension, save } from './outputs';
import { note, print, printJson, table, withProgress } from './print';

const OWN = described({
  'thesis-fit': ['NAME', "Fit the thesis's A and B instead. --out saves them as a preset of this name."],
  out: ['PROJECT', 'Write the project with the survey and the result applied.'],
});

/** What to print, as JSON or as text, and the plan that --out writes. */
interface Outcome {
  json: object;
  lines: string[];
  warnings: Message[];
  applied(): Plan;
}

const hundredths = (db: number) => (Math.abs(db) < 0.005 ? 0 : db).toFixed(2);

async function calibrated(resolved: ResolvedPlan, refit?: boolean): Promise<Outcome> {
  const { calibration, terms, unheard, before, heldOut, ranking, warnings } = await withProgress(
    'Fitting',
    async (onProgress) => calibrate(resolved, { onProgress, refit }),
  );
  const { points, model } = calibration;
  return {
    json: {
      points,
      unheard,
      rmseBeforeDb: before.rmseDb,
      rmseHeldOutDb: heldOut.rmseDb,
      biasBeforeDb: before.biasDb,
      biasHeldOutDb: heldOut.biasDb,
      calibration,
      ranking,
    },
    lines: [
      `Points: ${points}${unheard ? ` (nothing heard at ${unheard})` : ''}   Model: ${model}`,
      ...(calibration.floorDb === undefined
        ? []
        : [`Floor: ${calibration.floorDb.toFixed(1)}   To overrule it, use --floor LEVEL or --floor none.`]),
      `Correction: ${terms.map((term) => render(term)).join(', ')}\n`,
      table([
        ['', 'Bias (dB)', 'RMSE (dB)'],
        ['Before', hundredths(before.biasDb), hundredths(before.rmseDb)],
        ['After, held out', hundredths(heldOut.biasDb), hundredths(heldOut.rmseDb)],
      ]),
      '\nRMSE of each model (dB). The last two columns are held out.',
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

export const calibrateCommand: Command = {
  usage: 'PROJECT [--survey FILE] [--out PROJECT] [--json] [OPTIONS]',
  summary: 'Fit the model to measured levels, and give its error.',
  options: [
    ...SURVEY_FLAGS.help,
    ...OWN.help,
    ['--refit', 'Take the radios as they were when the project was last calibrated.'],
    ['--json', 'Print the result as JSON.'],
    ...PLAN_FLAGS.help,
  ],
  async run(args) {
    const { values, operands } = readArguments(
      args,
      {
        ...SURVEY_FLAGS.config,
        ...OWN.config,
        refit: { type: 'boolean' },
        json: { type: 'boolean' },
        ...PLAN_FLAGS.config,
      },
      1,
    );
    const { out, 'thesis-fit': name } = values;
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
