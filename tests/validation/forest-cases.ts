import { readFileSync } from 'node:fs';
import { PUBLISHED_RUNS } from '@/lib/calibration/validation/published';
import { distanceM } from '@/lib/geo/frame';
import { CAMPAIGNS } from '@/lib/plan/presets/campaigns';
import { SOARES_PRESETS } from '@/lib/radio/soares';
import { freeSpaceDb, type Polarization } from '@/lib/radio/wave';
import { sharedData } from '../support/shared';
import { STATIONS } from './measured';
import type { Case } from './predictors';
import { numbersIn } from './tables';

/** A path and its loss over free space. Where levels are relative, that is off by one amount for the whole set. */
export type Observed = Case & { excessDb: number };

const BEECH = { kind: 'broadleaf', heightM: 26 } as const;

/** April, so without leaves. The heights are assumed. */
export const marburgCases = (): Observed[][] =>
  STATIONS.map(({ id, site }) =>
    numbersIn(sharedData('surveys/marburg', `station-${id}.csv`)).map(([latitude, longitude, levelDb]) => {
      const apartM = distanceM(site, [longitude, latitude]);
      return {
        radio: { frequencyMHz: 150 },
        cover: { ...BEECH, leaves: false },
        distanceM: apartM,
        heightsM: [6, 1.5],
        excessDb: -levelDb - freeSpaceDb(Math.hypot(apartM, 4.5), 150),
      };
    }),
  );

/** From 450 to 1,250 m: the paths that are at least half wooded, and those that are at most a tenth. */
export function hessenCases(
  leaves: boolean,
  partlyWooded: boolean,
): { wooded: Observed[]; open: Observed[] } {
  const rows = readFileSync(sharedData('surveys/hessen/readings.csv'), 'utf8')
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(',').map(parseFloat))
    .filter(([, apartM]) => apartM >= 450 && apartM <= 1250);
  const observe = ([, apartM, levelDb, , , , , share]: number[]): Observed => ({
    radio: { frequencyMHz: 868.1 },
    cover: share >= 0.5 ? { ...BEECH, leaves } : {},
    distanceM: apartM,
    heightsM: [1.5, 1.5],
    openM: partlyWooded && share >= 0.5 ? (1 - share) * apartM : 0,
    excessDb: -levelDb - freeSpaceDb(apartM, 868.1),
  });
  return {
    wooded: rows.filter((row) => row[7] >= 0.5).map(observe),
    open: rows.filter((row) => row[7] <= 0.1).map(observe),
  };
}

/** Satellites above 20°, stood in for by an antenna 1 km up. The canopy's height is assumed. */
export const laegernCases = (band: string, frequencyMHz: number): Observed[] =>
  readFileSync(sharedData('surveys/laegern-gnss/readings.csv'), 'utf8')
    .split(/\r?\n/)
    .filter((line) => line.startsWith(band))
    .map((line) => line.split(',').map(Number))
    .filter(([, degrees]) => degrees > 20)
    .map(([, degrees, excessDb]) => ({
      radio: { frequencyMHz },
      cover: BEECH,
      distanceM: 1000 / Math.tan((degrees * Math.PI) / 180),
      heightsM: [1001.5, 1.5],
      excessDb,
    }));

/** At 1 km both laws are down to their term B / d², with d in metres (Tewari) or miles (Jansky and Bailey). */
const rainForest = (source: string, frequencyMHz: number, polarization: Polarization, b: number) =>
  ({
    source,
    radio: { frequencyMHz, polarization },
    cover: { kind: 'tropical', heightM: 28 },
    distanceM: 1000,
    heightsM: [4, 4],
    excessDb: 20 * Math.log10((source === 'Tewari' ? 1000 : 1000 / 1609.344) / b),
  }) satisfies Observed & { source: string };

export const RAIN_FOREST = [
  rainForest('Tewari', 200, 'vertical', 1.8358),
  rainForest('Tewari', 800, 'vertical', 0.5331),
  rainForest('Jansky and Bailey', 250, 'vertical', 0.000443),
];

/** The same laws' other rows from 100 MHz up, but for one whose transcription is in doubt. */
export const MORE_RAIN_FOREST = [
  rainForest('Tewari', 500, 'vertical', 0.904),
  rainForest('Tewari', 200, 'horizontal', 5.045),
  rainForest('Tewari', 500, 'horizontal', 1.4304),
  rainForest('Tewari', 800, 'horizontal', 0.6291),
  rainForest('Jansky and Bailey', 100, 'vertical', 0.000529),
  rainForest('Jansky and Bailey', 400, 'vertical', 0.000523),
  rainForest('Jansky and Bailey', 250, 'horizontal', 0.000588),
  rainForest('Jansky and Bailey', 400, 'horizontal', 0.000598),
];

export function thesisCases(): { name: string; cases: Observed[] }[] {
  const { powerDbm, station } = CAMPAIGNS.brazilNut;
  const losslessDbm = powerDbm + 2 * (station.gainDbi - station.cableLossDb);
  return PUBLISHED_RUNS.filter(({ preset }) => preset.startsWith('brazil')).map(
    ({ preset, distancesM, receivedDbm }) => {
      const { frequencyMHz, polarization } = SOARES_PRESETS[preset];
      const cases = distancesM.map((apartM, i): Observed => ({
        radio: { frequencyMHz, polarization },
        cover: { kind: 'brazil-nut', heightM: 30 },
        distanceM: apartM,
        heightsM: [station.heightM, station.heightM],
        excessDb: losslessDbm - receivedDbm[i] - freeSpaceDb(apartM, frequencyMHz),
      }));
      return { name: preset, cases };
    },
  );
}

interface WavePaths {
  frequencyMHz: number;
  dbPerM: number;
  distancesM: number[];
  receiverHeightsM: number[];
  paths: {
    groundM: number[];
    canopyM: number[];
    runs: { transmitterHeightM: number; excessDb: number[][] }[];
  }[];
}

export function waveCases(
  file: string | URL = new URL('../fixtures/wave-paths.json', import.meta.url),
): Observed[] {
  const { frequencyMHz, dbPerM, distancesM, receiverHeightsM, paths }: WavePaths = JSON.parse(
    readFileSync(file, 'utf8'),
  );
  return paths.flatMap(({ groundM, canopyM, runs }) =>
    runs.flatMap(({ transmitterHeightM, excessDb }) =>
      distancesM.flatMap((apartM, i) =>
        receiverHeightsM.map((heightM, k): Observed => ({
          radio: { frequencyMHz },
          cover: { dbPerM },
          distanceM: apartM,
          heightsM: [transmitterHeightM, heightM],
          groundM,
          canopyM,
          excessDb: excessDb[i][k],
        })),
      ),
    ),
  );
}
