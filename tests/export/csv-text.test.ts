import fc from 'fast-check';
import { expect, test } from 'vitest';
import { csvText } from '@/lib/export/csv-text';
import { parseCsv } from '../support/csv';

test('a formula becomes text, while a negative number stays a number', () =>
  expect(
    csvText(
      ['a', 'b', 'c'],
      [
        { a: '=1+1', b: -3 },
        { a: "'-3", b: 'x,"y"', c: ' z' },
      ],
    ),
  ).toBe(`\uFEFFa,b,c\r\n"'=1+1",-3,\r\n"''-3","x,""y"""," z"\r\n`));

test('any text comes back, and never opens as a formula', () => {
  const text = fc.string({ unit: fc.constantFrom(...`a1 ,;"'=-+@\t\r\né`) });
  fc.assert(
    fc.property(fc.array(fc.record({ name: text, note: text })), (rows) => {
      const cells = parseCsv(csvText(['name', 'note'], rows)).flatMap(Object.values);
      expect(cells.filter((cell) => /^[-=+@\t\r]/.test(cell))).toEqual([]);
      expect(cells.map((cell) => cell.replace(/^'(?='*[-=+@\t\r])/, ''))).toEqual(
        rows.flatMap(Object.values),
      );
    }),
  );
});
