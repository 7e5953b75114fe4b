import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { serializeProject } from '@/lib/plan/file/serialize';
import { woodedHills } from '../support/landscapes';
import { floor, inFloors } from './floor';
import { inTurns, medianMs, ms, print } from './measure';
import { inScratchFolder } from './scratch';

const FLOORS_ALLOWED = 40;
const MODELS = ['canopy', 'free-space', 'weissberger', 'itu-p833'];

console.log(
  '1,000,000 cells over synthetic hills by the built command, with its workers to start and nothing compiled',
);
await inScratchFolder(async (folder) => {
  const path = join(folder, 'hills.json');
  writeFileSync(path, serializeProject(woodedHills('whole')));
  const computeMs = (model: string) => async () => {
    const args = ['dist/cli.js', 'coverage', path, '--model', model, '--threads', '2', '--json'];
    return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8', stdio: 'pipe' })).computeMs;
  };
  const [floorMs, ...timesMs] = await inTurns(5, [() => medianMs(floor, 3, 1), ...MODELS.map(computeMs)]);
  print('floor: one log10 for each cell', ms(floorMs));
  MODELS.forEach((model, i) => inFloors(model, timesMs[i], floorMs, FLOORS_ALLOWED));
});
