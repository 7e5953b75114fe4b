// Seeded, synthetic plans that use every model, and every number that the commands give for them.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { seededRandom } from '@/lib/forest/random';
import { parseCsv } from '../support/csv';
import { hills, patchyForest, rectangle, withCanopyMap } from '../support/landscapes';
import { at, planWith, scatter, treesAt } from '../support/plans';
import { onTerrain } from '../support/terrain';

type Run = (...args: string[]) => Promise<{ status: number | null; stdout: string; stderr: string }>;

export const SWEPT_MODELS = ['canopy', 'soares', 'fresnel', 'free-space', 'weissberger', 'itu-p833'];

const cut = (level) =>
  Array.from({ length: 360 }, (_, degree) => -Math.round(level(degree > 180 ? degree - 360 : degree)));
const ANTENNAS = [
  undefined,
  { type: 'beam', beamwidthDeg: 60, frontToBackDb: 20 },
  { type: 'dipole' },
  {
    type: 'pattern',
    pattern: {
      name: 'Synthetic',
      horizontalDb: cut((h) => Math.abs(h) / 8),
      verticalDb: cut((v) => Math.min(20, Math.abs(v - 4))),
    },
  },
  { type: 'beam', beamwidthDeg: 170, verticalBeamwidthDeg: 30, frontToBackDb: 30 },
];

/** The seed picks the ground, the forest, the radios and whether there is a calibration. */
export function sweptPlan(model: string, seed: number) {
  const random = seededRandom(seed, 25);
  const between = (low, high) => Math.round(10 * (low + (high - low) * random())) / 10;
  const place = () => at(between(-450, 450), between(-450, 450));
  const antenna = (k) =>
    ANTENNAS[k % 5] && { ...ANTENNAS[k % 5], bearingDeg: between(0, 360), tiltDeg: between(-5, 10) };
  const radio = (id, k) => ({
    id,
    position: place(),
    heightM: between(2, 20),
    powerDbm: between(0, 20),
    gainDbi: between(0, 9),
    cableLossDb: between(0, 3),
    antenna: antenna(k),
  });
  const frequencyMHz = [170, 433, 868][seed % 3];
  return planWith({
    model: { id: model },
    radio: { frequencyMHz, polarization: seed % 4 ? 'vertical' : 'horizontal' },
    ...[onTerrain(hills(seed, 1500, 0.03), 900, 20), { ground: 'flat' }, { ground: 'none' }][seed % 3],
    ...(model === 'canopy' &&
      [withCanopyMap(patchyForest(seed), 900, 20), { cover: { heightM: 22 } }, {}][seed % 3]),
    trees: treesAt(scatter(seed % 2 ? 400 : 6000, 400, seed)),
    stands: [{ polygon: rectangle(-300, 50, -100, 280), stemsPerHa: 300, heightM: 18 }],
    clearings: [{ polygon: rectangle(-220, 100, -160, 160) }],
    tracks: [{ line: [at(-400, -50), at(0, 200), at(300, 210)], widthM: 12 }],
    transmitters: [radio('A', seed), radio('B', seed + 1), { ...radio('C', seed + 2), fedBy: 'A' }],
    receiver: { heightM: between(1, 5), gainDbi: 2, cableLossDb: 0.5, sensitivityDbm: -85 },
    receivers: [1, 2, 3].map((i) => ({ id: `R${i}`, position: place(), heightM: i === 2 ? 8 : undefined })),
    areas: [{ polygon: rectangle(-200, -200, 200, 200) }],
    grid: { radiusM: 250, cellM: 25 },
    thresholdsDbm: [-70, -85],
    calibration:
      seed % 2
        ? {
            model,
            frequencyMHz,
            offsetDb: 3,
            treeScale: 0.8,
            dbPerDecade: 4,
            fromM: 20,
            toM: 400,
            spreadDb: 5,
            points: 50,
          }
        : undefined,
  });
}

/** Keeps the numbers and the names, without the sentences. */
const withoutWords = (key, value) => (key === 'verdict' ? undefined : value);

/** What the commands say of a project file: its links, the levels at some points, and some 40 cells of its map. */
export async function numbersOf(run: Run, project: string, folder: string) {
  const json = async (...args) => JSON.parse((await run(...args, '--json')).stdout, withoutWords);
  const { transmitters } = JSON.parse(readFileSync(project, 'utf8'));
  const [points, cells] = [join(folder, 'points.csv'), join(folder, 'cells.csv')];
  const rows = scatter(6, 120, 3).map(
    ([x, y, heightM]) => `${at(x, y, transmitters[0].position)},${Math.round(heightM / 4)}`,
  );
  writeFileSync(points, `longitude,latitude,height\n${rows.join('\n')}\n`);
  const { thresholds } = await json('coverage', project, '--threads', '1', '--out', cells);
  return {
    points: (await json('predict', project, '--points', points)).map((each) => [
      each.transmitter,
      each.treesCrossed,
      each.pathLossDb,
      each.receivedDbm,
      each.receivedLowDbm,
    ]),
    links: (await json('links', project)).map((each) => [
      each.transmitter,
      each.status,
      each.marginDb,
      each.lowestM,
      each.gainDb ?? null,
      each.relay?.heightM ?? null,
    ]),
    shares: thresholds.map(({ fraction }) => fraction),
    cells: parseCsv(readFileSync(cells, 'utf8'))
      .filter((_, i, { length }) => i % Math.ceil(length / 40) === 0)
      .map(({ receivedDbm, treesCrossed }) => [receivedDbm, treesCrossed].map(Number)),
  };
}
