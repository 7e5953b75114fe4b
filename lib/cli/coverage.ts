import { missingCanopyNote } from '../analysis/map-makeup';
import { extrapolationNote, modelToOffer } from '../analysis/extrapolation-note';
import { shareOfKnown } from '../analysis/shares';
import { statisticsOf, type Statistics } from '../analysis/statistics';
import { weakerWayNote } from '../coverage/budgets';
import { meets } from '../coverage/result';
import { needsTreeCounts } from '../export';
import { EXPORT_EXTENSIONS } from '../export/writers';
import { withDirection, type ResolvedPlan } from '../land/resolve';
import { checkWritable } from '../node/files';
import { withEngine } from '../node/threads';
import { calibrationJson } from '../plan/file/survey-schema';
import { findUnjoined, radioWarnings, unjoinedNote } from '../plan/radio-warnings';
import { DIRECTIONS, waysOf, type Direction } from '../radio/budget';
import { sweepMast } from '../siting/mast-curve';
import { mastCurveNote } from '../siting/wording';
import { ENGLISH, formatNumber, refuse, render } from '../text/message';
import { readArguments, wholeNumber, type Command, type Flags } from './command';
import { PLAN_FLAGS, PLAN_TOPICS } from './flags/plan';
import { flagReaders } from './flags/read';
import { openPlan } from './open-plan';
import { loadLanguage, outputAt, WORDING_FLAGS, writeOutputs } from './outputs';
import { note, print, printJson, table, withProgress } from './print';

const MAX_THREADS = 256;

const whole = (value: number) => formatNumber(value, ENGLISH, 0);
const percent = (share: number) => `${formatNumber(100 * share, ENGLISH, 1)} %`;

const sharesTable = ({ thresholds, noElevation }: Pick<Statistics, 'thresholds' | 'noElevation'>) =>
  table([
    ['At least (dBm)', 'Area (m²)', 'Share', ...(noElevation ? ['Of the ground with elevation'] : [])],
    ...thresholds.map((met) => [
      String(met.thresholdDbm),
      whole(met.areaM2),
      percent(met.fraction),
      ...(noElevation ? [percent(shareOfKnown(met, { noElevation }))] : []),
    ]),
  ]);

/** The plan in the direction that was asked for, with a word on whatever that leaves unsaid. */
function directed(resolved: ResolvedPlan, asked?: Direction): ResolvedPlan {
  const ways = waysOf(resolved.receiver);
  if (ways === 'out' && asked === 'back')
    refuse(
      'The receiver has no power, so there is no way back. Give "receiver" a "powerDbm", or choose a --radio.',
    );
  if (ways === 'out' && asked === 'both')
    note(
      'Warning: The receiver has no power, so the map is one-way. Give "receiver" a "powerDbm" for the way back.',
    );
  if (ways === 'back') note('The receiver only sends, so the map shows what the stations hear of it.');
  const weaker = ways === 'both' && !asked && weakerWayNote(resolved);
  if (weaker)
    note(`The map shows the way out only. ${render(weaker)} Use --direction both for the weaker of the two.`);
  return withDirection(resolved, asked);
}

function warn(
  resolved: ResolvedPlan,
  { extrapolated, noElevation, thresholds, rimDbm, interest }: Statistics,
): void {
  const { plan } = resolved;
  const { model } = plan;
  const missing = missingCanopyNote(resolved);
  if (missing) note(`Warning: ${render(missing)}`);
  const unjoined = findUnjoined(plan);
  if (unjoined && interest)
    note(`Warning: ${render(unjoinedNote(unjoined))} If they share a mast, give them the same "station".`);
  if (interest && interest.outsideGrid >= 0.0005)
    note(
      `Warning: ${percent(interest.outsideGrid)} of the area of interest lies off the map, and counts as not covered. Raise grid.radiusM.`,
    );
  if (extrapolated.any)
    note(`Warning: ${render(extrapolationNote(model.id, extrapolated, resolved.calibration?.toM))}`);
  const better = modelToOffer(plan, extrapolated);
  if (better) note(`For whole forests and longer distances, try --model ${better.id}.`);
  if (noElevation)
    note(
      `Warning: ${percent(noElevation)} of the map has no prediction, because elevation is missing on the way there. It counts as not covered. Use terrain that covers the map and the transmitters.`,
    );
  const cut = thresholds.map(({ thresholdDbm }) => thresholdDbm).filter((level) => meets(rimDbm, level));
  if (cut.length)
    note(
      `Warning: coverage at ${cut.join(', ')} dBm runs past the map's edge. Raise grid.radiusM to see all of it.`,
    );
}

const OPTIONS = {
  out: ['FILE...', `Write the map. The extension picks the format: ${EXPORT_EXTENSIONS.join(', ')}.`],
  direction: [
    DIRECTIONS.join('|'),
    'Map what the receiver hears, what the stations hear of it, or the weaker. Default: out.',
  ],
  ...WORDING_FLAGS,
  threads: ['N', 'Compute on N threads. The result is the same for any number.'],
  heights: ['', "Give the area of interest's covered share for each height of the first mast."],
  json: ['', 'Print the statistics as JSON.'],
} as const satisfies Flags;

export const coverageCommand: Command = {
  usage: 'PROJECT [OPTIONS]',
  summary: 'Compute the map, and the area that meets each threshold.',
  example: ['understory example > grove.json', 'understory coverage grove.json --out grove.geojson'],
  options: OPTIONS,
  topics: PLAN_TOPICS,
  async run(args) {
    const { values, operands } = readArguments(args, { ...OPTIONS, ...PLAN_FLAGS }, 1);
    const threads = values.threads ? wholeNumber(values.threads, '--threads', 1, MAX_THREADS) : undefined;
    const outputs = (values.out ?? []).map(outputAt);
    const language = await loadLanguage(values);
    const direction = flagReaders(values).oneOf('direction', DIRECTIONS);
    const resolved = directed(await openPlan(operands[0], values), direction);
    for (const warning of radioWarnings(resolved.plan)) note(`Warning: ${render(warning)}`);
    const { plan } = resolved;
    for (const { path } of outputs) await checkWritable(path);
    if (!resolved.transmitters.length) refuse('Every station is down in this scenario, so it has no map.');
    if (values.heights && !plan.areas.length)
      refuse('--heights needs an area of interest. Draw one in the app, or add "areas" to the project.');

    const treesCrossed = outputs.some(({ extension }) => needsTreeCounts(extension));
    const coverage = await withEngine(async (engine) => {
      const map = await withProgress('Computing', (onProgress) =>
        engine.compute(resolved, { onProgress, treesCrossed }),
      );
      await writeOutputs(outputs, resolved, engine, { language, coverage: map });
      return map;
    }, threads);
    const statistics = statisticsOf(coverage, plan.thresholdsDbm, plan.areas);
    warn(resolved, statistics);
    const mastCurve = values.heights ? await sweepMast(resolved) : undefined;
    const { cells, thresholds, noElevation, interest } = statistics;
    const { trees, computeMs } = coverage;
    if (values.json)
      return printJson({
        direction: coverage.direction,
        cells,
        trees,
        computeMs,
        thresholds,
        calibration: resolved.calibration && calibrationJson(resolved.calibration),
        ...(plan.ground === 'terrain' && { noElevation }),
        interest,
        mastCurve,
      });
    print(
      `Cells: ${whole(cells)}   Trees: ${whole(trees)}   Time: ${whole(computeMs)} ms${coverage.direction ? `   Direction: ${coverage.direction}` : ''}`,
    );
    print(sharesTable(statistics));
    if (!interest) return;
    print(
      `\nArea of interest: ${whole(interest.areaM2)} m²   Heard by three: ${percent(interest.heardByThree)}`,
    );
    print(sharesTable(interest));
    if (!mastCurve) return;
    print(`\n${render(mastCurveNote(mastCurve))}`);
    print(
      table([
        ['Mast (m)', 'Safe', 'Just heard'],
        ...mastCurve.points.map(({ heightM, share, heardShare }) => [
          String(heightM),
          percent(share),
          percent(heardShare),
        ]),
      ]),
    );
  },
};
