import { expect, test } from 'vitest';
import { parsePosition } from '@/lib/geo/typed-position';
import { InputError } from '@/lib/text/message';

test.each([
  ['-3.08, -59.93', -59.93, -3.08],
  ['-3.08,-59.93', -59.93, -3.08],
  ['-3,08; -59,93', -59.93, -3.08],
  ['-3,08 -59,93', -59.93, -3.08],
  ['45.2, 15.1', 15.1, 45.2],
  ['51.5 −0,208', -0.208, 51.5],
  ['3°04′48″S 59°55′48″W', -59.93, -3.08],
  [`59°55'48"O, 3°04'48"S`, -59.93, -3.08],
  ['S 3 04.8 W 59 55.8', -59.93, -3.08],
  [`-0°30' -0°15'`, -0.25, -0.5],
  // A zone's central meridian, on the equator.
  ['31N 500000 0', 3, 0],
  ['21S 500000 10000000', -57, 0],
  ['21M 500000 10000000', -57, 0],
])('%s is longitude %d, latitude %d', async (text, longitude, latitude) => {
  expect(await parsePosition(text)).toEqual([expect.closeTo(longitude, 7), expect.closeTo(latitude, 7)]);
});

test.each([
  '',
  '-3,08',
  '3 4 5',
  '3N 4S',
  '-3N 4E',
  `3°61' 4°`,
  'Manaus',
  '61N 500000 0',
  '33S 500000 4000000',
])('"%s" is refused', (text) => expect(parsePosition(text)).rejects.toThrow(InputError));
