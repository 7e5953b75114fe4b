import { readFileSync } from 'node:fs';
import { rootMeanSquareError } from '@/lib/calibration/validation/thesis';
import { DeltaBullington } from '@/lib/radio/delta-bullington';
import { freeSpaceDb } from '@/lib/radio/wave';
import { predict } from '../support/engine';
import { woodedHills } from '../support/landscapes';
import { gapsToPoints } from '../support/map-and-points';
import { at, planWith, scatter, SITE, treesAt } from '../support/plans';
import { sharedData } from '../support/shared';
import { numbersIn, type Table } from './tables';

const SCENES = [
  ['170-v', 169.87, 'vertical', 100],
  ['170-h', 169.87, 'horizontal', 100],
  ['245-v', 244.599, 'vertical', 300],
] as const;

export function fullWave(): Table {
  const models = ['fresnel', 'soares', 'free-space'];
  const rows = SCENES.map(([name, frequencyMHz, polarization, stemsPerHa]) => {
    const [trees, exact] = ['trees', 'excess'].map((part) =>
      numbersIn(new URL(`../fixtures/full-wave/${name}-${part}.csv`, import.meta.url)),
    );
    const errors = models.map((id) => {
      const plan = planWith({ model: { id }, radio: { frequencyMHz, polarization }, trees: treesAt(trees) });
      const excessDb = predict(
        plan,
        exact.map(([x, y]) => at(x, y)),
      ).map(({ pathLossDb, distanceM }) => pathLossDb - freeSpaceDb(distanceM, frequencyMHz));
      return rootMeanSquareError(
        excessDb,
        exact.map((row) => row[2]),
      );
    });
    return [`${frequencyMHz} MHz ${polarization}, ${stemsPerHa} stems/ha`, ...errors];
  });
  return [['stand', ...models.map((id) => `\`${id}\``)], ...rows];
}

interface DiffractionCase {
  profile: string;
  inputs: { f_GHz: number; polarisation: string; seaFraction: number; htg_m: number; hrg_m: number };
  expected: { ae_km: number; median: { Ld50: number }; beta: { Ldb: number } };
}

function diffractionErrorDb({ profile, inputs }: DiffractionCase, radiusKm: number, expectedDb: number) {
  const rows = numbersIn(sharedData('diffraction', profile));
  const [last, km] = [rows.length - 1, rows[rows.length - 1][0]];
  const column = (of: (row: number[]) => number) => Float64Array.from(rows, of);
  const path = {
    distanceM: 1000 * km,
    last,
    shares: column((row) => row[0] / km),
    groundM: column((row) => row[1]),
    surfaceM: column((row) => row[1] + row[2]),
  };
  const method = new DeltaBullington(
    1000 * inputs.f_GHz,
    inputs.polarisation === 'V' ? 'vertical' : 'horizontal',
    radiusKm,
    inputs.seaFraction,
  );
  return Math.abs(method.lossDb(path, inputs.htg_m, inputs.hrg_m) - expectedDb);
}

export function diffraction(): Table {
  const cases: DiffractionCase[] = JSON.parse(readFileSync(sharedData('diffraction/cases.json'), 'utf8'));
  const row = (name: string, errorDb: (one: DiffractionCase) => number) => [
    name,
    `${cases.length}`,
    Math.max(...cases.map(errorDb)).toExponential(0),
  ];
  return [
    ['effective Earth radius', 'paths', 'largest difference'],
    row("each path's median", (one) => diffractionErrorDb(one, one.expected.ae_km, one.expected.median.Ld50)),
    row('19,113 km', (one) => diffractionErrorDb(one, 19113, one.expected.beta.Ldb)),
  ];
}

export async function mapsAgainstPoints(): Promise<Table> {
  const table: Table = [['MHz', 'mast', 'median', '95th percentile', 'largest']];
  const trees = treesAt(scatter(8000, 200));
  for (const frequencyMHz of [169.87, 868])
    for (const heightM of [1.5, 40]) {
      const plan = planWith({
        trees,
        model: { id: 'fresnel' },
        radio: { frequencyMHz },
        transmitters: [{ position: SITE, heightM }],
        receiver: { heightM: 1.5 },
        grid: { radiusM: 200, cellM: 2 },
      });
      // The ceiling would hide errors.
      const { medianDb, highDb, largestDb } = await gapsToPoints({ ...plan, canopyHeightM: 1e5 });
      table.push([`${frequencyMHz}`, `${heightM} m`, medianDb, highDb, largestDb]);
    }
  return table;
}

const RADIOS = [
  [150, 2],
  [868, 30],
  [2400, 10],
];

const withRadio = (plan, frequencyMHz, heightM) => ({
  ...plan,
  radio: { ...plan.radio, frequencyMHz },
  transmitters: [{ ...plan.transmitters[0], heightM }],
});

export async function baselineMapsAgainstPoints(): Promise<Table> {
  const table: Table = [['MHz', 'mast', 'median', '95th percentile', 'largest']];
  const plan = woodedHills('none');
  for (const [frequencyMHz, heightM] of RADIOS) {
    const { medianDb, highDb, largestDb } = await gapsToPoints({
      ...withRadio(plan, frequencyMHz, heightM),
      model: { id: 'free-space' },
    });
    table.push([`${frequencyMHz}`, `${heightM} m`, medianDb, highDb, largestDb]);
  }
  return table;
}

export async function canopyMapsAgainstPoints(): Promise<Table> {
  const table: Table = [['forest', 'MHz', 'mast', 'median', '95th percentile', 'largest']];
  for (const forest of ['whole', 'patchy'] as const) {
    const plan = woodedHills(forest);
    for (const [frequencyMHz, heightM] of RADIOS) {
      const { medianDb, highDb, largestDb } = await gapsToPoints(withRadio(plan, frequencyMHz, heightM));
      table.push([forest, `${frequencyMHz}`, `${heightM} m`, medianDb, highDb, largestDb]);
    }
  }
  return table;
}
