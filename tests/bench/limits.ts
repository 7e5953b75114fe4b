import { CAP_MB, OVER_LIMITS, runCapped, SWELLING_ZIP, TOO_MANY_ROWS } from '../support/over-limits';
import { medianMs, ms, print } from './measure';
import { inScratchFolder } from './scratch';

const MAX_MS = 1000;

console.log(`Refusals by the built command, from start to exit, with the heap capped at ${CAP_MB} MB`);
for (const { name, make, says } of [...OVER_LIMITS, ...TOO_MANY_ROWS, SWELLING_ZIP]) {
  await inScratchFolder(async (folder) => {
    const args = await make(folder);
    const runs: ReturnType<typeof runCapped>[] = [];
    const timeMs = await medianMs(() => runs.push(runCapped(args)), 3, 1);
    const wrong = runs.find(({ status, stderr }) => status !== 1 || !says.test(stderr));
    if (wrong) throw new Error(`${name} is not refused by name: ${wrong.stderr}`);
    const peakMB = Math.max(...runs.map((run) => run.peakMB));
    print(name, `${ms(timeMs)}, peak ${peakMB.toFixed(0)} MB`, {
      text: `1 s and ${CAP_MB} MB`,
      met: timeMs < MAX_MS && peakMB < CAP_MB,
    });
  });
}
