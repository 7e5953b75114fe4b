import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { surveyCsv } from '@/lib/export/network/measurements';
import { serializeProject } from '@/lib/plan/file/serialize';
import { MODEL_IDS } from '@/lib/plan/models';
import { syntheticMesh } from '../calibration/mesh';
import { smallProject, understory } from '../support/cli';
import { at, SITE } from '../support/plans';
import { scratchFolder } from '../support/scratch';

const { file } = scratchFolder();
const load = (path) => JSON.parse(readFileSync(path, 'utf8'));
const project = file(
  'plan.json',
  smallProject({ transmitters: [{ id: 'base', position: SITE, heightM: 2 }], model: { id: 'free-space' } }),
);
// Synthetic: 30 dBm through free space, less 7 dB, give or take 0.5.
const rows = Array.from({ length: 40 }, (_, i) => {
  const m = 20 + 10 * i;
  const level = 23 - 32.44 - 20 * Math.log10((m / 1000) * 169.87) + (i % 2) - 0.5;
  return [...at(m * Math.cos(i), m * Math.sin(i)).reverse(), level.toFixed(2)].join();
});
const walk = file('walk.csv', ['latitude,longitude,rssi', ...rows].join('\n'));
const thesis = ['--survey', 'tests/fixtures/measurements.csv', '--sender', 'brazil-nut-170-v'];

test('a calibration is fitted, saved, used and named in the report', async () => {
  const [out, report] = [file('out.json'), file('report.geojson')];
  const result = JSON.parse(
    (await understory('calibrate', project, '--survey', walk, '--out', out, '--json')).stdout,
  );
  expect(result).toMatchObject({
    points: 40,
    rmseBeforeDb: expect.closeTo(7, 1),
    rmseHeldOutDb: expect.closeTo(0.5, 0),
    calibration: { name: 'walk.csv', offsetDb: expect.closeTo(7, 1) },
  });
  expect(result.ranking).toHaveLength(MODEL_IDS.length);
  expect(load(out).calibration).toEqual(result.calibration);
  expect((await understory('calibrate', out)).stdout).toContain('an offset of 7 dB');
  expect((await understory('coverage', out, '--out', report)).stderr).not.toContain('without it');
  expect(load(report).understory.calibration.name).toBe('walk.csv');
  expect((await understory('coverage', out, '--model', 'fresnel', '--out', report)).stderr).toContain(
    'fresnel runs without it',
  );
  expect(load(report).understory.calibration).toBeUndefined();
});

test("the thesis's fit becomes the project's preset", async () => {
  const out = file('preset.json');
  const { stdout } = await understory('calibrate', project, ...thesis, '--thesis-fit', 'Ours', '--out', out);
  expect(stdout).toMatch(/A: 36\.58\d+ +B: -51\.85\d+ +Path-loss exponent: 3\.66/);
  expect(load(out)).toMatchObject({
    model: { id: 'soares', ownPreset: 'Ours' },
    presets: [{ name: 'Ours', a: expect.closeTo(36.585), k: 1, measuredToM: 225 }],
    survey: { treeAtM: 12.5 },
  });
});

test.each([
  [[], 2, '--survey is missing'],
  [['--sender', 'a'], 2, '--sender needs --survey'],
  [['--survey', walk, '--transmitter', 'far'], 1, 'Choose one of: base'],
  [['--survey', file('bare.csv', 'distance,x1\n10,-3\n')], 1, 'Use --level-column'],
  [[...thesis, '--tree-at', '160', '--thesis-fit', 'a'], 1, 'and has 3'],
])('a fault is named (%#)', async (args, status, message) => {
  expect(await understory('calibrate', project, ...args)).toMatchObject({
    status,
    stdout: '',
    stderr: expect.stringContaining(message),
  });
});

test(
  'a log of links is fitted beside the project’s walk, names its bad radio, and leads to spots',
  { tags: 'long' },
  async () => {
    const { plan, bad } = syntheticMesh(3, { nodes: 12, sideM: 3000 });
    const [mesh, out, gpx] = [
      file('mesh.json', serializeProject({ ...plan, survey: undefined })),
      file('fitted.json'),
      file('next.gpx'),
    ];
    const log = file('log.csv', surveyCsv(plan.survey));
    const { stdout, stderr } = await understory('calibrate', mesh, '--links', log, '--out', out);
    expect(stdout).toMatch(new RegExp(`${bad} +\\d+\\.\\d +check it`));
    expect(stderr).toContain(`"${bad}" is about`);
    expect((await understory('links', out)).stderr).toContain(`"${bad}" is about`);
    const again = JSON.parse((await understory('calibrate', out, '--survey', walk, '--json')).stdout);
    expect(again).toMatchObject({
      calibration: { name: 'log.csv + walk.csv' },
      links: { length: plan.survey.links.length },
    });
    expect((await understory('calibrate', out, '--next', '2', '--out', gpx)).stdout).toMatch(
      /^2 +-3\.\d+ +-59\.\d+ +N\d+ +N\d+ /m,
    );
    expect(readFileSync(gpx, 'utf8').match(/<wpt/g)).toHaveLength(2);
  },
);

test('several surveys each need their transmitter, and the project’s own is replaced aloud or kept', async () => {
  const transmitters = ['base', 'other'].map((id) => ({ id, position: SITE, heightM: 2 }));
  const [two, out] = [
    file('two.json', smallProject({ transmitters, model: { id: 'free-space' } })),
    file('both.json'),
  ];
  const both = ['calibrate', two, '--survey', walk, '--survey', walk];
  expect(await understory(...both)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('once for each --survey'),
  });
  await understory(...both, '--transmitter', 'base', '--transmitter', 'other', '--out', out);
  expect(load(out)).toMatchObject({
    survey: { transmitter: 'base' },
    moreSurveys: [{ name: 'walk.csv 1', transmitter: 'other' }],
  });
  expect((await understory('calibrate', out, '--survey', walk)).stderr).toContain('add --keep');
  expect((await understory('calibrate', out, '--survey', walk, '--keep')).stdout).toContain('Points: 120');
});
