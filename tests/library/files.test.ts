import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import {
  addCanopy,
  addLinkLog,
  addSurvey,
  addTerrain,
  addTrees,
  calibrate,
  InputError,
  parseProject,
  predict,
} from '@/lib';
import { eachTree } from '@/lib/forest/tree-set';
import { understory } from '../support/cli';
import { at } from '../support/plans';
import { scratchFolder } from '../support/scratch';

const { file } = scratchFolder();
const sample = (name) => `docs/samples/synthetic-${name}`;
const GATEWAY = parseProject(readFileSync(sample('gateway.json'), 'utf8'));
const MAST = GATEWAY.transmitters[0].position;

it('takes hills and forest from rasters as the command does, and says what it assumed', async () => {
  const hilly = await addTerrain(GATEWAY, sample('terrain.tif'));
  const { plan, warnings } = await addCanopy(hilly.plan, sample('canopy.tif'));
  expect(plan).toMatchObject({ ground: 'terrain', model: { id: 'canopy' } });
  expect(warnings.join(' ')).toMatch(/taken to be \w+\. .*The model is now canopy/);
  const points = file('points.csv', 'latitude,longitude\n48.203,8.204\n');
  const rasters = ['--dem', sample('terrain.tif'), '--canopy', sample('canopy.tif')];
  const { stdout } = await understory(
    'predict',
    sample('gateway.json'),
    '--points',
    points,
    '--json',
    ...rasters,
  );
  expect(predict(plan, [[8.204, 48.203]])).toEqual(JSON.parse(stdout));
  expect(GATEWAY.terrain).toBeUndefined();
});

it('asks for what a file leaves open, by the name of the option, and tells of rows that it skips', async () => {
  const plot = file('plot.csv', 'x,y,dbh_cm\n10,0,30\n20,5,40\nhere,there,35\n');
  await expect(addTrees(GATEWAY, plot)).rejects.toThrow(/^.*plot\.csv: .* Option: .*origin/);
  const { plan, warnings } = await addTrees(GATEWAY, plot, { origin: MAST, complete: true });
  expect(plan.layers).toMatchObject([{ name: 'plot.csv', complete: true }]);
  expect([...eachTree(plan.layers[0].trees)]).toMatchObject([
    { position: at(10, 0, MAST).map((degrees) => expect.closeTo(degrees, 6)), diameterCm: 30 },
    { diameterCm: 40 },
  ]);
  expect(warnings).toContainEqual(expect.stringContaining('Skipped row 4'));
  expect((await addTrees(GATEWAY, plot, { origin: [9, 48] })).warnings.join()).toContain('off the map');
});

it('fits a walk, and finds the 9 dB that were taken off its levels', async () => {
  const open = parseProject({ ...GATEWAY, model: { id: 'free-space' }, ground: 'none' });
  const places = Array.from({ length: 40 }, (_, i) =>
    at((30 + 20 * i) * Math.sin(i), (30 + 20 * i) * Math.cos(i), MAST),
  );
  const rows = predict(open, places).map(
    ({ position, receivedDbm }, i) => `${position},${(receivedDbm - 9 + (i % 2 ? 0.5 : -0.5)).toFixed(1)}`,
  );
  const walked = await addSurvey(open, file('walk.csv', `longitude,latitude,rssi\n${rows.join('\n')}\n`));
  const { plan, points, rmseBeforeDb, rmseHeldOutDb, worse } = await calibrate(walked.plan);
  expect([points, worse]).toEqual([40, false]);
  expect(rmseBeforeDb).toBeCloseTo(9, 0);
  expect(rmseHeldOutDb).toBeLessThan(1);
  expect(predict(plan, [places[20]])[0].receivedDbm - predict(open, [places[20]])[0].receivedDbm).toBeCloseTo(
    -9,
    0,
  );
});

it('adds a log of links beside the walks that a plan has', async () => {
  const mesh = parseProject({
    ...GATEWAY,
    transmitters: [...GATEWAY.transmitters, { id: 'Barn', position: at(500, 0, MAST) }],
  });
  const walked = await addSurvey(mesh, sample('walk.csv'));
  expect(walked.warnings.join()).toContain('Option: transmitter.');
  const { plan } = await addLinkLog(walked.plan, file('log.csv', 'from,to,rssi\nGateway,Barn,-90\n'));
  expect(plan.survey.name).toBe('synthetic-walk.csv');
  expect(plan.moreSurveys).toMatchObject([{ links: [{ from: 'Gateway', to: 'Barn', levelDb: -90 }] }]);
});

it.each([
  [() => addTerrain(GATEWAY, 'nowhere.tif'), 'nowhere.tif: There is no such file'],
  [() => addTerrain(GATEWAY, sample('terrain.tif'), { heightUnit: 'feet' }), 'must be one of: m, dm, cm, ft'],
  [() => addCanopy(GATEWAY, sample('walk.csv')), 'synthetic-walk.csv: '],
  [() => addTrees(GATEWAY, sample('forest.geojson')), "polygons: 'trees'"],
  [() => addTrees(GATEWAY, sample('canopy.tif'), { complete: true }), 'Leave out the option complete'],
  [
    () => addTrees(GATEWAY, sample('parcela.csv'), { columns: { dbh: 'CAP' } }),
    'options.columns has no key "dbh"',
  ],
  [() => addSurvey(GATEWAY, sample('walk.csv'), { transmitter: 'Barn' }), 'Choose one of: Gateway.'],
  [() => calibrate(GATEWAY), 'has no survey'],
])('refuses bad input, and names the mend (%#)', async (ask, words) => {
  const error = await ask().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toContain(words);
});
