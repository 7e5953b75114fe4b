/** @module-tag long */
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { guessContent } from '@/lib/import/raster/guess';
import { parseProject } from '@/lib/plan/file/parse';
import { smallProject, understory } from '../support/cli';
import { parseCsv } from '../support/csv';
import { predict } from '../support/engine';
import { skipGdal } from '../support/gdal';
import { rectangle } from '../support/landscapes';
import { at, SITE } from '../support/plans';
import { scratchFolder } from '../support/scratch';

const { file } = scratchFolder();
const FAR = at(1000, 0);
const settings = smallProject({
  radio: { frequencyMHz: 868 },
  transmitters: [{ id: 'base', position: SITE }],
  receivers: [{ id: 'camp', position: FAR }],
  ground: 'flat',
  grid: { radiusM: 1200, cellM: 60 },
});
const project = file('plan.json', settings);
const link = async (...flags) =>
  JSON.parse((await understory('links', project, '--json', ...flags)).stdout)[0];
const levelWith = (cover) =>
  predict(parseProject({ ...settings, model: { id: 'canopy' }, cover }), [FAR])[0].receivedDbm;

test('the flags say what the project file does, and a kind alone stands everywhere', async () => {
  expect(
    await link('--model', 'canopy', '--cover', 'rubber', '--cover-height', '12', '--leaves', 'off'),
  ).toMatchObject({
    receivedDbm: levelWith({ kind: 'rubber', heightM: 12, leaves: false }),
    forestM: expect.closeTo(1000, 1),
  });
  expect((await link('--cover', 'tropical')).receivedDbm).toBe(levelWith({ kind: 'tropical', heightM: 28 }));
});

test('a model that cannot count the cover says so', async () => {
  expect((await understory('links', project, '--cover', 'conifer', '--model', 'fresnel')).stderr).toMatch(
    /leaves out the forest cover.*--model canopy/,
  );
});

test.each([
  [['--cover', 'jungle'], /--cover is "jungle".*tropical/],
  [['--leaves', 'no'], /--leaves is "no".*on off/],
  [['--cover-height', '400'], /from 0 to 150/],
  [['--canopy-unit', 'm'], /needs --canopy FILE/],
])('refuses %j', async (flags, message) => {
  expect(await understory('links', project, ...flags)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});

test('--model canopy opens a project whose stands are too large for its own model', async () => {
  const large = file('large.json', {
    ...settings,
    stands: [{ polygon: rectangle(-9000, -9000, 9000, 9000), stemsPerHa: 400 }],
  });
  expect((await understory('links', large)).stderr).toMatch(/over the limit/);
  expect((await understory('links', large, '--model', 'canopy')).status).toBe(0);
});

test('every report carries the cover and the range', async () => {
  const [geojson, html, cells, links] = ['map.geojson', 'map.html', 'map.csv', 'links.csv'].map((name) =>
    file(name),
  );
  const flags = ['--cover', 'broadleaf', '--leaves', 'off'];
  await understory(
    'coverage',
    project,
    ...flags,
    ...[geojson, html, cells].flatMap((path) => ['--out', path]),
  );
  await understory('links', project, ...flags, '--out', links);
  const { features, understory: report } = JSON.parse(readFileSync(geojson, 'utf8'));
  const of = (kind) => features.find(({ properties }) => properties.kind === kind).properties;
  const cover = { kind: 'broadleaf', heightM: 26, leaves: false };
  expect(report.cover).toMatchObject(cover);
  expect(parseProject(readFileSync(geojson, 'utf8')).cover).toEqual(cover);
  expect(of('coverage')).toMatchObject({ coverKind: 'broadleaf', coverHeightM: 26, coverLeaves: false });
  expect(of('link')).toMatchObject({ way: 'over', forestM: 1000, budget: { Trees: expect.any(Number) } });
  expect(readFileSync(html, 'utf8')).toMatch(/Temperate broadleaf without leaves, 26 m tall[^]*Likely range/);
  for (const path of [cells, links]) {
    const [{ receivedLowDbm, receivedDbm, receivedHighDbm }] = parseCsv(readFileSync(path, 'utf8'));
    expect(receivedDbm - receivedLowDbm).toBeGreaterThan(10.3);
    expect(receivedHighDbm - receivedDbm).toBeCloseTo(receivedDbm - receivedLowDbm, 0);
  }
});

describe.skipIf(skipGdal)('a coarse canopy raster', () => {
  /** Synthetic: 100 by 100 pixels of about 28 m around the transmitter, by column and row. */
  function tiff(name, heightAt) {
    const rows = Array.from({ length: 100 }, (_, y) =>
      Array.from({ length: 100 }, (_, x) => heightAt(x, y)).join(' '),
    );
    const header = `ncols 100\nnrows 100\nxllcorner ${SITE[0] - 0.0125}\nyllcorner ${SITE[1] - 0.0125}\ncellsize 0.00025`;
    execFileSync('gdal_translate', [
      '-q',
      '-a_srs',
      'EPSG:4326',
      file('grid.asc', `${header}\n${rows.join('\n')}\n`),
      file(name),
    ]);
    return file(name);
  }
  const PIXEL_M = 27.79;
  const belt = (x) => (x >= 60 && x < 75 ? 24 : 0);

  test('is cover, and stays with the plan', async () => {
    const [path, saved] = [tiff('belt.tif', belt), file('belt.geojson')];
    const found = await link('--canopy', path);
    expect(Math.abs(found.forestM - 15 * PIXEL_M)).toBeLessThan(2 * PIXEL_M);
    await understory('coverage', project, '--canopy', path, '--out', saved);
    expect(predict(parseProject(readFileSync(saved, 'utf8')), [FAR])[0].receivedDbm).toBe(found.receivedDbm);
    expect((await understory('links', project, '--trees', path)).stderr).toMatch(/too coarse.*canopy map/);
  });

  test('that is too large to keep is cropped around the receivers and points, and not only the map', async () => {
    const [path, far] = [file('wide.tif'), at(15_000, 0)];
    // 42 by 11 km in pixels of 10 m, of which a plan keeps a square of 20 km at most.
    const corners = [SITE[0] - 0.19, SITE[1] + 0.05, SITE[0] + 0.19, SITE[1] - 0.05].join(' ');
    const options = `-q -outsize 4200 1100 -burn 24 -a_srs EPSG:4326 -a_ullr ${corners}`;
    execFileSync('gdal_create', [...options.split(' '), path]);
    const points = file('far.csv', `longitude,latitude\n${far}\n`);
    for (const command of [
      ['links', file('far.json', { ...settings, receivers: [{ position: far }] })],
      ['predict', project, '--points', points],
    ]) {
      const { stdout, stderr } = await understory(...command, '--canopy', path, '--json');
      expect(stderr).toContain('Only the part');
      expect(JSON.parse(stdout)[0].forestM).toBeCloseTo(15_000, -2);
    }
  });

  test('has its codes for water and no data read as such, and not as tall trees or decimetres', async () => {
    const coded = tiff('coded.tif', (x) => belt(x) || (x < 60 ? 101 : 255));
    expect((await link('--canopy', coded)).receivedDbm).toBeCloseTo(
      (await link('--canopy', tiff('belt.tif', belt))).receivedDbm,
      0,
    );
  });

  test('is refused if it holds elevations', async () => {
    const { status, stderr } = await understory(
      'links',
      project,
      '--canopy',
      tiff('dem.tif', (x, y) => 120 + 4 * x + ((x * y) % 40)),
    );
    expect([status, stderr]).toEqual([1, expect.stringMatching(/look like elevations/)]);
  });

  test('is told from terrain when dropped, by its gaps or by its name', async () => {
    const guess = (name, heightAt) => guessContent({ name, bytes: readFileSync(tiff(name, heightAt)) });
    expect(await guess('a.tif', (x, y) => (x % 20 < 5 ? 0 : 18 + ((x * y) % 11)))).toBe('canopy');
    expect(await guess('coast.tif', (x) => Math.max(0, x - 50))).toBe('terrain');
    expect(await guess('ETH_GlobalCanopyHeight.tif', () => 30)).toBe('canopy');
  });
});
