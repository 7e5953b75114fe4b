import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { distanceM } from '@/lib/geo/frame';
import { smallProject, understory } from '../support/cli';
import { at, SITE } from '../support/plans';
import { scratchFolder } from '../support/scratch';

const { file } = scratchFolder();
const base = {
  transmitters: [{ id: 'base', position: SITE }],
  receiver: { heightM: 6, sensitivityDbm: -47 },
};
const project = file('plan.json', smallProject(base));
const row = (name: string, eastM: number, heightM: number) =>
  [name, ...at(eastM, 0).reverse(), heightM].join();
const camps = file(
  'camps.csv',
  ['name,latitude,longitude,height', row('Low', 30, 6), row('High', 30, 46), row('Far', 3000, 6)].join('\n'),
);
const polygon = [[at(0, 0), at(40, 0), at(40, 20), at(0, 20), at(0, 0)]];
const plot = file('plot.geojson', {
  type: 'Feature',
  properties: {},
  geometry: { type: 'Polygon', coordinates: polygon },
});

async function json(...args: string[]) {
  const { status, stdout, stderr } = await understory(...args, '--json');
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

test('an impossible request succeeds, and names what stays out of reach', async () => {
  const found = await json('place', project, '--targets', camps, '--within', plot);
  expect(found).toMatchObject({
    targets: 3,
    covered: 2,
    outOfReach: [{ id: 'Far', shortDb: expect.closeTo(19.5, 0) }],
  });
  expect((await understory('place', project, '--targets', camps, '--within', plot)).stdout).toMatch(
    /Far .* 19\.\d/,
  );
});

test('covers a polygon from a plan with no transmitter', async () => {
  const { sites, covered, targets } = await json(
    'place',
    file('bare.json', smallProject({ transmitters: [] })),
    '--targets',
    plot,
  );
  expect(covered).toBe(targets);
  expect(distanceM(sites[0].position, at(20, 10))).toBeLessThan(2);
});

test('a relay makes a failing link pass', async () => {
  const failing = file(
    'failing.json',
    smallProject({ ...base, receivers: [{ id: 'camp', position: at(500, 0) }] }),
  );
  expect(await json('links', failing)).toMatchObject([{ status: 'marginal' }]);
  await json('place', failing, '--relay-for', 'camp', '--out', file('relayed.json'));
  expect(await json('links', file('relayed.json'), '--out', file('links.csv'))).toMatchObject([
    { status: 'passing' },
    { status: 'passing' },
  ]);
  expect(readFileSync(file('links.csv'), 'utf8')).toContain('camp');
});

test('predict takes each point at its own height', async () => {
  const [low, high] = await json('predict', project, '--points', camps);
  expect(high.pathLossDb - low.pathLossDb).toBeCloseTo(20 * Math.log10(50 / 30), 3);
});

test('coverage gives the shares of the area of interest', async () => {
  const path = file('area.json', smallProject({ ...base, areas: [{ polygon }] }));
  expect((await json('coverage', path)).interest.areaM2).toBeCloseTo(800, 0);
  expect((await understory('coverage', path)).stdout).toMatch(/Area of interest: 800 m²[^]*100\.0 %/);
});

test.each([
  [[], 1, '--targets FILE'],
  [['--targets', camps, '--within', camps], 1, 'no polygons'],
  [['--targets', camps, '--relay-for', 'nobody'], 1, 'no receiver "nobody"'],
  [['--sites', '0'], 2, 'from 1 to 64'],
])('place refuses %j', async (args, status, words) => {
  expect(await understory('place', project, ...args)).toMatchObject({
    status,
    stderr: expect.stringContaining(words),
  });
});
