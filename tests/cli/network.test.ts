import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { smallProject, understory } from '../support/cli';
import { parseCsv } from '../support/csv';
import { rectangle } from '../support/landscapes';
import { at } from '../support/plans';
import { scratchFolder } from '../support/scratch';

const { file } = scratchFolder();
const station = (id, x) => ({ id, position: at(x, 0) });
/** In free space, each radio reaches 315 m. */
const project = (name, more) =>
  file(
    name,
    smallProject({
      transmitters: [station('Ridge', 0), station('Tower', -200), station('Mill', 250), station('Barn', 500)],
      devices: [{ id: 'Weak', powerDbm: 24, sensitivityDbm: -47, heightM: 6 }],
      receiver: { heightM: 6, sensitivityDbm: -47, powerDbm: 30 },
      grid: { radiusM: 100, cellM: 10 },
      ...more,
    }),
  );
const line = [at(500, 0), at(1500, 0)];
const road = file('road.geojson', {
  type: 'Feature',
  properties: { name: 'Road' },
  geometry: { type: 'LineString', coordinates: line },
});
const plan = project('plan.json', {
  receivers: [station('Soil 7', -100), station('Soil 8', 700)],
  routes: [{ name: 'Road', line }],
});
const bare = project('bare.json');
const near = (m) => expect.closeTo(m, -1.1);

async function json(...args) {
  const { status, stdout, stderr } = await understory(...args, '--json');
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

test('network gives routes, failures, receivers and groups', async () => {
  expect(await json('network', plan, '--out', file('heard.csv'))).toMatchObject({
    routes: [{ name: 'Road', lengthM: 1000, coveredM: near(315), gaps: [{ fromM: near(315), toM: 1000 }] }],
    stations: [
      { id: 'Ridge', cutsOff: ['Tower'] },
      { id: 'Tower', cutsOff: [], hops: 2 },
      { id: 'Mill', cutsOff: ['Barn'] },
      { id: 'Barn', cutsOff: ['Soil 8'] },
    ],
    receivers: [
      { id: 'Soil 7', heardBy: { length: 2 } },
      { id: 'Soil 8', heardBy: ['Barn'], second: { station: 'Mill' } },
    ],
    groups: [['Ridge', 'Tower', 'Mill', 'Barn']],
  });
  expect(parseCsv(readFileSync(file('heard.csv'), 'utf8'))).toMatchObject([
    { stations: '2' },
    { stations: '1' },
  ]);
  expect((await understory('network', plan, '--hop-limit', '1')).stdout).toMatch(
    /over the limit of 1[^]*one gap is from 0\.3\d to 1\.00 km[^]*Losing Barn cuts off Soil 8 and about 2[45]\d m of route/,
  );
});

test('a file of routes takes a device', async () => {
  const { routes } = await json('network', bare, '--routes', road, '--route-device', 'Weak');
  expect(routes).toMatchObject([{ name: 'Road', coveredM: near(158) }]);
});

test.each([
  ['join', { transmitters: [station('A', 0), station('B', 500)] }],
  ['survive', {}],
])('place --goal %s writes a project in which that holds', async (goal, more) => {
  const found = await json('place', project('mesh.json', more), '--goal', goal, '--out', file('mended.json'));
  const { groups, stations } = await json('network', file('mended.json'));
  expect([found.enough, found.groups, groups.length]).toEqual([true, groups, 1]);
  expect(stations.some(({ cutsOff }) => cutsOff.length)).toBe(goal === 'join');
});

test(
  'place shows what each further site adds to a road, and keeps the road in the project',
  { tags: 'long' },
  async () => {
    const { steps } = await json(
      'place',
      bare,
      '--targets',
      road,
      '--keep',
      '--sites',
      '5',
      '--out',
      file('road.json'),
    );
    expect(steps.map(({ routes }) => routes[0].coveredM)).toEqual([
      ...Array(2).fill(expect.any(Number)),
      1000,
    ]);
    expect(steps[1].routes[0].coveredM - steps[0].routes[0].coveredM).toBeGreaterThan(250);
    expect(await json('network', file('road.json'))).toMatchObject({
      routes: [{ gaps: [] }],
      groups: { length: 1 },
    });
  },
);

test('receivers go before an area unless the goal is named', async () => {
  const both = project('both.json', {
    receivers: [station('Camp', 50)],
    areas: [{ polygon: rectangle(0, 0, 90, 90) }],
  });
  expect((await json('place', both)).targets).toBe(1);
  expect((await json('place', both, '--goal', 'cover')).targets).toBeGreaterThan(90);
});

test('place keeps to candidates, or to the side of a road', async () => {
  const camp = project('camp.json', { receivers: [{ position: at(1000, 200) }] });
  const sites = file(
    'sites.csv',
    `name,lat,lon,mast height\nSilo,${at(900, 300).reverse()},22\nFar,${at(0, 0).reverse()},9`,
  );
  expect((await json('place', camp, '--candidates', sites)).sites).toMatchObject([
    { id: 'Silo', heightM: 22 },
  ]);
  const {
    sites: [{ position }],
  } = await json('place', camp, '--within', road, '--from-route', '50');
  expect(position[1]).toBeCloseTo(at(1000, 50)[1], 4);
});

test.each([
  [['place', bare], 1, '--goal join'],
  [['place', bare, '--goal', 'mend'], 2, 'one of: cover join survive'],
  [['place', bare, '--goal', 'join', '--linked-by', 'none'], 1, 'nothing to join'],
  [['place', plan, '--within', road], 2, '--from-route'],
  [['network', bare, '--route-height', '3'], 2, '--routes FILE'],
  [['network', bare, '--routes', road, '--route-device', 'Strong'], 1, 'not among the devices'],
  [['network', bare, '--out', file('none.csv')], 1, 'no receivers'],
])('%j is refused', async (args, status, words) => {
  expect(await understory(...args)).toMatchObject({ status, stderr: expect.stringContaining(words) });
});
