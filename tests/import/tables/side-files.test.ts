import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseColumns } from '@/lib/import/tables/geopackage/columns';
import { faultPath } from '../../faults/support';
import { skipGdal } from '../../support/gdal';
import { scratchFolder } from '../../support/scratch';
import { read, recordsOf } from './support';

const { file } = scratchFolder();

test.each([
  ['REAL DEFAULT -1.75E+1 NOT NULL', -17.5],
  ['REAL DEFAULT (+.5)', 0.5],
  ['REAL DEFAULT-(3)', -3],
  ['INT DEFAULT 0x10', 16],
  ['BOOLEAN DEFAULT TRUE', 1],
  ["TEXT(20) DEFAULT ('d''or')", "d'or"],
  ['REAL DEFAULT NULL CHECK (h > 2)', undefined],
])('a column added as %s has that value in older rows', (definition, fallback) => {
  expect(parseColumns(`CREATE TABLE t (fid INTEGER PRIMARY KEY, h ${definition})`)[1]).toEqual({
    name: 'h',
    isRowId: false,
    fallback,
  });
});

test('only the whole transactions of a write-ahead log count', async () => {
  const [database, log] = ['gpkg', 'gpkg-wal'].map((each) =>
    readFileSync(faultPath('geopackage-wal', `trees.${each}`)),
  );
  const count = async (bytes) => (await read({ 'a.gpkg': database, 'a.gpkg-wal': bytes })).rows.length;
  expect(await count(log)).toBe(80);
  expect(await count(log.subarray(0, 32 + 4000))).toBe(50);
  expect(await count(log.with(100, log[100] ^ 1))).toBe(50);
  await expect(count(log.with(17, log[17] ^ 1))).rejects.toThrow('.gpkg-wal file is damaged');
});

test.skipIf(skipGdal).each([1, 2, 8, 28, 36, 100, 101, 103, 106, 107, 200, 204])(
  'language byte %i is read as GDAL reads it',
  async (byte) => {
    const [shp, shx, dbf] = ['shp', 'shx', 'dbf'].map((each) =>
      readFileSync(faultPath('dbf-dos-code-pages', `cp_LDID2.${each}`)),
    );
    dbf[29] = byte;
    dbf.set([0x80, 0x82, 0x84, 0x87, 0x99, 0xe9], dbf.indexOf('Pinh'));
    const files = { 'a.shp': shp, 'a.shx': shx, 'a.dbf': dbf };
    const [path] = Object.entries(files).map(([name, bytes]) => file(name, bytes));
    const [{ properties }] = JSON.parse(
      execFileSync('ogr2ogr', ['-f', 'GeoJSON', '/vsistdout/', path], { encoding: 'utf8' }),
    ).features;
    expect(recordsOf(await read(files))[0]).toEqual(properties);
  },
);
