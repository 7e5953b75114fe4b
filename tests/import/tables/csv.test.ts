import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { LIMITS } from '@/lib/plan/limits';
import { writeCsv } from '../../support/csv';
import { read, refusal } from './support';

const csv = (text) => read({ 'trees.csv': text });
const problems = ({ rows }) => rows.filter((row) => row.problem).map((row) => row.number);

test.each([
  ['a title with a comma', 'Plot 3, north\n\nx;y;d\n1,5;2,5;30\n', ['x', 'y', 'd'], ['1,5', '2,5', '30'], 4],
  ['padded notes', 'Plot,12,\nCrew,Ana,\nx,y,d\n1,2,3\n4,5,6\n', ['x', 'y', 'd'], ['1', '2', '3'], 4],
  ['comments', '# by hand, in rain\nx,y\n# first day\n1,2\n', ['x', 'y'], ['1', '2'], 4],
  ['a commented header', '# x,y\n1,2\n', ['x', 'y'], ['1', '2'], 2],
  ['a sep line', 'sep=|\r\nx|y\r\n1|2', ['x', 'y'], ['1', '2'], 3],
  ['no header', '1,5;2,5\r3,5;4,5\r', ['Column 1', 'Column 2'], ['1,5', '2,5'], 1],
  ['semicolons in notes', 'sp,x,y\na;b,1,2\nc;d,3,4\n', ['sp', 'x', 'y'], ['a;b', '1', '2'], 2],
  ['years as headers', 'x,y,2019,2020\n1,2,3,4\n', ['x', 'y', '2019', '2020'], ['1', '2', '3', '4'], 2],
  ['a first row of gaps', 'x,y\nlost,lost\n1,2\n', ['x', 'y'], ['lost', 'lost'], 2],
  ['repeated names', 'd, d ,\n007,2,3\n', ['d', 'd (2)', 'Column 3'], ['007', '2', '3'], 2],
  ['seconds marks', `lat,lon\n1°2'3"S,4°5'6"W\n`, ['lat', 'lon'], [`1°2'3"S`, `4°5'6"W`], 2],
])('reads %s', async (_, text, headers, cells, number) => {
  const table = await csv(text);
  expect(table.headers).toEqual(headers);
  expect(table.rows[0]).toEqual({ number, cells });
});

test.each([
  ['a decimal comma', 'x,y,d\n1,2,3\n1,2,3,5\n4,5,6\n', [3], 3],
  ['a decimal comma before an empty cell', 'x,y,note\n1,2,\n1,5,2,\n1,5,2,\n', [3, 4], 3],
  ['decimal commas throughout', 'x,y\n1,5,2,5\n3,5,4,5\n', [2, 3], 2],
  ['nothing for a trailing delimiter', 'x,y\n1,2,\n3,4,\n', [], 2],
  ['an open quote', 'x,y,sp\n1,2,"oak\n3,4,"ash"\n5,6,elm\n', [2], 3],
  ['quotes that would swallow rows', 'x,y,sp\n1,2,"oak\n3,4,ash\n5,6,12"\n', [2], 3],
  ['a cut last row', 'x,y,d\n1,2,3\n4,5,6\n7,8', [4], 3],
])('flags %s', async (_, text, numbers, count) => {
  const table = await csv(text);
  expect([problems(table), table.rows.length]).toEqual([numbers, count]);
});

test('gives back what another program wrote, numbered by line', async () => {
  const note = fc.string({ unit: fc.constantFrom(...'aã ",;|\t') });
  const number = fc.integer().map(String);
  const rows = fc.array(fc.tuple(number, number, fc.oneof(note, fc.constant('two\nlines'))), {
    minLength: 1,
  });
  const [delimiters, newlines] = [fc.constantFrom(...',;\t|'), fc.constantFrom('\n', '\r\n', '\r')];
  const property = fc.asyncProperty(
    rows,
    delimiters,
    newlines,
    fc.constantFrom('utf8', 'utf16le', 'latin1'),
    async (data, delimiter, newline, encoding) => {
      const table = await csv(
        Buffer.from(writeCsv([['x', 'y', 'note'], ...data], delimiter, newline), encoding),
      );
      let line = 2;
      expect(table.rows).toEqual(
        data.map((cells) => ({ cells, number: cells[2].includes('\n') ? (line += 2) - 2 : line++ })),
      );
    },
  );
  await fc.assert(property, { numRuns: 300 });
});

test('takes the coordinate system from a .prj beside it', async () => {
  expect((await read({ 'A.PRJ': 'PROJCS["a"]\n', 'a.csv': 'x,y\n1,2' })).crs).toBe('PROJCS["a"]');
});

test('refuses no rows, and too many', async () => {
  vi.spyOn(LIMITS, 'trees', 'get').mockReturnValue(2000);
  await expect(csv('x,y\n')).rejects.toMatchObject(refusal(/no rows/));
  await expect(csv('1,2\n'.repeat(2100))).rejects.toMatchObject(refusal(/more than 2000 rows/));
});

test('takes exactly as many rows as the limit allows, under a title and a header', async () => {
  vi.spyOn(LIMITS, 'trees', 'get').mockReturnValue(2000);
  const { rows } = await csv(`sep=;\nPlot 7\nx;y\n${'1;2\n'.repeat(2000)};\n# end\n`);
  expect(rows).toHaveLength(2000);
});
