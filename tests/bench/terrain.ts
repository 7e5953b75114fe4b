import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { CoverageEngine } from '@/lib/coverage/engine';
import { seededRandom } from '@/lib/forest/random';
import { Frame, type Position } from '@/lib/geo/frame';
import { latticePoint } from '@/lib/geo/lattice';
import { resolvePlan } from '@/lib/land/resolve';
import { spawnKernel } from '@/lib/node/threads';
import type { Plan } from '@/lib/plan/plan';
import { randomId } from '@/lib/threads/bulk';
import { predict } from '../support/engine';
import { cellsOf, planWith } from '../support/plans';
import { inTurns, medianMs, ms, print } from './measure';
import { unseen } from './scenes';
import { inScratchFolder } from './scratch';

/** In the middle of one SPLAT! tile, where 470,000 of its 3″ cells fill the disc. */
const SITE: Position = [-100.5, 45.5];
const TILE = { south: 45, west: 101, side: 1200 };
const RADIUS_M = 30_000;
/** A square with the area of one of those cells. */
const CELL_M = 77.6;
const [MAST_M, RECEIVER_M, FREQUENCY_MHZ] = [30, 2, 170];

const random = seededRandom(1);
const waves = Array.from({ length: 12 }, (_, i) => ({
  lengthDeg: 0.3 / 1.4 ** i,
  turn: 2 * Math.PI * random(),
  phase: 2 * Math.PI * random(),
}));

/** Synthetic hills: waves from about 30 km to 700 m long. In whole metres, as SPLAT! wants them. */
function heightM([longitude, latitude]: Position): number {
  let sumM = 500;
  for (const { lengthDeg, turn, phase } of waves) {
    const alongDeg = longitude * Math.cos(turn) + latitude * Math.sin(turn);
    sumM += 300 * lengthDeg * Math.sin((2 * Math.PI * alongDeg) / lengthDeg + phase);
  }
  return Math.round(sumM);
}

function ourPlan() {
  const half = Math.ceil(RADIUS_M / CELL_M) + 2;
  const side = 2 * half;
  const lattice = {
    origin: SITE,
    cellM: CELL_M,
    firstColumn: -half,
    firstRow: -half,
    columns: side,
    rows: side,
  };
  const frame = new Frame(SITE);
  const valuesM = Float32Array.from({ length: side * side }, (_, i) =>
    heightM(frame.toPosition(...latticePoint(lattice, (i % side) + 0.5, Math.floor(i / side) + 0.5))),
  );
  return planWith({
    radio: { frequencyMHz: FREQUENCY_MHZ },
    transmitters: [{ position: SITE, heightM: MAST_M }],
    receiver: { heightM: RECEIVER_M },
    ground: 'terrain',
    terrain: { name: 'Synthetic', elevation: { bulkId: randomId(), lattice, valuesM } },
    grid: { radiusM: RADIUS_M, cellM: CELL_M },
  });
}

/** SPLAT! counts longitude westwards. Its tile runs from the south-east corner, a row at a time. */
function writeSplatInputs(folder: string): void {
  const { south, west, side } = TILE;
  const heights = Array.from({ length: side * side }, (_, i) =>
    heightM([(side - 1 - (i % side)) / side - west, south + Math.floor(i / side) / side]),
  );
  const write = (name: string, lines: unknown[]) =>
    writeFileSync(join(folder, name), `${lines.join('\n')}\n`);
  write(`${south}:${south + 1}:${west - 1}:${west}.sdf`, [west, south, west - 1, south + 1, ...heights]);
  write('site.qth', ['site', SITE[1], -SITE[0], `${MAST_M} meters`]);
  // Average ground, refractivity, frequency, a temperate climate, vertical polarization, and median loss.
  write('site.lrp', [15, 0.005, 301, FREQUENCY_MHZ, 5, 1, 0.5, 0.5]);
}

/** SPLAT!'s cells, and its time for them: a run over 100 m gives the cost of its files, which is taken off. */
async function runSplat(folder: string, flags: string[], ours: (() => Promise<number>)[]) {
  const splat = (radiusM: number, ...more: string[]) =>
    execFileSync(
      'splat',
      [...`-t site.qth -metric -L ${RECEIVER_M} -R ${radiusM / 1000} -o map`.split(' '), ...flags, ...more],
      { cwd: folder, stdio: 'ignore' },
    );
  // This run warms up, and lists each cell as it is computed. Listing takes time, so it is not measured.
  splat(RADIUS_M, '-ano', 'cells.txt');
  const read = (name: string) => readFileSync(join(folder, name), 'latin1');
  const groundM = Number(/Ground elevation: ([\d.]+)/.exec(read('site-site_report.txt'))?.[1]);
  if (!(Math.abs(groundM - heightM(SITE)) <= 1)) throw new Error('SPLAT! did not read the terrain.');
  const cells = read('cells.txt').trimEnd().split('\n').length - 2;
  const [filesMs, wholeMs, ...oursMs] = await inTurns(5, [
    () => medianMs(() => splat(100), 1, 0),
    () => medianMs(() => splat(RADIUS_M), 1, 0),
    ...ours,
  ]);
  if (filesMs > wholeMs / 2) throw new Error('The times are too uneven. Run this on a quiet machine.');
  return { cells, timeMs: wholeMs - filesMs, filesMs, oursMs };
}

const rateOf = (cells: number, timeMs: number) =>
  `${ms(timeMs)}, ${Math.round((1000 * cells) / timeMs).toLocaleString('en')} cells/s`;

console.log('Terrain of 30 km radius, synthetic: bare with soares, and all forest with canopy');
const plan = ourPlan();
const engine = new CoverageEngine(spawnKernel, 2);
const compute = (one = plan) => engine.compute(resolvePlan(unseen(one)), { treesCrossed: false });
const wooded: Plan = {
  ...plan,
  model: { id: 'canopy' },
  cover: { kind: 'broadleaf', leaves: true, heightM: 26 },
};
const cells = cellsOf(await compute());
const oursMs = await medianMs(() => compute(), 5, 1);
print(`Understory, two threads, ${cells.length.toLocaleString('en')} cells`, rateOf(cells.length, oursMs));

const some = cells.filter((_, i) => i % 97 === 0);
const points = predict(
  plan,
  some.map(({ position }) => position),
);
const gapDb = Math.max(...some.map(({ receivedDbm }, i) => Math.abs(receivedDbm - points[i].receivedDbm)));
print(`map against ${some.length} point predictions`, `within ${gapDb.toExponential(0)} dB`, {
  text: '0.001 dB',
  met: gapDb < 0.001,
});

if (spawnSync('splat').error) console.log('  SPLAT! is not installed, so there is nothing to compare with.');
else {
  await inScratchFolder(async (folder) => {
    writeSplatInputs(folder);
    for (const [model, flags] of [
      ['ITWOM', []],
      ['ITM', ['-olditm']],
    ] as const) {
      const sides = [
        { name: 'soares', one: plan, wanted: 5 },
        { name: 'canopy', one: wooded, wanted: 10 },
      ];
      const theirs = await runSplat(
        folder,
        [...flags],
        sides.map(
          ({ one }) =>
            () =>
              medianMs(() => compute(one), 1, 0),
        ),
      );
      print(
        `SPLAT! ${model}, ${theirs.cells.toLocaleString('en')} cells`,
        rateOf(theirs.cells, theirs.timeMs),
      );
      print('  its time for files, left out of that', ms(theirs.filesMs));
      sides.forEach(({ name, wanted }, i) => {
        const times = cells.length / theirs.oursMs[i] / (theirs.cells / theirs.timeMs);
        print(`  ${name}, in turns with it`, rateOf(cells.length, theirs.oursMs[i]));
        print(`${name} against SPLAT! ${model}`, `${times.toFixed(1)} × the cells/s`, {
          text: `${wanted} ×`,
          met: times >= wanted,
        });
      });
    }
  });
  console.log('  The models differ: ours rest on delta-Bullington. SPLAT! runs on one thread.');
}
engine.close();
