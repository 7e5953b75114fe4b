import { expect, it } from 'vitest';
import { readPointsCsv } from '@/lib/formats/points-csv';
import { render } from '@/lib/text/message';

const read = (text) => readPointsCsv(Buffer.from(text));

it.each([
  'latitude,longitude\n-3.5,-59.25\n',
  'name, LON ,Lat\r\n"a, b",-59.25,-3.5\r\n,,\r\n',
  'lat;lng\r-3,5;-59,25',
  'Survey, day 1\n\nlat\tlong\n−3.5\t-5.925e1\n',
  'latitude,longitude\n"-3,5","-59,25"\n',
  'lat,lon\n3°30′S,59°15′W\n',
])('reads %j', (text) => {
  expect(read(text)).toEqual({ positions: [[-59.25, -3.5]], skipped: [] });
});

it('names each bad row and loads the rest', () => {
  const { positions, skipped } = read('lat,lon\n1,2\n91,2\n\n,2\nx,2\n-3,5,-59,25\n59W,3S\n3,4');
  expect(positions).toEqual([
    [2, 1],
    [4, 3],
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
  ['', /no latitude and longitude/],
  ['1,2\n3,4', /no latitude and longitude/],
  ['lat,lon\n', /no rows/],
  ['lat,lon\n91,0', /Row 2: The latitude is 91/],
  ['lat,latitude,lon\n1,2,3', /more than one/],
  ['lat,lon,name\n1,2,"a\n3,4,b', /Row 2 has a stray quotation mark/],
])('refuses %j', (text, message) => {
  expect(() => read(text)).toThrow(message);
});
