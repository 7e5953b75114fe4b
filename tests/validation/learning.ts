import { readFileSync } from 'node:fs';
import { mean } from '@/lib/calibration/fitting/least-squares';
import { Frame } from '@/lib/geo/frame';
import { createSurvey } from '@/lib/plan/survey';
import { levelsOf, syntheticMesh } from '../calibration/mesh';
import { walkOf } from '../calibration/synthetic';
import { calibrate, predict } from '../support/engine';
import { canopyPlan } from '../support/landscapes';
import { planWith, scatter } from '../support/plans';
import { sharedData } from '../support/shared';
import { STATIONS } from './measured';
import { numbersIn, type Table } from './tables';

const rmse = (errorsDb: number[]) => Math.sqrt(mean(errorsDb.map((db) => db * db)));
const gain = (db: number, than: number) => `${Math.round(100 * (1 - db / than))} %`;
const fit = (plan, unit, readings) =>
  calibrate({ ...plan, survey: createSurvey({ name: 'Walk', unit, readings }) }, { rank: false });

function marburgWalk({ id, site }: (typeof STATIONS)[number]) {
  const plan = canopyPlan({
    radio: { frequencyMHz: 150 },
    transmitters: [{ position: site, heightM: 6 }],
    receiver: { heightM: 1.5 },
    cover: { heightM: 26, leaves: false },
  });
  const rows = numbersIn(sharedData('surveys/marburg', `station-${id}.csv`));
  return {
    name: `Marburg ${id}`,
    plan,
    unit: 'dB',
    readings: rows.map(([y, x, levelDb]) => ({ position: [x, y], levelDb })),
  };
}

function hessenWalk(run: string) {
  const plan = canopyPlan({
    transmitters: [{ position: [8.90166, 50.85028], heightM: 1.5, powerDbm: 20, gainDbi: 3 }],
    receiver: { heightM: 1.5, gainDbi: 3, sensitivityDbm: -140 },
    cover: { heightM: 26 },
  });
  const rows = readFileSync(sharedData('surveys/hessen', 'readings.csv'), 'utf8')
    .split('\n')
    .map((line) => line.split(','));
  const readings = rows
    .filter(([name]) => name === run)
    .map(([, , db, y, x]) => ({ position: [Number(x), Number(y)], levelDb: Number(db) }));
  return { name: `Hessen, ${run.toUpperCase()}`, plan, unit: 'dBm', readings };
}

/** From outside the fit: five calibrations that each lack a fifth of the squares, and the plan's own predictions there. */
function gainInGaps({ plan, unit, readings }, sideM: number): string {
  const frame = new Frame(plan.transmitters[0].position);
  const blockOf = ({ position }) => {
    const [column, row] = frame.toLocal(...position).map((m) => Math.floor(m / sideM));
    return (((column + 2 * row) % 5) + 5) % 5;
  };
  const x = ({ position }) => Math.log10(Math.hypot(...frame.toLocal(...position)));
  const [own, line] = [[], []];
  for (let block = 0; block < 5; block++) {
    const [held, rest] = [true, false].map((wanted) =>
      readings.filter((each) => (blockOf(each) === block) === wanted),
    );
    const { calibration } = fit(plan, unit, rest);
    const errorsOf = (some) =>
      predict(
        { ...plan, calibration },
        some.map(({ position }) => position),
      ).map(({ receivedDbm }, i) => some[i].levelDb - receivedDbm);
    const shiftDb = unit === 'dB' ? mean(errorsOf(rest)) : 0;
    own.push(...errorsOf(held).map((db) => db - shiftDb));
    const [meanX, meanDb] = [mean(rest.map(x)), mean(rest.map(({ levelDb }) => levelDb))];
    const slope =
      mean(rest.map((each) => (x(each) - meanX) * (each.levelDb - meanDb))) /
      mean(rest.map((each) => (x(each) - meanX) ** 2));
    line.push(...held.map((each) => each.levelDb - meanDb - slope * (x(each) - meanX)));
  }
  return gain(rmse(own), rmse(line));
}

export const localCorrection = (): Table => [
  [
    'walk',
    'log-distance',
    'calibrated',
    'gain',
    'from outside, 25 m',
    'from outside, 100 m',
    'away from the readings',
  ],
  ...[...STATIONS.map(marburgWalk), ...['sf7', 'sf12'].map(hessenWalk)].map((walk) => {
    const { heldOut, far = heldOut, logDistanceDb } = fit(walk.plan, walk.unit, walk.readings);
    return [
      walk.name,
      logDistanceDb,
      heldOut.rmseDb,
      gain(heldOut.rmseDb, logDistanceDb),
      gainInGaps(walk, 25),
      gainInGaps(walk, 100),
      far.rmseDb,
    ];
  }),
];

const SEEDS = Array.from({ length: 100 }, (_, i) => i + 1);

export function pureNoise(): Table {
  const plan = planWith({ model: { id: 'free-space' }, ground: 'none' });
  const chosen = (pointsOf: (seed: number) => number[][]) =>
    String(
      SEEDS.filter(
        (seed) =>
          fit(
            plan,
            'dBm',
            walkOf(plan, plan.transmitters[0].id, pointsOf(seed), undefined, { noiseDb: 5, seed }).readings,
          ).calibration.local,
      ).length,
    );
  return [
    ['readings', 'scattered', 'along a track'],
    ...[40, 100, 400].map((count) => [
      String(count),
      chosen((seed) => scatter(count, 500, seed)),
      chosen(() => Array.from({ length: count }, (_, i) => [30 + 6 * i, 60 * Math.sin(i / 15)])),
    ]),
  ];
}

export const meshes = (): Table => [
  [
    'side of the square',
    'links logged',
    'before',
    'calibrated',
    'worst mesh',
    'bad radio named',
    'sound radios named',
  ],
  ...[2500, 4000, 8000].map((sideM) => {
    const runs = SEEDS.slice(0, 20).map((seed) => {
      const { plan, bad, leftOut } = syntheticMesh(seed, { sideM });
      const { calibration } = calibrate(plan, { rank: false });
      const [before, after] = [plan, { ...plan, calibration }]
        .map(levelsOf)
        .map((levels) => leftOut.map(({ key, levelDb }) => levels.get(key) - levelDb));
      const named = calibration.radios.filter(({ suspect }) => suspect).map(({ id }) => id === bad);
      return { before, after, named, links: plan.survey.links.length };
    });
    const named = runs.flatMap((run) => run.named);
    return [
      `${sideM / 1000} km`,
      `${Math.round(mean(runs.map(({ links }) => links)))} of 380`,
      rmse(runs.flatMap(({ before }) => before)),
      rmse(runs.flatMap(({ after }) => after)),
      Math.max(...runs.map(({ after }) => rmse(after))),
      `${named.filter(Boolean).length} of 20`,
      String(named.filter((right) => !right).length),
    ];
  }),
];
