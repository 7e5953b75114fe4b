import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { surveyCsv } from '@/lib/export/network/measurements';
import { serializeProject } from '@/lib/plan/file/serialize';
import { syntheticMesh } from '../calibration/mesh';
import { largeSurveyCsv } from '../calibration/synthetic';
import { runCapped } from '../support/over-limits';
import { medianMs, ms, print } from './measure';
import { inScratchFolder } from './scratch';

const [MAX_MS, MAX_MB, MAX_GROWTH] = [30_000, 1000, 15];
const shadowDb = (x: number, y: number) => 6 * Math.sin(x / 70) * Math.cos(y / 90);

console.log('Calibrating by the built command, from start to exit');
await inScratchFolder(async (folder) => {
  const write = (name: string, text: string) => (writeFileSync(join(folder, name), text), join(folder, name));
  async function time(...args: string[]) {
    let peakMB = 0;
    const timeMs = await medianMs(
      () => {
        const run = runCapped(args, MAX_MB);
        if (run.status !== 0) throw new Error(run.stderr);
        peakMB = Math.max(peakMB, run.peakMB);
      },
      3,
      0,
    );
    return { timeMs, peakMB, figure: `${ms(timeMs)}, peak ${peakMB.toFixed(0)} MB` };
  }
  const plan = write('plan.json', readFileSync('tests/fixtures/faults/large-survey-slow/plan.json', 'utf8'));
  const out = join(folder, 'out.json');
  for (const [name, shadow] of [
    ['plain', undefined],
    ['with a local correction', shadowDb],
  ] as const) {
    const fit = (count: number) =>
      time('calibrate', plan, '--survey', write('walk.csv', largeSurveyCsv(count, shadow)), '--out', out);
    const [few, many] = [await fit(5000), await fit(50_000)];
    print(`5,000 readings, ${name}`, few.figure);
    print(`50,000 readings, ${name}`, many.figure, {
      text: '30 s and 1 GB',
      met: many.timeMs <= MAX_MS && many.peakMB <= MAX_MB,
    });
    const growth = many.timeMs / few.timeMs;
    print('ten times the readings', `${growth.toFixed(1)} × as long`, {
      text: `${MAX_GROWTH} ×`,
      met: growth <= MAX_GROWTH,
    });
  }
  print('a map of 31,000 cells among those 50,000', (await time('coverage', out)).figure);
  for (const nodes of [25, 200]) {
    const { plan: mesh } = syntheticMesh(1, { nodes, sideM: 1000 * Math.sqrt(nodes) });
    const [path, log] = [
      write('mesh.json', serializeProject({ ...mesh, survey: undefined })),
      write('log.csv', surveyCsv(mesh.survey)),
    ];
    print(
      `${mesh.survey.links.length} links among ${nodes} nodes`,
      (await time('calibrate', path, '--links', log)).figure,
    );
  }
});
