import { expect, it } from 'vitest';
import { openPoints } from '@/lib/import/interpret/points';
import { render } from '@/lib/text/message';

const read = async (text) => (await openPoints([{ name: 'points.csv', bytes: Buffer.from(text) }]))({});

it.each([
  'latitude,longitude\n-3.5,-59.25\n',
  'name, LON ,Lat\r\n"a, b",-59.25,-3.5\r\n,,\r\n',
  'lat;lng\r-3,5;-59,25',
  'Survey, day 1\n\nlat\tlong\n−3.5\t-5.925e1\n',
  'latitude,longitude\n"-3,5","-59,25"\n',
  'lat,lon\n3°30′S,59°15′W\n',
  'lat|lon\n3.5S|59.25 O\n',
  'lat,N/S,lon,E/W\n3.5,S,59.25,W',
  'lat,lon\n－３．５,－５９．２５',
  'Latitude (S);Longitude (W)\n3,500;59,250\n',
])('reads %j', async (text) => {
  expect(await read(text)).toMatchObject({ points: [{ position: [-59.25, -3.5] }], skipped: [] });
});

it('names each bad row and loads the rest', async () => {
  const { points, skipped } = await read('lat,lon\n1,2\n91,2\n\n,2\nx,2\n-3,5,-59,25\n59W,3S\n3,4');
  expect(points).toEqual([
    { row: 2, position: [2, 1] },
    { row: 9, position: [4, 3] },
  ]);
  expect(skipped.map(({ row, reason }) => `${row} ${render(reason)}`)).toEqual(
    [
      /^3 The latitude is 91/,
      /^5 .*empty/,
      /^6 "x" is not a number/,
      /^7 .*more cells/,
      /^8 .*wrong column/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

it.each([
  ['1,2\n3,4', /no header row/],
  ['a,b\n3,4', /no latitude and longitude/],
  ['lat,latitude,lon\n1,2,3', /more than one/],
])('asks about %j', async (text, message) => {
  expect(render((await read(text)).question!.message)).toMatch(message);
});

it.each([
  ['', /empty/],
  ['lat,lon\n', /no rows/],
])('refuses %j', async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

it('names a row with a stray quotation mark, which swallows no other', async () => {
  const { points, skipped } = await read('lat,lon,name\n1,2,"a\n3,4,b');
  expect(points).toMatchObject([{ row: 3, name: 'b' }]);
  expect(skipped).toMatchObject([{ row: 2, reason: { text: expect.stringContaining('quotation mark') } }]);
});

it('takes an antenna height, and never an elevation', async () => {
  expect((await read('Nome,lat,lon,altitude,Height (ft)\nCamp,1,2,80,10')).points).toEqual([
    { row: 2, position: [2, 1], name: 'Camp', heightM: 3.048 },
  ]);
  expect((await read('lat,lon,ele,elevation\n1,2,80,80')).points[0].heightM).toBeUndefined();
});
