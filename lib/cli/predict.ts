import { predictAt } from '../land/predict';
import { LIMITS } from '../plan/limits';
import type { Prediction } from '../propagation/prediction';
import { readArguments, required, type Command, type Flags } from './command';
import { PLAN_FLAGS, PLAN_TOPICS } from './flags/plan';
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

const OPTIONS = {
  points: ['FILE', 'A table with latitude and longitude columns, or a layer of points.'],
  json: ['', 'Print the predictions as JSON.'],
} as const satisfies Flags;

export const predictCommand: Command = {
  usage: 'PROJECT --points FILE [OPTIONS]',
  summary: 'Predict the signal at each point of a file, in order.',
  example: [
    'understory example > grove.json',
    "printf 'latitude,longitude\\n-3.0812,-59.9305\\n' > camps.csv",
    'understory predict grove.json --points camps.csv',
  ],
  options: OPTIONS,
  topics: PLAN_TOPICS,
  async run(args) {
    const { values, operands } = readArguments(args, { ...OPTIONS, ...PLAN_FLAGS }, 1);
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
