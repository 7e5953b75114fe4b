import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { lasFile, shifted, stand } from '../import/lidar/las';
import { runCapped } from '../support/over-limits';
import { medianMs, ms, print } from './measure';
import { inScratchFolder } from './scratch';

/** The fixture's 40,000 points cover 50 m square. */
const TILES_ACROSS = 16;

async function measure(name: string, path: string, status: number, maxMs: number): Promise<void> {
  const runs: ReturnType<typeof runCapped>[] = [];
  const timeMs = await medianMs(() => runs.push(runCapped(['trees', path])), 3, 0);
  const wrong = runs.find((run) => run.status !== status);
  if (wrong) throw new Error(`${name} ended with ${wrong.status}: ${wrong.stderr}`);
  const peakMB = Math.max(...runs.map((run) => run.peakMB));
  print(name, `${ms(timeMs)}, peak ${peakMB.toFixed(0)} MB`, {
    text: `${maxMs / 1000} s and 1 GB`,
    met: timeMs < maxMs && peakMB < 1000,
  });
}

console.log('Tree tops, canopy and terrain from 10,240,000 synthetic LiDAR points, by the built command');
await inScratchFolder(async (folder) => {
  const [whole, cut, tiles] = ['whole.las', 'cut.las', 'tiles'].map((name) => join(folder, name));
  const las = lasFile(stand(50 * TILES_ACROSS));
  writeFileSync(whole, las);
  writeFileSync(cut, las.subarray(0, -1));
  mkdirSync(tiles);
  const laz = readFileSync('tests/fixtures/synthetic-stand-1.4.laz');
  for (let i = 0; i < TILES_ACROSS ** 2; i++)
    writeFileSync(
      join(tiles, `${i}.laz`),
      shifted(laz, 50 * (i % TILES_ACROSS), 50 * Math.floor(i / TILES_ACROSS)),
    );
  await measure('one LAS file', whole, 0, 30_000);
  await measure(`${TILES_ACROSS ** 2} LAZ tiles`, tiles, 0, 30_000);
  await measure('refusing the LAS file, cut short', cut, 1, 1000);
});
