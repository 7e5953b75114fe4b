// Follows the recipes in CONTRIBUTING.md on a copy of lib/, and uses the command line that comes of it.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { build } from 'esbuild';
import { beforeAll, expect, it } from 'vitest';
import { serializeProject } from '@/lib/plan/file/serialize';
import { NODE_REQUIRE } from '../scripts/bundle.js';
import { at, planWith, treesAt } from './support/plans';
import { scratchFolder } from './support/scratch';

const { file } = scratchFolder();
const run = (...args) => spawnSync(process.execPath, [file('cli.mjs'), ...args], { encoding: 'utf8' });

beforeAll(async () => {
  cpSync('lib', file('lib'), { recursive: true });
  cpSync('package.json', file('package.json'));
  for (const [, path, code] of readFileSync('CONTRIBUTING.md', 'utf8').matchAll(
    /```ts\n\/\/ (\S+)\n([^]*?)```/g,
  )) {
    mkdirSync(dirname(file(path)), { recursive: true });
    // A contributor may have followed the recipe already.
    const others = path.endsWith('/list.ts') ? readFileSync(path, 'utf8').replace(code, '') : '';
    file(path, others + code);
  }
  await build({
    entryPoints: [file('lib/cli/main.ts')],
    outfile: file('cli.mjs'),
    nodePaths: [resolve('node_modules')],
    bundle: true,
    platform: 'node',
    format: 'esm',
    banner: { js: NODE_REQUIRE },
  });
});

it('adds a model', () => {
  const plan = file(
    'plan.json',
    serializeProject(
      planWith({
        trees: treesAt([
          [10, 0],
          [20, 0],
        ]),
      }),
    ),
  );
  const points = file('points.csv', `longitude,latitude\n${at(100, 0)}\n`);
  const { stdout } = run('predict', plan, '--model', 'per-trunk', '--points', points, '--json');
  // Free space over 100 m at 169.87 MHz loses 57.05 dB.
  expect(JSON.parse(stdout)[0].pathLossDb).toBeCloseTo(57.05 + 2 * 3, 1);
});

it('adds a reader', () => {
  const { stdout } = run(
    'trees',
    file('plot.stems', 'STEMS\n-3.1 -59.9 30\n-3.1001 -59.9001 50\n'),
    '--json',
  );
  expect(JSON.parse(stdout)).toMatchObject({ trees: 2, meanDiameterCm: 40 });
  expect(run('trees', file('paper.pdf', '%PDF-1.7')).stderr).toContain('a stem list');
});
