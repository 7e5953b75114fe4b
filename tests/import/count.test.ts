import fc from 'fast-check';
import { expect, it } from 'vitest';
import { countCsvRows, countJsonItems, countWord } from '@/lib/import/count';

it.each(['utf8', 'utf16le'] as const)('counts only the rows of data in CSV, in %s', (encoding) => {
  const text = 'x;y;note\r\n1;2;"two\nlines"\r\n\r\n;;\n| |\n# a note\n // another\n-3;4;#5\r5;6';
  expect(countCsvRows(Buffer.from(text, encoding))).toBe(4);
});

it('counts the items of JSON lists as a parser does', () => {
  const items = fc.array(fc.oneof(fc.jsonValue(), fc.constantFrom('\\', '"],[', { trees: [1, 2] })));
  fc.assert(
    fc.property(items, items, fc.nat(2), (trees, others, indent) => {
      const count = (json: unknown) =>
        countJsonItems(Buffer.from(JSON.stringify(json, null, indent)), 'trees', 1);
      expect(count({ name: 'trees', others, trees, deeper: { trees } })).toBe(trees.length);
    }),
  );
});

it('counts a word as splitting at it does', () =>
  fc.assert(
    fc.property(fc.array(fc.constantFrom('<wpt ', '<wp', 'pt ', '<', ' ', 'é')), (parts) => {
      const text = parts.join('');
      expect(countWord(Buffer.from(text), '<wpt ')).toBe(text.split('<wpt ').length - 1);
    }),
  ));
