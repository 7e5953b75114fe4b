import { sharedData, skipShared } from '../support/shared';
import { expect, project, QUICK, test } from './fixtures';

test.use({ drawn: false });

test(
  'a dropped table asks for its coordinate system, lists bad rows, keeps text as text and is one undo step',
  QUICK,
  async ({ app, page }) => {
    await app.start();
    const species = '<img onerror=alert(1) src=x>';
    const csv = `Leste;Norte;DAP (cm);Espécie\n174300;9659100;40,5;${species}\n174310;nada;20;b\n174320;9659120;19,5;c\n`;
    const dataTransfer = await page.evaluateHandle((text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], 'censo.csv'));
      return transfer;
    }, csv);
    await app.map.dispatchEvent('drop', { dataTransfer });
    const dialog = page.getByRole('dialog');
    await expect(dialog).toContainText('One question first');
    await expect(app.button('Import')).toBeDisabled();
    await app.type('Place', 'Coordinate system', '32721');
    await expect(dialog).toContainText('2 trees, mean diameter 30 cm');
    await expect(dialog).toContainText('Row 3:');
    await expect(dialog.getByRole('cell', { name: species })).toBeVisible();
    await dialog.getByLabel('Trunk unit').selectOption('in');
    await expect(dialog).toContainText('76.2 cm');
    await app.accept();
    expect(await app.treeCount()).toBe(422);
    await expect(page.locator('img')).toHaveCount(0);
    await app.button('Hide censo').click();
    expect(await app.treeCount()).toBe(420);
    for (let i = 0; i < 2; i++) await app.button('Undo').click();
    await expect(app.button('Undo')).toBeDisabled();
    expect((await app.plan()).layers).toEqual([]);
  },
);

test('a wrong file is refused and changes nothing', async ({ app, page }) => {
  await app.start();
  await app.openFile('paper.csv', '%PDF-1.7');
  await expect(page.getByRole('dialog').getByRole('alert')).toContainText(
    'type PDF, not a table or a map layer. Choose CSV, xlsx, GeoJSON, a shapefile,',
  );
  await app.button('Cancel').click();
  await expect(app.button('Undo')).toBeDisabled();
});

test('a stand is drawn, reshaped, holed and cut by a track', async ({ app, page }) => {
  await app.open(project([10, 45]));
  const [x, y] = await app.mast();
  const click = async (...corners) => {
    for (const [dx, dy] of corners) await page.mouse.click(x + dx, y + dy);
  };
  const sideM = (await app.readAt(x + 240, y)).distanceM;
  await app.tab('Land');
  await app.button('Draw a stand').click();
  await click([-280, -120], [-40, -120], [-40, 120], [-280, 120], [-280, -120]);
  await app.type('Stand 1', 'Density', '2000');
  const whole = await app.treeCount();
  expect(whole / (0.2 * sideM ** 2)).toBeCloseTo(1, 1);
  await app.drag(await app.centreOf(/^Corner 1/), [x - 160, y]);
  expect((await app.treeCount()) / whole).toBeCloseTo(0.5, 1);
  await app.button('Undo').click();
  await app.section('Trees and stands').getByRole('button', { name: 'Stand 1' }).click();
  await app.button('Cut a hole').click();
  await click([-260, -100], [-140, -100], [-140, 20], [-260, 20]);
  await app.button('Finish').click();
  const holed = await app.treeCount();
  expect(holed / whole).toBeCloseTo(0.75, 1);
  await app.button('Cut a track').click();
  await click([-300, 70], [-20, 70], [-20, 70]);
  await app.type('Track 1', 'Width', String(sideM / 4));
  expect((holed - (await app.treeCount())) / whole).toBeCloseTo(0.25, 1);
  expect(await app.plan()).toMatchObject({ trees: [], stands: [{ stemsPerHa: 2000 }] });

  const ring = [
    [10, 45],
    [10.001, 45],
    [10.001, 45.001],
    [10, 45],
  ];
  await app.openFile('wood.geojson', JSON.stringify({ type: 'Polygon', coordinates: [ring] }));
  await expect(app.field('In the plan', 'Kind of forest')).toHaveValue('broadleaf');
});

test.describe('real files', () => {
  test.skip(skipShared, 'The shared data is absent.');

  test('51,253 stems import, pan, recompute and survive a reload', async ({ app, page }) => {
    await app.start();
    await app.openFile(sharedData('trees', 'scbi', 'scbi_2018_alive_utm17n.derived.csv'));
    await app.type('Place', 'Coordinate system', 'EPSG:26917');
    await expect(page.getByRole('dialog')).toContainText('51,253 trees');
    await app.accept();
    const [x, y] = await app.mast();
    await app.drag([x, y], [x + 40, y + 40]);
    await app.drag([x - 100, y], [x - 60, y]);
    await app.reload();
    await app.tab('Land');
    expect(await app.treeCount()).toBe(51_253);
  });

  test('a raster, a GeoPackage, a shapefile, a workbook and a GPX file are read in the browser', async ({
    app,
    page,
  }) => {
    await app.open(project([10, 45]));
    for (const [folder, file, words] of [
      ['canopy/chablais', 'chm_chablais3.converted.tif', /beneath it are missed/],
      ['trees/marburg-geopackage', 'trees.gpkg', '1078 trees'],
      ['trees/rondonia-shapefile', 'shapes.zip', '20,108 trees'],
      ['trees/rondonia-table', 'Censo_UPA04.xlsx', 'One question first'],
      ['trees/gpx', 'basecamp.gpx', '2 trees'],
    ]) {
      await app.openFile(sharedData(folder, file));
      await expect(page.getByRole('dialog'), file).toContainText(words);
      await app.button('Cancel').click();
    }
  });
});

test('trees far above the canopy height bring a warning, and one press raises it', async ({ app }) => {
  const trees = Array.from({ length: 30 }, (_, i) => ({
    position: [10.0002, 45 + i / 100_000],
    heightM: 42,
  }));
  await app.open(project([10, 45], { trees }));
  expect((await app.exported('HTML report')).text).toContain('reach 42 m, but the canopy height is 25 m');
  await app.tab('Land');
  await app.button('Raise the canopy to 42 m').click();
  await expect(app.field('Trees and stands', 'Canopy height')).toHaveValue('42');
  await expect(app.page.getByText('weaker than predicted')).toHaveCount(0);
});

test('plots and units are asked about, and the answers are used', async ({ app, page }) => {
  await app.open(project([-76, 40]));
  await app.openFile(
    'plots.csv',
    'plot,x,y,dbh\nNorth,3,4,12\nNorth,25,28,20\nRiver,5,6,14\nRiver,21,23,16\nRiver,9,9,30\n',
  );
  await app.type('Place', 'Origin, if x and y are metres in a plot', '40, -76');
  await expect(page.getByRole('dialog')).toContainText('"plot" names 2 plots');
  await expect(app.button('Import')).toBeDisabled();
  await page.getByLabel('Plot', { exact: true }).selectOption('River');
  await app.button('Trunks in inches').click();
  await expect(page.getByRole('dialog')).toContainText('3 trees, mean diameter 50.8 cm');
});
