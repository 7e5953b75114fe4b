import { readdirSync, readFileSync, truncateSync } from 'node:fs';
import { expect, it } from 'vitest';
import { smallProject, understory } from '../support/cli';
import { scratchFolder } from '../support/scratch';

const { file, folder } = scratchFolder();
const project = file('plan.understory.json', smallProject({ thresholdsDbm: [-15, -100] }));

it('prints the statistics as JSON, and writes reports that give the same again', async () => {
  const [first, second] = [file('a.geojson'), file('b.GeoJSON')];
  const { status, stdout } = await understory(
    'coverage',
    project,
    '--json',
    '--out',
    first,
    '--out',
    second,
    '--threads',
    '2',
  );
  expect(status).toBe(0);
  const { cells, thresholds, ...rest } = JSON.parse(stdout);
  expect(rest).toEqual({ trees: 0, computeMs: expect.any(Number) });
  expect(thresholds[1]).toEqual({ thresholdDbm: -100, areaM2: cells, fraction: 1 });
  // Friis: 45 dB are lost at 24.97 m, at 169.87 MHz.
  expect(Math.abs(thresholds[0].areaM2 / (Math.PI * 24.97 ** 2) - 1)).toBeLessThan(0.04);
  expect((await understory('coverage', first, '--out', second, '--threads', '1')).status).toBe(0);
  expect(readFileSync(second, 'utf8')).toBe(readFileSync(first, 'utf8'));
});

it('prints a table, and warns of coverage past the edge', async () => {
  const { stdout, stderr } = await understory('coverage', project);
  expect(stdout).toMatch(/-100 +78\d\d +100\.0 %/);
  expect(stderr).toContain("coverage at -100 dBm runs past the map's edge");
});

it.each([
  ['empty', '', /empty/],
  ['binary', Uint8Array.of(0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10), /not complete JSON/],
  ['truncated', JSON.stringify(smallProject()).slice(0, 70), /cut short/],
  ['foreign', { type: 'FeatureCollection', features: [] }, /not an Understory project/],
  ['newer', smallProject({ version: 2 }), /Update Understory/],
  ['misspelt', smallProject({ tress: [] }), /"tress" is not a known key/],
  ['over-limit', smallProject({ grid: { radiusM: 50_000, cellM: 1 } }), /limit of 25,000,000/],
  ['silent', smallProject({ transmitters: [] }), /no transmitter/],
  ['absent', undefined, /no such file/],
])('refuses the %s project in one line, and keeps the old output', async (name, content, message) => {
  const [path, out] = [file(`${name}.json`, content), file('kept.geojson', 'old')];
  const { status, stdout, stderr } = await understory('coverage', path, '--out', out);
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr.trimEnd().split('\n')).toEqual([expect.stringMatching(message)]);
  expect(stderr).toContain(path);
  expect(readFileSync(out, 'utf8')).toBe('old');
});

it('refuses a file over 500 MB by its size, and a folder', async () => {
  const path = file('huge.json', '');
  truncateSync(path, 3e9);
  expect(await understory('coverage', path)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('3000 MB, over the limit of 500 MB'),
  });
  expect(await understory('coverage', folder)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('is a folder'),
  });
});

it('writes nothing when one output has no folder to go in', async () => {
  const result = await understory(
    'coverage',
    project,
    '--out',
    file('early.geojson'),
    '--out',
    file('none/late.geojson'),
  );
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining('no such file or folder') });
  expect(readdirSync(folder)).not.toContain('early.geojson');
});
