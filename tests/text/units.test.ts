import { expect, test } from 'vitest';
import { measuresInFeet } from '@/lib/text/imperial';
import { centimetres, ENGLISH, metres, msg, render } from '@/lib/text/message';
import { parseQuantity } from '@/lib/text/typed-units';
import { areaText, lengthText, roundLengthM } from '@/lib/text/units';

test.each([
  ['30 ft', 'm', 9.144],
  ["30'", 'm', 9.144],
  ['5′ 6″', 'm', 1.6764],
  ['5ft 6in', 'm', 1.6764],
  ['2 km', 'm', 2000],
  ['1,5KM', 'm', 1500],
  ['0.5 miles', 'm', 804.672],
  ['12 pés', 'm', 3.6576],
  ['1e3', 'm', 1000],
  ['12 in.', 'cm', 30.48],
  ['0.4 m', 'cm', 40],
  ['3 dBd', 'dBi', 5.15],
  ['−3dBi', 'dBi', -3],
  ['3 dBW', 'dBm', 33],
  ['0.25 µV', 'dBm', -119.03],
  ['2.4 GHz', 'MHz', 2400],
  ['200/acre', 'stems/ha', 494.2107629],
  ['200 stems / ha', 'stems/ha', 200],
  ['45°', '°', 45],
])('"%s" in %s is %d', (typed, unit, value) => expect(parseQuantity(typed, unit)).toBe(value));

test('a bare number is in the unit on show, and a typed unit overrules that', () =>
  expect(['10', '10 m'].map((typed) => parseQuantity(typed, 'm', 0.3048))).toEqual([3.048, 10]));

test.each([
  ['3 dBm', 'm', /"dBm" is not a unit that fits here.*ft/],
  ['3 m', 'dBi', /dBi, dBd/],
  ['ft', 'm', /not a number/],
  ['1 2 m', 'm', /not a number/],
  ['3 m 20', 'm', /not a number/],
  ['5 MW', 'dBm', /not a unit/],
])('"%s" in %s is refused', (typed, unit, words) => expect(() => parseQuantity(typed, unit)).toThrow(words));

test('feet, miles and acres are shown only where they are wanted', () => {
  const imperial = { ...ENGLISH, imperial: true };
  expect([2, 300, 1609.344, 3000].map((m) => lengthText(m, imperial))).toEqual([
    '6.6 ft',
    '984 ft',
    '1 mi',
    '1.86 mi',
  ]);
  expect([100, 400_000, 2.59e7].map((m2) => areaText(m2, imperial))).toEqual([
    '1076 ft²',
    '98.8 acres',
    '10.0 mi²',
  ]);
  expect(roundLengthM(200, imperial)).toBeCloseTo(152.4, 9);
  const sizes = msg('{height}, {diameter}', { height: metres(30.48), diameter: centimetres(35) });
  expect([render(sizes), render(sizes, imperial)]).toEqual(['30.48 m, 35 cm', '100 ft, 14 in']);
  expect([['en-US', 'en'], ['es-US'], ['en-GB', 'en-US'], ['en'], []].map(measuresInFeet)).toEqual([
    true,
    true,
    false,
    false,
    false,
  ]);
});
