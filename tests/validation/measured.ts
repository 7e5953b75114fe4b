import { PUBLISHED_RUNS, type PublishedRun } from '@/lib/calibration/validation/published';
import { reproduce, runPlan } from '@/lib/calibration/validation/thesis';
import type { Position } from '@/lib/geo/frame';
import { MODEL_IDS } from '@/lib/plan/models';
import { STAND_PRESETS } from '@/lib/plan/presets/stands';
import { createSurvey } from '@/lib/plan/survey';
import { calibrate } from '../support/engine';
import { at, planWith } from '../support/plans';
import { sharedData } from '../support/shared';
import { numbersIn, type Table } from './tables';

export const thesisInSample = (): Table => [
  ['run', 'readings', 'published RMSE', 'as printed', 'default `soares`', 'largest gap from the table'],
  ...PUBLISHED_RUNS.map(reproduce).map(({ run, loss, boundedRmseDb }) => [
    `\`${run.preset}\``,
    `${run.distancesM.length}`,
    run.loss?.rmseDb ?? 'none',
    loss.rmseDb,
    boundedRmseDb,
    run.loss
      ? Math.max(...run.loss.valuesDb.map((db, i) => Math.abs(db - loss.valuesDb[i]))).toFixed(4)
      : 'no table',
  ]),
];

function calibratedRun(run: PublishedRun) {
  const { ranking, heldOut } = calibrate(runPlan(run));
  const [soares, free] = ['soares', 'free-space'].map((id) => ranking.find(({ model }) => model === id)!);
  return [soares.offsetOnlyDb, heldOut.rmseDb, free.heldOutDb];
}

export const thesisHeldOut = (): Table => [
  ['run', '`soares`, offset alone', '`soares`, calibrated', '`free-space`, calibrated'],
  ...PUBLISHED_RUNS.map((run) => [`\`${run.preset}\``, ...calibratedRun(run)]),
];

/** The two RMSEs are the in-sample references that come with the data. */
export const STATIONS = [
  { id: '03', site: [8.676398, 50.840619] as Position, freeSpaceDb: 4.98, logDistanceDb: 4.74 },
  { id: '09', site: [8.671812, 50.842093] as Position, freeSpaceDb: 5.93, logDistanceDb: 5.42 },
  { id: '15', site: [8.671643, 50.837988] as Position, freeSpaceDb: 6.16, logDistanceDb: 5.63 },
];

/** Only the frequency and the station's position are known. The stand is synthetic, and the rest is assumed. */
function calibratedStation({ id, site }: (typeof STATIONS)[number]) {
  const square = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
    [-1, -1],
  ].map(([x, y]) => at(1000 * x, 1000 * y, site));
  const plan = planWith({
    radio: { frequencyMHz: 150, polarization: 'vertical' },
    transmitters: [{ position: site, heightM: 6 }],
    receiver: { heightM: 1.5 },
    ground: 'none',
    canopyHeightM: STAND_PRESETS.broadleaf.settings.heightM,
    stands: [{ polygon: [square], seed: 1, ...STAND_PRESETS.broadleaf.settings }],
    grid: { radiusM: 1000, cellM: 10 },
  });
  const readings = numbersIn(sharedData('surveys/marburg', `station-${id}.csv`)).map(
    ([latitude, longitude, levelDb]) => ({ position: [longitude, latitude] as Position, levelDb }),
  );
  return calibrate({ ...plan, survey: createSurvey({ name: id, unit: 'dB', readings }) });
}

export function marburg(): Table {
  const results = STATIONS.map(calibratedStation);
  const rows = (fit: string, key: 'offsetOnlyDb' | 'heldOutDb') =>
    MODEL_IDS.map((id) => [
      `\`${id}\``,
      fit,
      ...results.map(({ ranking }) => ranking.find(({ model }) => model === id)![key]),
    ]);
  return [
    ['model', 'fit', ...STATIONS.map(({ id }, i) => `station ${id}, ${results[i].points.length} spots`)],
    ['free space (reference)', 'offset alone, in sample', ...STATIONS.map((one) => one.freeSpaceDb)],
    ['log-distance (reference)', 'offset and slope, in sample', ...STATIONS.map((one) => one.logDistanceDb)],
    ...rows('offset alone, held out', 'offsetOnlyDb'),
    ...rows('calibrated, held out', 'heldOutDb'),
  ];
}
