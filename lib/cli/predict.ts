import { predict } from '../coverage/point';
import type { Prediction } from '../coverage/result';
import { LIMITS } from '../project/limits';
import { readArguments, required, type Command } from './command';
import { readPoints } from './inputs';
import { openPlan } from './open-plan';
import { note, print, printJson, table } from './print';
import { TREES_FLAGS } from './read-flags';

const COLUMNS: [string, (prediction: Prediction) => string][] = [
  ['Latitude', ({ position }) => position[1].toFixed(6)],
  ['Longitude', ({ position }) => position[0].toFixed(6)],
  ['From', ({ transmitter }) => transmitter],
  ['Distance (m)', ({ distanceM }) => distanceM.toFixed(1)],
  ['Trees', ({ treesCrossed }) => String(treesCrossed)],
  ['Loss (dB)', ({ pathLossDb }) => pathLossDb.toFixed(1)],
  ['Signal (dBm)', ({ receivedDbm }) => receivedDbm.toFixed(1)],
  ['Margin (dB)', ({ marginDb }) => marginDb.toFixed(1)],
  ['Extrapolated', ({ extrapolated }) => (extrapolated ? 'yes' : 'no')],
];

export const predictCommand: Command = {
  usage: 'PROJECT --points FILE [--trees FILE] [--json]',
  summary: 'Predict the signal at each point of a file, in order.',
  options: [
    ['--points FILE', 'A table with latitude and longitude columns, or a layer of points.'],
    ['--json', 'Print the predictions as JSON.'],
    ...TREES_FLAGS.help,
  ],
  async run(args) {
    const { values, operands } = readArguments(
      args,
      { points: { type: 'string' }, json: { type: 'boolean' }, ...TREES_FLAGS.config },
      1,
    );
    const path = required(values.points, '--points FILE');
    const plan = await openPlan(operands[0], values, true);
    const { points } = await readPoints(path, values);
    const predictions = predict(
      plan,
      points.map(({ position }) => position),
    );
    const far = predictions.filter(({ distanceM }) => distanceM > LIMITS.spreadM);
    if (far.length) {
      const [longitude, latitude] = far[0].position;
      note(
        `Warning: ${far.length} of the points, first ${latitude}, ${longitude}, lie over ${LIMITS.spreadM / 1000} km away. Check for swapped columns or a row of totals.`,
      );
    }
    if (values.json) return printJson(predictions);
    const rows = predictions.map((prediction) => COLUMNS.map(([, cell]) => cell(prediction)));
    print(table([COLUMNS.map(([heading]) => heading), ...rows]));
  },
};
