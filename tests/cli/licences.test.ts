import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { filesUnder } from '../../scripts/files.js';

const notices = readFileSync('dist/licences.txt', 'utf8');

it('every package in the command line has its notice', () => {
  // esbuild heads each module of a bundle with its path.
  const bundled = filesUnder('dist')
    .filter((path) => path.endsWith('.js'))
    .flatMap((path) => [
      ...readFileSync(path, 'utf8').matchAll(/^\/\/ .*node_modules\/((?:@[^/]+\/)?[^/]+)/gm),
    ])
    .map(([, name]) => name);
  expect(bundled).toContain('geotiff');
  expect(bundled.filter((name) => !notices.includes(`\n\n${name} `))).toEqual([]);
});

it('the site carries the notices too, with their whole texts', () => {
  expect(readFileSync('out/licences.txt', 'utf8')).toBe(notices);
  for (const name of [
    'maplibre-gl/LICENSE.txt',
    'react-dom/LICENSE',
    'comlink/LICENSE',
    'lucide-react/LICENSE',
  ])
    expect(notices).toContain(readFileSync(`node_modules/${name}`, 'utf8').trim());
  expect(notices).toMatch(
    /\npmtiles .*\n\nCopyright .*\nLicence: BSD-3-Clause\n[^=]*Redistributions in binary form/,
  );
  expect(notices).toContain('https://epsg.org/terms-of-use.html');
});
