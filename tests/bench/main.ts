// Runs the benchmarks named on the command line, or all. Each has its own process, so none warms or burdens another.
import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { join } from 'node:path';

const BENCHMARKS = [
  'maps',
  'canopy',
  'redraw',
  'terrain',
  'cold',
  'report',
  'limits',
  'lidar',
  'browser',
  'sites',
  'network',
  'jobs',
  'calibration',
  'large-network',
];

const names = process.argv.length > 2 ? process.argv.slice(2) : BENCHMARKS;
const unknown = names.find((name) => !BENCHMARKS.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from ${BENCHMARKS.join(', ')}.`);
  process.exit(2);
}
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}. Times are medians.`);
for (const name of names) {
  const file = join(import.meta.dirname, `${name}.ts`);
  if (spawnSync(process.execPath, [...process.execArgv, file], { stdio: 'inherit' }).status !== 0)
    process.exitCode = 1;
}
