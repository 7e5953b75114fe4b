import { expect, it } from 'vitest';
import { readTrees } from '../../support/inventories';

/** Trees 111 m apart, with the given columns. */
const read = (header, rows, options = {}) =>
  readTrees([`lat;lon;${header}`, ...rows.map((row, i) => `${i / 1000};10;${row}`)].join('\n'), options);

it.each([
  ['DBH', ['30', '45.5'], [30, 45.5]],
  ['DBH', ['0.3', '0.455'], [30, 45.5]],
  ['dbh', ['300', '455'], [30, 45.5]],
  ['dbh_mm', ['30', '1.234', '12,5'], [3, 123.4, 1.25]],
  ['DBH at 1.3 m', ['30'], [30]],
  ['Diâmetro (cm)', ['35,125', '1,500'], [35.125, 1.5]],
  ['DBHIN', ['10'], [25.4]],
  ['diameter', ['300 mm', '0,3m', '10 inches', `1'6"`], [30, 30, 25.4, 45.72]],
  ['CAP', ['314,159'], [100]],
  ['girth', ['3.14159'], [100]],
  ['dia;dap', ['03/03/2010;41'], [41]],
  ['dia;cap', ['12;314.16'], [100]],
  ['crown_diameter;clasDAP;D', ['8;40;42'], [42]],
  ['Circ;CircCorr', ['200;314.16'], [100]],
  ['diameter;circumference', ['40 cm;', ';3.1416'], [40, 100]],
])('reads %s from %j', async (header, rows, diameters) => {
  const { trees } = await read(header, rows);
  expect(trees.map(({ diameterCm }) => diameterCm)).toEqual(diameters.map((cm) => expect.closeTo(cm, 2)));
});

it.each([
  ['dia', ['03/03/2010']],
  ['dia', ['40240']],
  ['dia;mês', ['12;3']],
  ['height', ['352', '355']],
  ['altitude', ['20']],
])('takes no size from %s of %j', async (header, rows) => {
  expect((await read(header, rows)).columns).toEqual({ x: 'lon', y: 'lat' });
});

it('says what it assumed, and leaves defaults out of the mean', async () => {
  const reading = await read('dbh;altura', ['0.2;10', 'NA;12', '0;-9', 'big;'], {
    defaults: { diameterCm: 50, heightM: 7 },
  });
  expect(reading.trees.map(({ diameterCm, heightM }) => `${diameterCm} ${heightM}`)).toEqual([
    '20 10',
    '50 12',
    '50 7',
    '50 7',
  ]);
  expect(reading).toMatchObject({ meanDiameterCm: 20, diameterUnit: 'm', heightUnit: 'm' });
  expect(reading.warnings).toMatch(
    /"dbh" names no unit.* m is assumed[^]*missing: 2.*"0" in row 4[^]*50 cm: 3 of 4[^]*7 m: 2 of 4/,
  );
});

it('lets the user overrule a guess', async () => {
  const { trees } = await read('dbh_cm;size;h;tall', ['5;10;9;100'], {
    columns: { diameter: 'SIZE', height: 'tall' },
    diameterUnit: 'in',
    heightUnit: 'ft',
  });
  expect(trees).toMatchObject([{ diameterCm: 25.4, heightM: 30.48 }]);
  await expect(read('dbh', ['5'], { columns: { diameter: 'dap' } })).rejects.toThrow('no column "dap"');
});

it('joins genus and species, and keeps markup as text', async () => {
  const { trees } = await read('Genus;Species', [
    'Hevea;brasiliensis',
    'Hevea;Hevea sp.',
    ';<img onerror=x>',
  ]);
  expect(trees.map(({ species }) => species)).toEqual(['Hevea brasiliensis', 'Hevea sp.', '<img onerror=x>']);
});

it('warns of an impossible density', async () => {
  const plot = (stepM) =>
    readTrees(
      [
        'x,y,dbh',
        ...Array.from({ length: 100 }, (_, i) => `${(i % 10) * stepM},${Math.floor(i / 10) * stepM},40`),
      ].join('\n'),
      { origin: [0, 0] },
    );
  expect((await plot(0.5)).warnings).toContain('density is impossible');
  expect((await plot(5)).warnings).not.toContain('density');
});

it('takes units from a row below the header', async () => {
  expect((await readTrees('lat,lon,dbh,height\n,,(in),ft\n1,2,10,50')).trees).toMatchObject([
    { diameterCm: 25.4, heightM: 15.24 },
  ]);
});
