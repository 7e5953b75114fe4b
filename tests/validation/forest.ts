import { mean } from '@/lib/calibration/fitting/least-squares';
import { skipShared } from '../support/shared';
import {
  hessenCases,
  laegernCases,
  marburgCases,
  MORE_RAIN_FOREST,
  RAIN_FOREST,
  thesisCases,
  waveCases,
  type Observed,
} from './forest-cases';
import { STATIONS } from './measured';
import { canopy, opaqueClutter, type Predictor } from './predictors';
import type { Table } from './tables';

/** One line of evidence. `target` bounds its figure, or its distance from `measuredDb` if it has that. */
export interface Evidence {
  name: string;
  measuredDb?: number;
  targetDb?: number;
  figureOf(predictor: Predictor): number;
}

const errorsOf = (cases: Observed[], predictor: Predictor) =>
  cases.map((one) => predictor(one).excessDb - one.excessDb);
const rootMeanSquare = (errorsDb: number[]) => Math.sqrt(mean(errorsDb.map((db) => db * db)));

const rmse = (name: string, cases: Observed[], targetDb?: number, offset = false): Evidence => ({
  name: `${name}: RMSE${offset ? ' with an offset' : ''}`,
  targetDb,
  figureOf(predictor) {
    const errorsDb = errorsOf(cases, predictor);
    const offsetDb = offset ? mean(errorsDb) : 0;
    return rootMeanSquare(errorsDb.map((db) => db - offsetDb));
  },
});

function hessen(name: string, leaves: boolean, partlyWooded: boolean, targetDb?: number): Evidence {
  const { wooded, open } = hessenCases(leaves, partlyWooded);
  const contrastDb = (of: (one: Observed) => { excessDb: number }) =>
    mean(wooded.map((one) => of(one).excessDb)) - mean(open.map((one) => of(one).excessDb));
  return {
    name: `Hessen, wooded less open, ${name}`,
    measuredDb: contrastDb((one) => one),
    targetDb,
    figureOf: contrastDb,
  };
}

const surveys = (): Evidence[] => [
  ...marburgCases().map((cases, i) =>
    rmse(`Marburg, station ${STATIONS[i].id}`, cases, STATIONS[i].freeSpaceDb + 1, true),
  ),
  hessen('in leaf', true, false, 6),
  hessen('bare', false, false),
  hessen('in leaf, wooded by its share', true, true),
  rmse('Lägeren, 1575 MHz', laegernCases('1575', 1575.42), 4),
  rmse('Lägeren, 1207 MHz', laegernCases('1207', 1207.14)),
];

/** Without the real files, the three surveys are left out. */
export const listEvidence = (): Evidence[] => [
  ...(skipShared ? [] : surveys()),
  ...RAIN_FOREST.map((one) => ({
    name: `Rain forest, ${one.source}, ${one.radio.frequencyMHz} MHz`,
    measuredDb: one.excessDb,
    targetDb: 10,
    figureOf: (predictor: Predictor) => predictor(one).excessDb,
  })),
  rmse('Rain forest, eight more rows', MORE_RAIN_FOREST),
  ...thesisCases().map(({ name, cases }) => rmse(`\`${name}\``, cases)),
  rmse('Wave paths', waveCases(), 8),
];

export const canopyEvidence = (): Table => [
  ['case', 'measured', '`canopy`', 'opaque clutter'],
  ...listEvidence().map(({ name, measuredDb, figureOf }) => [
    name,
    measuredDb?.toFixed(1) ?? '',
    figureOf(canopy).toFixed(1),
    figureOf(opaqueClutter).toFixed(1),
  ]),
];

/** `offsetFrom` gives the cases that set the unknown level. */
function heldRow(name: string, sets: { cases: Observed[]; offsetFrom?: Observed[] }[]): Table[number] {
  const found = sets.flatMap(({ cases, offsetFrom }) => {
    const offsetDb = offsetFrom ? mean(errorsOf(offsetFrom, canopy)) : 0;
    return cases.map((one) => {
      const { excessDb, reachDb = 0 } = canopy(one);
      return { reachDb, held: Math.abs(excessDb - offsetDb - one.excessDb) <= reachDb };
    });
  });
  const held = found.filter((one) => one.held).length;
  const share = Math.round((100 * held) / found.length);
  return [
    name,
    `${held} of ${found.length}`,
    `${share} %`,
    `± ${mean(found.map(({ reachDb }) => reachDb)).toFixed(0)}`,
  ];
}

function surveyRanges(): Table {
  const { wooded, open } = hessenCases(false, true);
  return [
    heldRow(
      'Marburg, less its offset',
      marburgCases().map((cases) => ({ cases, offsetFrom: cases })),
    ),
    heldRow('Hessen, bare, less the offset of its open paths', [{ cases: wooded, offsetFrom: open }]),
    heldRow('The same, in leaf', [{ cases: hessenCases(true, true).wooded, offsetFrom: open }]),
    heldRow('Lägeren', [{ cases: [...laegernCases('1575', 1575.42), ...laegernCases('1207', 1207.14)] }]),
  ];
}

export const canopyRanges = (): Table => [
  ['set', 'held', 'share', 'mean range'],
  ...(skipShared ? [] : surveyRanges()),
  heldRow('Rain forest', [{ cases: [...RAIN_FOREST, ...MORE_RAIN_FOREST] }]),
  heldRow('The thesis', thesisCases()),
];
