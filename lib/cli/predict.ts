import { predictAt } from '../land/predict';
import { LIMITS } from '../plan/limits';
import type { Prediction } from '../propagation/prediction';
import { readArguments, required, type Command } from './command';
import { PLAN_FLAGS } from './flags/plan';
import { readPoints } from './inputs';
import { openPlan } from './open-plan';
import { decibels, levelRange, note, print, printJson, table } from './print';

const COLUMNS: [string, (prediction: Prediction) => string][] = [
  ['Latitude', ({ position }) => position[1].toFixed(6)],
  ['Longitude', ({ position }) => position[0].toFixed(6)],
  ['From', ({ transmitter }) => transmitter],
  ['Distance (m)', ({ distanceM }) => distanceM.toFixed(1)],
  ['Trees', ({ treesCrossed }) => String(treesCrossed)],
  ['Loss (dB)', ({ pathLossDb }) => decibels(pathLossDb)],
  ['Signal (dBm)', ({ receivedDbm }) => decibels(receivedDbm)],
  ['Margin (dB)', ({ marginDb }) => decibels(marginDb)],
  ['Extrapolated', ({ extrapolated }) => (extrapolated ? 'yes' : 'no')],
  ['Forest (m)', ({ forestM }) => forestM.toFixed(0)],
  ['Likely (dBm)', levelRange],
];

const BACK_COLUMNS: typeof COLUMNS = [
  ['Back (dBm)', ({ back }) => decibels(back!.receivedDbm)],
  ['Back margin (dB)', ({ back }) => decibels(back!.marginDb)],
];

export const predictCommand: Command = {
  usage: 'PROJECT --points FILE [--json] [OPTIONS]',
  summary: 'Predict the signal at each point of a file, in order.',
  options: [
    ['--points FILE', 'A table with latitude and longitude columns, or a layer of points.'],
    ['--json', 'Print the predictions as JSON.'],
    ...PLAN_FLAGS.help,
  ],
  async run(args) {
    const { values, operands } = readArguments(
      args,
      { points: { type: 'string' }, json: { type: 'boolean' }, ...PLAN_FLAGS.config },
      1,
    );
    const path = required(values.points, '--points FILE');
    let points!: Awaited<ReturnType<typeof readPoints>>['points'];
    async function places() {
      ({ points } = await readPoints(path, values));
      return points.map(({ position }) => position);
    }
    const resolved = await openPlan(operands[0], values, true, { places });
    const predictions = predictAt(resolved, points);
    const far = predictions.filter(({ distanceM }) => distanceM > LIMITS.spreadM);
    if (far.length) {
      const [longitude, latitude] = far[0].position;
      note(
        `Warning: ${far.length} of the points, first ${latitude}, ${longitude}, lie over ${LIMITS.spreadM / 1000} km away. Check for swapped columns or a row of totals.`,
      );
    }
    const unknown = predictions.filter(({ noElevation }) => noElevation).length;
    if (unknown)
      note(
        `Warning: ${unknown} of the points have no prediction, because elevation is missing on the way to them. Use terrain that covers them.`,
      );
    const filledIn = predictions.filter(({ restsOn }) => restsOn?.missing).length;
    if (filledIn)
      note(
        `Warning: The paths to ${filledIn} of the points cross a gap in the canopy map, which was filled in. Do not rely on them.`,
      );
    if (values.json) return printJson(predictions);
    const columns = predictions.at(0)?.back ? [...COLUMNS, ...BACK_COLUMNS] : COLUMNS;
    const rows = predictions.map((prediction) => columns.map(([, cell]) => cell(prediction)));
    print(table([columns.map(([heading]) => heading), ...rows]));
  },
};
