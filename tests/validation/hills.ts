import { readFileSync } from 'node:fs';
import { mean } from '@/lib/calibration/fitting/least-squares';
import { round } from '@/lib/text/numbers';
import { sharedData } from '../support/shared';
import type { Observed } from './forest-cases';
import { canopy } from './predictors';
import type { Table } from './tables';

/** Deeper shadows are of no use to a link, and a wave solution has no way around a hill. */
const CAP_DB = 70;

export const HILL_CASES = [
  [150, 0],
  [868, 0],
  [150, 20],
];

function hillCases(frequencyMHz: number, heightM: number): Observed[] {
  const { stepM, dbPerM, distancesM, receiverHeightsM, paths } = JSON.parse(
    readFileSync(sharedData('wave-paths/hills.json'), 'utf8'),
  );
  return paths.flatMap(({ transmitterHeightM, groundM, runs }) => {
    const run = runs.find((each) => each.frequencyMHz === frequencyMHz && each.forestHeightM === heightM);
    return distancesM.flatMap((distanceM, i) =>
      receiverHeightsM.map((receiverHeightM, k) => ({
        radio: { frequencyMHz, polarization: 'horizontal' },
        cover: heightM ? { heightM, dbPerM } : {},
        distanceM,
        heightsM: [transmitterHeightM, receiverHeightM],
        stepM,
        groundM,
        excessDb: run.excessDb[i][k],
      })),
    );
  });
}

/** The canopy model against wave solutions over real hills, under forest of some height. A negative bias is hopeful. */
export function scoreHills(frequencyMHz: number, heightM: number) {
  const found = hillCases(frequencyMHz, heightM).map((one) => {
    const { excessDb, reachDb = 0 } = canopy(one);
    const errorDb = Math.min(CAP_DB, excessDb) - Math.min(CAP_DB, one.excessDb);
    return { errorDb, held: Math.abs(errorDb) <= reachDb };
  });
  return {
    rmseDb: Math.sqrt(mean(found.map(({ errorDb }) => errorDb ** 2))),
    biasDb: mean(found.map(({ errorDb }) => errorDb)),
    held: mean(found.map(({ held }) => Number(held))),
  };
}

export const realHills = (): Table => [
  ['case', 'RMSE', 'bias', 'inside the likely range'],
  ...HILL_CASES.map(([frequencyMHz, heightM]) => {
    const { rmseDb, biasDb, held } = scoreHills(frequencyMHz, heightM);
    const name = `${frequencyMHz} MHz, ${heightM ? `${heightM} m of forest` : 'bare'}`;
    return [name, rmseDb.toFixed(1), round(biasDb, 1).toFixed(1), `${Math.round(100 * held)} %`];
  }),
];
