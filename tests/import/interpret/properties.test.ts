import fc from 'fast-check';
import { expect, it } from 'vitest';
import { treesCsv, treesGeoJson } from '@/lib/export/tree-files';
import { createTreeSet } from '@/lib/forest/tree-set';
import { readNumbers } from '@/lib/import/interpret/numbers';
import { InputError } from '@/lib/text/message';
import { readTrees } from '../../support/inventories';

const steps = (min, max, perUnit) => fc.integer({ min, max }).map((count) => count / perUnit);
const forest = fc.array(
  fc.record(
    {
      position: fc.tuple(steps(-5993999, -5993001, 1e5), steps(-308999, -308001, 1e5)),
      diameterCm: steps(50, 1400, 10),
      heightM: steps(20, 500, 10),
      species: fc.constantFrom('Açaí', 'ipê; roxo', 'a "b", c', '=1+1', '-x', '<img onerror=x>'),
    },
    { noNullPrototype: true },
  ),
  { minLength: 1, maxLength: 12 },
);

const dms = (degrees, letter) => {
  const milliseconds = Math.round(-degrees * 3.6e6);
  return `${Math.floor(milliseconds / 3.6e6)}°${Math.floor(milliseconds / 6e4) % 60}'${(milliseconds % 6e4) / 1000}"${letter}`;
};
const dialect = fc.record({
  delimiter: fc.constantFrom(',', ';', '\t'),
  mark: fc.constantFrom('.', ','),
  extension: fc.constantFrom('\n', '\r\n', '\r'),
  encoding: fc.constantFrom(['', 'utf8'], ['\uFEFF', 'utf8'], ['\uFEFF', 'utf16le'], ['', 'latin1']),
  title: fc.constantFrom([], ['Inventário 2020', '']),
  headers: fc.constantFrom(
    ['lat', 'lon', 'dbh', 'height', 'species'],
    ['LATITUDE', 'LONGITUDE', 'DAP (CM)', 'ALTURA', 'ESPÉCIE'],
  ),
  sexagesimal: fc.boolean(),
});

it('reads the same trees from every dialect', () =>
  fc.assert(
    fc.asyncProperty(
      forest,
      dialect,
      async (trees, { delimiter, mark, extension, encoding, title, headers, sexagesimal }) => {
        const quoted = (text) =>
          text.includes(delimiter) || text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
        const rows = trees.map(({ position: [x, y], diameterCm, heightM, species }) =>
          [
            ...[...(sexagesimal ? [dms(y, 'S'), dms(x, 'W')] : [y, x]), diameterCm, heightM].map((value) =>
              String(value).replace('.', mark),
            ),
            species,
          ]
            .map(quoted)
            .join(delimiter),
        );
        const text = [...title, headers.join(delimiter), ...rows, ''].join(extension);
        expect((await readTrees(Buffer.from(encoding[0] + text, encoding[1]))).trees).toEqual(
          trees.map((tree) => ({
            ...tree,
            position: tree.position.map((degrees) => expect.closeTo(degrees, 9)),
          })),
        );
      },
    ),
  ));

it('reads back the trees that it writes', () =>
  fc.assert(
    fc.asyncProperty(forest, async (trees) => {
      const csv = treesCsv(createTreeSet(trees));
      expect(csv).not.toMatch(/,"?(=|-x)/);
      expect((await readTrees(csv)).trees).toEqual(trees);
      expect((await readTrees(treesGeoJson(createTreeSet(trees)), {}, 'trees.geojson')).trees).toEqual(trees);
    }),
    { numRuns: 40 },
  ));

const numbersIn = (cells, options = {}) =>
  readNumbers(
    {
      headers: ['a'],
      rows: cells.map((cell, i) => ({ number: i + 2, cells: [cell] })),
      delimiter: ';',
      warnings: [],
    },
    0,
    options,
  ).values;

it('reads numbers as each locale writes them, once one value shows the mark', () =>
  fc.assert(
    fc.property(
      fc.array(steps(-2e9, 2e9, 1000)),
      fc.constantFrom('en', 'pt-BR', 'fr', 'de-CH', 'sv'),
      (some, locale) => {
        const values = [...some, 0.5];
        expect([...numbersIn(values.map((value) => value.toLocaleString(locale)))]).toEqual(values);
      },
    ),
  ));

it('follows the decimal mark that the user names', () => {
  expect([
    ...numbersIn(['1,234'], { decimalMark: ',' }),
    ...numbersIn(['1,234'], { decimalMark: '.' }),
  ]).toEqual([1.234, 1234]);
});

it('accounts for every row of any cells, or asks, or refuses', () => {
  const cell = fc.string({ unit: fc.constantFrom(...'0112.,-eSm°'), maxLength: 6 });
  return fc.assert(
    fc.asyncProperty(fc.array(fc.tuple(cell, cell, cell), { minLength: 1 }), async (rows) => {
      const text = ['id;lat;lon;dbh', '0;1;2;30', ...rows.map((row, i) => [i + 1, ...row].join(';'))].join(
        '\n',
      );
      const reading = await readTrees(text).catch((error) => void expect(error).toBeInstanceOf(InputError));
      if (!reading || reading.question) return;
      expect(reading.trees.length + reading.skipped.length).toBe(rows.length + 1);
      for (const { position, diameterCm } of reading.trees)
        expect(Math.abs(position[1]) <= 85 && diameterCm > 0).toBe(true);
    }),
  );
});
