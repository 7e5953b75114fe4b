import fc from 'fast-check';
import { expect, it } from 'vitest';
import { plainNumber } from '@/lib/import/interpret/plain-number';

it('reads digits exactly as JavaScript does, with either decimal mark', () =>
  fc.assert(
    fc.property(fc.stringMatching(/^-?\d{1,10}(\.(\d\d?|\d{4,12}))?$/), (text) => {
      expect(plainNumber(text)).toBe(Number(text));
      expect(plainNumber(text.replace('.', ','))).toBe(Number(text));
    }),
    { numRuns: 2000 },
  ));

it('leaves whatever is doubtful or unusual to the full reader', () => {
  for (const text of ['', '-', '1.234', '-12,345', '1.', '.5', '1.2.3', '1,2.3', '1e3', ' 1', '1 m', '1-'])
    expect(plainNumber(text), text).toBeNaN();
  expect(['0.123', '1234,567'].map(plainNumber)).toEqual([0.123, 1234.567]);
});
