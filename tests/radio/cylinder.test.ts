import fc from 'fast-check';
import { expect, test } from 'vitest';
import { bessel } from '@/lib/radio/bessel';
import { extinctionWidthM } from '@/lib/radio/cylinder';
import { fresnelShare, Trunks } from '@/lib/radio/fresnel';
import { wavelengthM } from '@/lib/radio/wave';

test('Bessel functions match the tables of Abramowitz and Stegun', () => {
  const { j, y } = bessel(10, 2);
  [-0.2459357645, 0.0434727462, 0.2546303137].forEach((value, n) => expect(j[n]).toBeCloseTo(value, 9));
  [0.0556711673, 0.2490154242, -0.0058680824].forEach((value, n) => expect(y[n]).toBeCloseTo(value, 9));
});

test.each([
  [0.3533 / 2, 169.87, 1.4113, 0.544],
  [0.15, 150, 1.5338, 0.36435],
  [0.15, 433, 0.88996, 0.54575],
  [0.15, 868, 0.74421, 0.586],
])(
  'a trunk of radius %f m at %f MHz has the widths of a separate implementation',
  (radiusM, frequencyMHz, vertical, horizontal) => {
    expect(extinctionWidthM(radiusM, wavelengthM(frequencyMHz), 'vertical')).toBeCloseTo(vertical, 4);
    expect(extinctionWidthM(radiusM, wavelengthM(frequencyMHz), 'horizontal')).toBeCloseTo(horizontal, 4);
  },
);

test('a lossless cylinder has its known efficiencies', () => {
  expect(extinctionWidthM(0.525, 0.6328, 'vertical', [1.55 ** 2, 0]) / 1.05).toBeCloseTo(2.09716, 5);
  expect(extinctionWidthM(0.525, 0.6328, 'horizontal', [1.55 ** 2, 0]) / 1.05).toBeCloseTo(1.92782, 5);
});

test.each(['vertical', 'horizontal'] as const)(
  'the thickest trunk at 6 GHz takes twice its diameter, %s',
  (polarization) => {
    expect(extinctionWidthM(10, wavelengthM(6000), polarization) / 40).toBeCloseTo(1, 1);
  },
);

test('the table follows the series over every trunk and band', () => {
  const logarithmic = (min: number, max: number) =>
    fc.integer({ min: 0, max: 1e6 }).map((n) => min * (max / min) ** (n / 1e6));
  fc.assert(
    fc.property(
      logarithmic(0.0005, 10),
      logarithmic(30, 6000),
      fc.constantFrom('vertical', 'horizontal'),
      (radiusM, frequencyMHz, polarization) => {
        const exactM = extinctionWidthM(radiusM, wavelengthM(frequencyMHz), polarization);
        expect(exactM).toBeGreaterThan(0);
        expect(Math.abs(new Trunks(frequencyMHz, polarization).widthM(radiusM) / exactM - 1)).toBeLessThan(
          1e-3,
        );
      },
    ),
  );
});

test.each([
  [30, 'vertical', 0.5],
  [250, 'horizontal', 0.9],
  [466, 'horizontal', 1],
  [868, 'vertical', 1.4256],
  [1852, 'vertical', 2.8],
  [6000, 'vertical', 3.2],
] as const)('the share at %f MHz, %s, is %f', (frequencyMHz, polarization, share) => {
  expect(fresnelShare(frequencyMHz, polarization)).toBeCloseTo(share, 4);
});
