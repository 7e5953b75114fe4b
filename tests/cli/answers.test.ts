import { existsSync, readFileSync } from 'node:fs';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { smallProject, understory } from '../support/cli';
import { rectangle } from '../support/landscapes';
import { at, SITE } from '../support/plans';
import { scratchFolder } from '../support/scratch';

const { file } = scratchFolder();
const base = { transmitters: [{ id: 'Base', position: SITE }] };
const camps = file(
  'camps.json',
  smallProject({ ...base, receivers: [{ id: 'Camp', position: at(3000, 0) }] }),
);
const FOREST = ['--radio', 'vhf-handheld', '--cover', 'tropical'];
const json = async (...args) => JSON.parse((await understory(...args, '--json')).stdout);

test('links opens with the verdict, and place finds the relay that it names', async () => {
  const { stdout } = await understory('links', camps, ...FOREST);
  expect(stdout).toMatch(
    /^Unlikely as it stands\. Camp hears Base .* It needs a mast: .*Assumed: .*\n\nFrom +To/,
  );
  const [{ verdict, lowestM, relay, leftOut }] = await json('links', camps, ...FOREST);
  expect(verdict).toContain(`raise Base to ${lowestM.transmitter} m`);
  expect(leftOut).toEqual(['terrain']);
  const out = file('relayed.json');
  expect(
    (await json('place', camps, ...FOREST, '--relay-for', 'Camp', '--lowest-mast', '40', '--out', out)).sites,
  ).toEqual([relay]);
  expect((await understory('links', out)).stdout).toMatch(
    /^It will probably reach, if the land is level\.[^]*passing if level/,
  );
  expect((await json('place', camps, ...FOREST, '--relay-for', 'Camp', '--mast-height', '5')).covered).toBe(
    0,
  );
});

test('a list of nodes gives who hears whom, with the sensitivity of the modem’s setting', async () => {
  const row = (name, x, rest) => [name, ...at(x, 0).reverse(), rest].join();
  const nodes = file(
    'nodes.csv',
    ['name,lat,lon,height,power', row('Barn', 0, '30 ft,1 W'), row('Gate', 900, '2 m,14 dBm')].join('\n'),
  );
  const empty = file('empty.json', smallProject({ transmitters: [] }));
  const [out, back] = await json(
    'links',
    empty,
    '--nodes',
    nodes,
    '--radio',
    'meshtastic-915',
    '--radio-mode',
    'ShortFast',
  );
  expect([out.to, out.sensitivityDbm, back.heightM]).toEqual([
    { kind: 'node', id: 'Gate', from: 'Barn' },
    -121,
    9.144,
  ]);
  expect(out.marginDb - back.marginDb).toBeCloseTo(16, 6);
  const targets = file('targets.csv', `name,lat,lon,height\n${row('Well', 300, 2)}`);
  expect(await json('place', empty, '--nodes', nodes, '--targets', targets, '--keep')).toMatchObject({
    sites: [],
    covered: 1,
  });
  expect((await understory('links', camps, '--mesh')).stderr).toContain('needs two stations');
});

test('coverage fits its grid, and sweeps the mast over an area', async () => {
  const plot = file(
    'plot.json',
    smallProject({ ...base, areas: [{ polygon: rectangle(-900, -900, 1500, 900) }] }),
  );
  const { interest, mastCurve } = await json('coverage', plot, ...FOREST, '--grid', 'fit', '--heights');
  expect(interest.outsideGrid).toBe(0);
  expect(mastCurve.points[0].share).toBeCloseTo(interest.thresholds[1].fraction, 1);
  expect((await understory('coverage', camps, '--heights')).stderr).toContain('needs an area of interest');
});

test('one QGIS style goes beside the GeoTIFF and the GeoJSON, and never over the user’s own', async () => {
  await understory(
    'coverage',
    camps,
    '--out',
    file('map.tif'),
    '--out',
    file('map.geojson'),
    '--out',
    file('other.png'),
  );
  expect(existsSync(file('other.qml'))).toBe(false);
  const elements = [];
  const parser = new SaxesParser();
  parser.on('opentag', (element) => elements.push(element));
  parser.write(readFileSync(file('map.qml'), 'utf8')).close();
  const all = (name, key) =>
    elements.filter((each) => each.name === name).map(({ attributes }) => attributes[key]);
  expect(all('rasterrenderer', 'band')).toEqual(['1']);
  // Every feature of the report meets exactly one rule.
  for (const { properties } of JSON.parse(readFileSync(file('map.geojson'), 'utf8')).features)
    expect(
      all('rule', 'filter').filter((filter) =>
        [...filter.matchAll(/"(\w+)" = '?([^' ]+)/g)].every(
          ([, key, value]) => `${properties[key]}` === value,
        ),
      ),
    ).toHaveLength(1);

  const own = file('map.qml', '<qgis/>');
  expect((await understory('coverage', camps, '--out', file('map.tif'))).stderr).toContain('stays as it is');
  expect(readFileSync(own, 'utf8')).toBe('<qgis/>');
});
