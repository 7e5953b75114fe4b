import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import * as library from '@/lib';
import { scratchFolder } from '../support/scratch';

const { file, folder } = scratchFolder();
const block = (page, language) =>
  new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``).exec(readFileSync(`docs/reference/${page}`, 'utf8'))[1];

it("runs the manual's library example against the built package", () => {
  cpSync('docs/samples', folder, { recursive: true });
  const script = file(
    'use.mjs',
    block('library.md', 'js').replace('understory-rf', resolve('dist/index.js')),
  );
  expect(spawnSync(process.execPath, [script], { cwd: folder, encoding: 'utf8' })).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/^(true|false) (It|Unlikely) /),
    stderr: '',
  });
  expect(library.parseProject(readFileSync(file('report.geojson'), 'utf8')).ground).toBe('terrain');
});

it("opens the manual's project file", () => {
  expect(library.parseProject(block('project-file.md', 'json')).stands).toHaveLength(1);
});

it('exports what it has promised, and nothing else', () => {
  expect(Object.keys(library).sort()).toEqual([
    'InputError',
    'addCanopy',
    'addLinkLog',
    'addSurvey',
    'addTerrain',
    'addTrees',
    'calibrate',
    'checkLinks',
    'checkNetwork',
    'computeCoverage',
    'exampleProject',
    'findSites',
    'geoJsonReport',
    'parseProject',
    'predict',
    'serializeProject',
    'statisticsOf',
  ]);
});
