import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { smallProject, understory } from '../support/cli';
import { scratchFolder } from '../support/scratch';

const { file } = scratchFolder();
const project = file('plan.json', smallProject({ trees: [{ position: [0.0002, 0], diameterCm: 80 }] }));
const outs = (...names: string[]) => names.flatMap((name) => ['--out', file(name)]);
const text = (name: string) => readFileSync(file(name), 'latin1');

it('writes every format in one run', async () => {
  const starts = {
    'all.geojson': '{"type":"FeatureCollection"',
    'all.tif': 'II*\0',
    'all.kmz': 'PK',
    'all.PNG': '\x89PNG',
    'all.csv': '\xEF\xBB\xBFlatitude,longitude,receivedDbm,treesCrossed,transmitter,extrapolated\r\n',
    'all.gpx': '<?xml',
  };
  expect((await understory('coverage', project, ...outs(...Object.keys(starts), 'all.html'))).status).toBe(0);
  for (const [name, start] of Object.entries(starts)) expect(text(name).slice(0, start.length)).toBe(start);
  expect(text('all.html')).toContain('lang="en"');
  expect(text('all.csv')).toContain(',1,base,');
  expect(text('all.pgw')).toMatch(/^1\n0\n0\n-1\n1659\d\d\.5\n5\d\.5\n$/);
  expect(text('all.PNG.aux.xml')).toContain('EPSG:32631');

  const again = await understory(
    'coverage',
    project,
    ...outs('pt.tif', 'pt.html'),
    '--language=pt-BR',
    '--threads=1',
  );
  expect(again.status).toBe(0);
  expect(text('pt.html')).toContain('lang="pt-BR"');
  expect(text('pt.tif')).toBe(text('all.tif'));
});

it('refuses an unknown language', async () => {
  expect(await understory('coverage', project, '--language', 'fr')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('must be en or pt-BR'),
  });
});

it('writes nothing when a world file cannot be written', async () => {
  mkdirSync(file('blocked.pgw'));
  const { status, stderr } = await understory('coverage', project, ...outs('blocked.gpx', 'blocked.png'));
  expect({ status, stderr }).toEqual({
    status: 1,
    stderr: expect.stringContaining('blocked.pgw: It is a folder'),
  });
  expect(['blocked.gpx', 'blocked.png'].filter((name) => existsSync(file(name)))).toEqual([]);
});
