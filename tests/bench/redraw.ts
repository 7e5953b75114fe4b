import { CoverageEngine } from '@/lib/coverage/engine';
import { Lands } from '@/lib/land/lands';
import { resolvePlan } from '@/lib/land/resolve';
import { spawnKernel } from '@/lib/node/threads';
import { woodedHills } from '../support/landscapes';
import { floor } from './floor';
import { inTurns, medianMs, ms, print } from './measure';
import { standardScene } from './scenes';

const FLOORS_ALLOWED = 3;

const cut = (perDegree: number) =>
  Array.from({ length: 360 }, (_, at) => -Math.min(25, perDegree * Math.min(at, 360 - at)));
const aimed = (shape: object) => (step: number) => ({
  antenna: { ...shape, bearingDeg: 7 * step, tiltDeg: 2 },
});
const CHANGES: [string, (step: number) => object][] = [
  ['power, gain or cable', (step) => ({ powerDbm: step % 40 })],
  ['aim of a beam', aimed({ type: 'beam', beamwidthDeg: 60, frontToBackDb: 20 })],
  ['aim of a very wide beam', aimed({ type: 'beam', beamwidthDeg: 170, frontToBackDb: 30 })],
  ['aim of a dipole', aimed({ type: 'dipole' })],
  [
    'aim of a pattern',
    aimed({ type: 'pattern', pattern: { name: 'Synthetic', horizontalDb: cut(0.2), verticalDb: cut(1) } }),
  ],
];

const engine = new CoverageEngine(spawnKernel, 2);
for (const [scene, plan] of [
  ['canopy over hills', woodedHills('patchy')],
  ['soares among 100,000 trees', standardScene('soares')],
] as const) {
  console.log(`1,000,000 cells redrawn after a change of gear: ${scene}`);
  const lands = new Lands();
  let step = 0;
  const redraw = (change: (step: number) => object) =>
    engine.compute(
      resolvePlan({ ...plan, transmitters: [{ ...plan.transmitters[0], ...change(++step) }] }, lands),
    );
  const [floorMs, ...timesMs] = await inTurns(7, [
    () => medianMs(floor, 3, 1),
    ...CHANGES.map(
      ([, change]) =>
        () =>
          medianMs(() => redraw(change), 3, 1),
    ),
  ]);
  print('floor: one log10 for each cell', ms(floorMs));
  CHANGES.forEach(([name], i) =>
    print(name, `${ms(timesMs[i])}, ${(timesMs[i] / floorMs).toFixed(1)} × floor`, {
      text: `${FLOORS_ALLOWED} × floor`,
      met: timesMs[i] <= FLOORS_ALLOWED * floorMs,
    }),
  );
}
engine.close();
