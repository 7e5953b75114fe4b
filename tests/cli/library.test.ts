import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, it } from 'vitest';
import { parseProject } from '@/lib/index';
import { scratchFolder } from '../support/scratch';

const { file, folder } = scratchFolder();
const block = (page, language) =>
  new RegExp(`\`\`\`${language}\n([^]*?)\`\`\``).exec(readFileSync(`docs/${page}`, 'utf8'))[1];

it("runs the manual's library example against the built package", () => {
  const script = file(
    'use.mjs',
    block('command-line.md', 'js').replace('understory-rf', resolve('dist/index.js')),
  );
  expect(spawnSync(process.execPath, [script], { cwd: folder, encoding: 'utf8' })).toMatchObject({
    status: 0,
    stderr: '',
  });
  expect(parseProject(readFileSync(file('report.geojson'), 'utf8')).ground).toBe('flat');
});

it("opens the manual's project file", () => {
  expect(parseProject(block('file-format.md', 'json')).stands).toHaveLength(1);
});
