import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, test } from 'vitest';
import { seededRandom } from '@/lib/forest/random';
import { resolveCrs } from '@/lib/geo/crs';
import { distanceM } from '@/lib/geo/frame';
import { openTerrain } from '@/lib/import/terrain/open';
import { CORNER, lasFile, stand, treeHeightAt } from '../import/lidar/las';
import { understory } from '../support/cli';
import { readTrees } from '../support/inventories';
import { SITE } from '../support/plans';
import { faultPath, jsonIn, runIn } from './support';

const folder = mkdtempSync(join(tmpdir(), 'files-'));
afterAll(() => rmSync(folder, { recursive: true }));

async function treesIn(name, content, ...flags) {
  writeFileSync(join(folder, name), content);
  const { stdout, stderr } = await understory('trees', join(folder, name), '--json', ...flags);
  return { ...JSON.parse(stdout), stderr };
}

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const csv = (header, rows) => [header, ...rows].join('\n');

describe('LiDAR', () => {
  const placed = (points) => points.map(([x, y, ...rest]) => [CORNER[0] + x, CORNER[1] + y, ...rest]);
  /** A bare field of 100 by 40 m, with three wires 18 m up and a pylon. */
  const POWER_LINE = placed([
    ...times(9000, (i) => [Math.floor(i / 60) / 1.5, (i % 60) / 1.5, 200, 2]),
    ...times(1200, (i) => [Math.floor(i / 3) / 4, 18 + 2 * (i % 3), 218, 14]),
    ...times(50, (i) => [50 + (i % 3) / 2, 20, 200 + i / 2, 15]),
  ]);
  const MODERN = { minor: 4, format: 6 };
  const cloud = (points, options) => readTrees(lasFile(points, options), {}, 'cloud.las');
  const standIn = (kind, sideM = 30) =>
    [...stand(sideM)].map(([x, y, z, own]) => [x, y, z, own === 1 ? kind : 2]);

  test.each([
    [2, 1],
    [4, 6],
    [5, 6],
  ])('a power line in LAS 1.%d is no trees, and is named', async (minor, format) => {
    const { trees, cloud, stderr } = await treesIn('wires.las', lasFile(POWER_LINE, { minor, format }));
    expect([trees, cloud.points, cloud.tallestM]).toEqual([0, 10_250, 0]);
    expect(stderr).toContain('not taken for trees: class 14 (wires): 1200; class 15 (pylons): 50.');
  });

  test.each([
    ['meadow.laz', /^(?![^]*class)/],
    ['wires.laz', /not taken for trees: class 14 \(wires\): 1794/],
    ['artefacts.laz', /not taken for trees: class 65 \(artefacts\): 1794/],
    ['../las-1-5-refused/v15.laz', /not taken for trees: class 14 \(wires\): 1794/],
  ])('%s is a bare meadow', async (name, note) => {
    const { stdout, stderr } = await runIn(
      'lidar-wires-and-artefacts',
      `links plan.json --json --canopy ${name}`,
    );
    expect(JSON.parse(stdout)[0].receivedDbm).toBeCloseTo(-62.4, 1);
    expect(stderr).toMatch(note);
    expect((await jsonIn('lidar-wires-and-artefacts', `trees ${name}`)).trees).toBe(0);
  });

  test.each([
    [15, {}],
    [15, MODERN],
    [14, {}],
    [65, MODERN],
  ])('a wood in class %d of %j stays, and is named', async (kind, options) => {
    const { trees, warnings } = await cloud(standIn(kind), options);
    expect(trees).toHaveLength(9);
    expect(warnings).toMatch(new RegExp(`are taken for trees, .*: class ${kind} `));
  });

  test.each([15, 64])('so does a lone tree in class %d, where no tree has class 5', async (kind) => {
    const lone = standIn(kind, 40).filter(
      ([x, y, , own]) => own === 2 || (x < CORNER[0] + 10 && y < CORNER[1] + 10),
    );
    expect((await cloud(lone, MODERN)).trees).toMatchObject([{ heightM: expect.closeTo(15, -0.2) }]);
  });

  test('a wire over a wood neither raises its trees nor cuts them down', async () => {
    const wire = placed(times(300, (i) => [i / 10, 15, 250, 14]));
    const { trees } = await cloud([...standIn(5), ...wire], MODERN);
    const cones = times(9, (i) => treeHeightAt(10 * (i % 3), 10 * Math.floor(i / 3)));
    expect(trees.map(({ heightM }) => Math.round(heightM)).sort()).toEqual(cones.sort());
  });

  test('artefacts under the ground move neither the terrain nor an estimate of it', async () => {
    const pit = placed(times(20, (i) => [15 + i / 10, 15, 150, 65]));
    const bytes = lasFile([...standIn(5), ...pit], MODERN);
    const { rangeM } = await (await openTerrain([{ name: 'cloud.las', bytes }]))({});
    expect(rangeM).toEqual([expect.closeTo(200, 0), expect.closeTo(209, 0)]);
    const unclassified = standIn(1).map(([x, y, z]) => [x, y, z, 1]);
    // The tallest of the nine cones is 27 m.
    expect(Math.abs((await cloud([...unclassified, ...pit], MODERN)).cloud.tallestM - 27)).toBeLessThan(1.5);
  });
});

describe('trees with an azimuth', () => {
  const visits = readFileSync(faultPath('revisited-trees-with-azimuth', 'visits.csv'), 'utf8');
  const [header, ...rows] = visits
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(','));
  const later = (change) =>
    rows.map((row) => (row[1] === '2019' ? row : row.toSpliced(2, 2, ...change(row))));

  test.each([
    ['alike', rows, {}],
    ['alike, with a unit', rows, { plotUnit: 'm' }],
    ['measured again', later((row) => [(row[2] * 1.02).toFixed(1), Math.floor(row[3])]), {}],
    ['measured once', later(() => ['', 'NA']), {}],
  ])('visits that are %s stand at their easting and northing', async (_, some, options) => {
    const { trees } = await readTrees(csv(header, some), { crs: 'EPSG:32618', ...options });
    const utm = await resolveCrs('EPSG:32618');
    const offM = rows.map((row, i) => distanceM(trees[i].position, utm.toPosition(+row[4], +row[5])));
    expect(Math.max(...offM)).toBeLessThan(0.01);
  });

  test('the command reads them without a question', async () => {
    const { trees } = await jsonIn('revisited-trees-with-azimuth', 'trees visits.csv --crs EPSG:32618');
    expect(trees).toBe(rows.length);
  });

  test('visits to trees around a plot are still placed around it', async () => {
    const around = [0, 0, 0, 180, 180, 180].map((azimuth) => [SITE, azimuth, 8]);
    const { trees } = await readTrees(csv('lon,lat,azimuth,distance', around));
    expect(distanceM(trees[0].position, trees[3].position)).toBeCloseTo(16, 2);
  });
});

describe('plots', () => {
  test('three of four that lie on one another are asked about', async () => {
    expect(await runIn('some-plots-stacked', 'trees plots.csv --origin 4.5,-53')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/"plot_code" names 4 plots.*--plot NAME/),
    });
    expect((await jsonIn('some-plots-stacked', 'trees plots.csv --origin 4.5,-53 --plot B')).trees).toBe(60);
  });

  /** A grid of 15 by 15 subplots of 20 m, each row as its subplot, x and y. */
  function grid(each, change?) {
    const random = seededRandom(each);
    return times(225 * each, (i) => {
      const plot = i % 225;
      const row = [plot, 20 * ((plot % 15) + random()), 20 * (Math.floor(plot / 15) + random())];
      return change?.(row, random) ?? row;
    });
  }
  const asked = async (rows) => {
    const text = csv(
      'plot,x,y',
      rows.map(([plot, x, y]) => [plot, x.toFixed(1), y.toFixed(1)]),
    );
    return (await readTrees(text, { origin: SITE })).question?.about;
  };
  test('two small ones that may overlap are named', async () => {
    const square = (plot, westM) => times(4, (i) => [plot, westM + 9 * (i % 2), westM / 50 + 9 * (i >> 1)]);
    const rows = [0, 100, 104, 200, 300, 400].flatMap((westM, plot) => square(plot, westM));
    const { trees, warnings } = await readTrees(csv('plot,x,y', [...rows, [0, -20, -20]]), { origin: SITE });
    expect(trees).toHaveLength(25);
    expect(warnings).toMatch(/plots "[12]" and "[12]" seem to overlap/);
  });

  const turned = ([plot, x, y]) => [plot, 0.8 * x - 0.6 * y + 200, 0.6 * x + 0.8 * y];
  const wavy = ([, x, y]) => [`${Math.floor(x / 100 + 0.6 * Math.sin(y / 15))} ${Math.floor(y / 100)}`, x, y];

  test.each([
    ['in a grid', grid(20)],
    ['of three trees', grid(3)],
    ['in a turned grid', grid(8, turned)],
    [
      'with trees on their edges',
      grid(20, ([plot, x, y]) => [plot, 5 * Math.round(x / 5), 5 * Math.round(y / 5)]),
    ],
    [
      'with trees over the line',
      grid(20, ([plot, x, y], random) => [plot, x + 3 * random(), y + 3 * random()]),
    ],
    ['with misnamed trees', grid(30, ([plot, x, y], random) => [plot + (random() < 0.02 ? 1 : 0), x, y])],
    ['that wind around each other', grid(20, wavy)],
  ])('neighbours %s are one forest', async (_, rows) => expect(await asked(rows)).toBeUndefined());

  test.each([
    ['wholly', grid(20, ([plot, x, y]) => [plot, plot === 100 ? x - 60 : x, y])],
    ['by half', grid(40, ([plot, x, y]) => [plot, plot === 100 ? x - 10 : x, y])],
    [
      'with a smaller one',
      [
        ...grid(40),
        ...grid(1)
          .slice(0, 15)
          .map(([, x, y]) => ['extra', 45 + x / 30, 45 + y / 2]),
      ],
    ],
  ])('one among hundreds that overlaps %s is asked about', async (_, rows) =>
    expect(await asked(rows)).toBe('plot'),
  );
});

describe('columns of sizes', () => {
  const table = (header, rows) =>
    csv(
      `lat;lon;${header}`,
      rows.map((row, i) => `${i / 1000};10;${row}`),
    );

  test('an isotope is no girth, unless the user says so', async () => {
    const text = table('C13;D', ['-27.1;30', '-28.4;40', '-26.9;50']);
    const { columns, meanDiameterCm, stderr } = await treesIn('isotope.csv', text);
    expect([columns.circumference, columns.diameter, meanDiameterCm]).toEqual([undefined, 'D', 40]);
    expect(stderr).toMatch(/"C13" is not used.*--circumference-column NAME/);
    expect(await treesIn('isotope.csv', text, '--circumference-column', 'C13')).toMatchObject({
      columns: { circumference: 'C13' },
      stderr: expect.stringMatching(/"C13" that are not a possible size/),
    });
  });

  test.each([
    ['d13;dia', ['-27,1;30', '−28,4;40', '2;50'], 'diameter', 'dia'],
    ['dbh;diameter', ['9999;30', '9999;40'], 'diameter', 'diameter'],
    ['dbh;diameter', ['20190304;30', '20190305;40'], 'diameter', 'diameter'],
    ['cap;girth', ['0;90', '0;120'], 'circumference', 'girth'],
    ['height;h', ['-9999;20', '-9999;25'], 'height', 'h'],
    ['height_m;h', ['352;20', '355;25'], 'height', 'h'],
    ['height;h', ['A;20', 'B;25'], 'height', 'h'],
    ['C13', ['-27.1', '-28.4'], 'circumference', undefined],
  ])('of %s, %j passes over the first', async (header, rows, role, taken) => {
    const { columns, warnings } = await readTrees(table(header, rows));
    expect(columns[role]).toBe(taken);
    expect(warnings).toContain(`"${header.split(';')[0]}" is not used`);
  });

  test.each(['0', '-9999', '999'])(
    'real heights among placeholders of %s serve if nothing else does',
    async (code) => {
      const rows = [code, code, code, '18'];
      const { trees } = await readTrees(table('height', rows));
      expect(trees.map(({ heightM }) => heightM)).toEqual([25, 25, 25, 18]);
      const beside = await readTrees(
        table(
          'height;h',
          rows.map((row) => `${row};20`),
        ),
      );
      expect(beside.warnings).toContain('"h" is used, and not height');
    },
  );

  test('a header with the wrong unit is still put right by choosing one', async () => {
    const { meanDiameterCm } = await readTrees(table('dbh_m', ['30', '40']), { diameterUnit: 'cm' });
    expect(meanDiameterCm).toBe(35);
  });
});
