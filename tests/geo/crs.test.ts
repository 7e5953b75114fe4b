import { execFileSync } from 'node:child_process';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { resolveCrs } from '@/lib/geo/crs';
import { distanceM, type Position } from '@/lib/geo/frame';
import { InputError } from '@/lib/text/message';
import { skipGdal } from '../support/gdal';

const run = (program: string, args: string[], input = '') =>
  execFileSync(program, args, { input, encoding: 'utf8' });
const byGdal = (crs: string, position: number[]) =>
  run('gdaltransform', ['-s_srs', 'EPSG:4326', '-t_srs', crs], position.join(' ')).split(' ').map(Number);

test('Web Mercator draws no warning about its datum', async () =>
  expect((await resolveCrs('EPSG:3857')).warning).toBeUndefined());

test('the equidistant cylinder, on which programs disagree, is refused', () =>
  expect(resolveCrs('+proj=eqc +lat_ts=30 +datum=WGS84')).rejects.toThrow('not supported'));

describe.skipIf(skipGdal)('against GDAL', () => {
  test.each([
    'lcc +lat_1=0 +lat_2=20',
    'lcc +lat_1=20 +lat_2=0',
    'aea +lat_1=0 +lat_2=20',
    'eqdc +lat_1=20 +lat_2=0',
  ])('a standard parallel on the equator: %s', async (cone) => {
    const system = `+proj=${cone} +lat_0=10 +lon_0=3 +datum=WGS84`;
    const [x, y] = byGdal(system, [5, 13]);
    for (const text of [system, run('gdalsrsinfo', ['-o', 'wkt_esri', system])])
      expect(distanceM((await resolveCrs(text)).toPosition(x, y), [5, 13])).toBeLessThan(0.1);
  });

  // Where GDAL may have a grid file, the formula is allowed 5 m.
  test.each<[string, number, Position, number]>([
    ['SAD69', 29190, [-65.55, -9.61], 0.1],
    ['Córrego Alegre', 22523, [-45, -21], 0.1],
    ['SIRGAS 2000 polyconic', 5880, [-60, -3], 0.1],
    ['Brazil Mercator', 5641, [-40, -10], 0.1],
    ['OSGB36', 27700, [-1.5, 53], 5],
    ['ED50', 23030, [-3.7, 40.4], 5],
    ['NAD27', 26717, [-81, 36], 5],
    ['DHDN, northing first', 31467, [9, 50], 5],
    ['CH1903', 21781, [8, 47], 5],
    ['US feet', 2264, [-79, 35.5], 2],
    ['Paris meridian', 27572, [2.5, 46.5], 5],
    ['grads', 4807, [2.5, 46.5], 5],
    ['westing and southing', 2053, [29, -26], 0.1],
    ['Krovak', 5513, [15, 50], 5],
    ['oblique Mercator', 3375, [102, 4], 0.1],
    ['Web Mercator', 3857, [10, 60], 0.1],
  ])('%s, as a code and as an ESRI .prj', async (_, code, position, limitM) => {
    const [x, y] = byGdal(`EPSG:${code}`, position);
    for (const text of [`EPSG:${code}`, run('gdalsrsinfo', ['-o', 'wkt_esri', `EPSG:${code}`])]) {
      const crs = await resolveCrs(text);
      expect(distanceM(crs.toPosition(x, y), position)).toBeLessThan(limitM);
      expect(distanceM(crs.toPosition(...crs.fromPosition(position)), position)).toBeLessThan(0.05);
    }
  });

  test.each(['wkt1', 'wkt2'])('%s without codes keeps its datum shift', async (dialect) => {
    const text = run('gdalsrsinfo', ['-o', dialect, 'EPSG:29187']).replace(/,\s*(AUTHORITY|ID)\[.*?\]/g, '');
    const [x, y] = byGdal('EPSG:29187', [-80, -3]);
    expect(distanceM((await resolveCrs(text)).toPosition(x, y), [-80, -3])).toBeLessThan(0.1);
  });

  test('a PROJ string with its own seven parameters', async () => {
    const text = '+proj=utm +zone=32 +ellps=bessel +towgs84=598,73,418,0.2,0.05,-2.4,6.7';
    const [x, y] = byGdal(text, [9, 50]);
    expect(distanceM((await resolveCrs(text)).toPosition(x, y), [9, 50])).toBeLessThan(0.1);
  });
});

test.each([
  '32631',
  ' epsg: 32631',
  'urn:ogc:def:crs:EPSG::32631',
  'http://www.opengis.net/def/crs/EPSG/0/32631',
  'EPSG:32631+5773',
  '+proj=utm +zone=31 +datum=WGS84',
])('%s is UTM 31 north', async (text) => {
  const crs = await resolveCrs(text);
  expect(distanceM(crs.toPosition(500_000, 0), [3, 0])).toBeLessThan(0.001);
  expect([crs.geographic, crs.warning]).toEqual([false, undefined]);
});

test('warns of an unknown shift and of a missing grid', async () => {
  expect((await resolveCrs('+proj=utm +zone=20 +ellps=intl')).warning?.text).toMatch(/unknown/);
  expect((await resolveCrs('EPSG:26717')).warning?.text).toMatch(/grid file/);
});

test.each(['', 'EPSG:1', '4978', 'constructor', 'PROJCS["cut', '+proj=nothing'])('refuses "%s"', (text) =>
  expect(resolveCrs(text)).rejects.toThrow(InputError),
);

test('any text is read or refused in words', () =>
  fc.assert(
    fc.asyncProperty(
      fc.constantFrom('', 'EPSG:', '+proj=', 'GEOGCS["a",DATUM['),
      fc.string(),
      async (start, rest) => {
        await resolveCrs(start + rest).catch((error) => expect(error).toBeInstanceOf(InputError));
      },
    ),
  ));

test.each([
  ['21S', 'WGS 84 / UTM zone 21S (EPSG:32721)'],
  ['utm 5 n', 'WGS 84 / UTM zone 5N (EPSG:32605)'],
])('the zone "%s" is %s', async (text, name) => expect((await resolveCrs(text)).name).toBe(name));
