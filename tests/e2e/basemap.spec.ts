import { once } from 'node:events';
import { rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { orthophoto, QUARTERS, quartersTile, rasterPmtiles, vectorPmtiles } from '../support/basemaps';
import { skipGdal } from '../support/gdal';
import { startHost } from '../support/static-host';
import { expect, project, test } from './fixtures';

const MANAUS = [-60.02, -3.1];
const CREDIT = 'Survey <b>&</b> Co';

/** Opens a plan at `place` with its heatmap out of the way. */
async function openAt(app, place) {
  await app.open(project(place));
  await app.button('Layers').click();
  await app.field('Layers', 'Opacity of the signal').fill('0');
  await app.field('Layers', 'Threshold lines').uncheck();
}

async function chooseFile(app, name, content?) {
  await app.page.getByRole('combobox', { name: 'Basemap' }).selectOption('file');
  await app.choose(() => app.button('Choose a basemap file').click(), name, content);
}

/** The colours diagonally around the mast, in the order of QUARTERS. A pixel is about 0.3 m. */
async function around(app, pixels = 24) {
  const [[x, y], colourAt] = [await app.mast(), await app.pixels()];
  return [-pixels, pixels].flatMap((down) =>
    [-pixels, pixels].map((across) => colourAt(x + across, y + down)),
  );
}

const apart = (colours, expected) =>
  Math.max(...colours.flat().map((value, i) => Math.abs(value - expected.flat()[i])));
const expectQuarters = (app) => expect.poll(async () => apart(await around(app), QUARTERS)).toBeLessThan(12);

test.describe('with no network', () => {
  test.use({ serviceWorkers: 'allow' });
  test('a raster PMTiles file is drawn in place, credited as text, kept and removed', async ({
    app,
    page,
  }, info) => {
    const host = await startHost('/');
    await app.start(host.url);
    await expect(page.getByText('works with no network')).toBeVisible({ timeout: 60_000 }).finally(host.stop);
    await openAt(app, MANAUS);
    const plain = await around(app);
    const path = info.outputPath('plot.pmtiles');
    writeFileSync(
      path,
      rasterPmtiles(
        MANAUS,
        '<a href="x">Synthetic</a> &lt;i&gt; <a href="https://example.org/terms">terms</a>',
      ),
    );
    await chooseFile(app, path);
    await expectQuarters(app);
    rmSync(path);
    await app.reload();
    await expectQuarters(app);
    await expect(app.map).toContainText('Synthetic <i> terms');
    await expect(app.map.getByRole('link')).toHaveText(['terms']);
    await expect(app.map.getByRole('link')).toHaveAttribute('href', 'https://example.org/terms');
    await app.button('Layers').click();
    await app.button('Remove the basemap').click();
    await expect.poll(() => around(app)).toEqual(plain);
  });
});

test.describe('files made by GDAL', () => {
  test.skip(skipGdal, 'needs GDAL');

  test('a vector PMTiles file shows its water in blue', async ({ app }, info) => {
    await openAt(app, MANAUS);
    const plain = await around(app);
    await app.openFile('lake.pmtiles', vectorPmtiles(MANAUS, info.outputPath()));
    await expect
      .poll(async () => (await around(app)).map(([red, , blue]) => blue > red + 25))
      .toEqual([false, true, false, false]);
    expect((await around(app))[2]).toEqual(plain[2]);
  });

  test('orthophotos lie in place whatever their system and encoding, and are kept', async ({
    app,
    page,
  }, info) => {
    test.slow();
    const rgb = '-b 1 -b 2 -b 3';
    for (const [i, [place, crs, options]] of [
      [MANAUS, 'EPSG:31980', '-co COMPRESS=LZW -co PREDICTOR=2'],
      // Grid north is some 64° from true north here, so the picture has empty corners.
      [[19, 70], 'EPSG:3413', `${rgb} -mask 4 -of COG -co COMPRESS=JPEG`],
      [[179.9999, -17], 'EPSG:32760', `${rgb} -ot UInt16 -scale 0 255 0 4000 -co INTERLEAVE=BAND`],
      [MANAUS, 'EPSG:4326', `${rgb} -co ENDIANNESS=BIG`],
    ].entries()) {
      await openAt(app, place);
      await chooseFile(app, `${i}.tif`, orthophoto(place, info.outputPath(), crs, options));
      await expect(page.getByText(`${i}.tif is now the basemap.`)).toBeVisible();
      // The brightest value of a 16-bit picture is shown as white.
      const expected = QUARTERS.map((colour) => colour.map((value) => value * (i === 2 ? 255 / 220 : 1)));
      await expect.poll(async () => apart(await around(app), expected), crs).toBeLessThan(12);
      if (i !== 1) continue;
      const [[x, y], colourAt] = [await app.mast(), await app.pixels()];
      const darkest = Math.min(
        ...Array.from({ length: 20 }, (_, step) => Math.max(...colourAt(x - 100 - 10 * step, y - 80))),
      );
      expect(darkest, 'masked corners are not black').toBeGreaterThan(60);
    }
    await app.reload();
    await expectQuarters(app);
  });

  test('a bad file is refused by name, and the basemap before stays', async ({ app }, info) => {
    await openAt(app, MANAUS);
    const good = rasterPmtiles(MANAUS);
    const photo = (options) => orthophoto(MANAUS, info.outputPath(), 'EPSG:31980', options);
    await chooseFile(app, 'good.pmtiles', good);
    await expectQuarters(app);
    for (const [name, content, problem] of [
      ['empty.pmtiles', '', 'This is neither'],
      ['cut.pmtiles', good.subarray(0, -100), 'This PMTiles file is cut short'],
      ['scrambled.pmtiles', Buffer.from(good).fill(7, 130, 150), 'This PMTiles file is cut short'],
      ['brotli.pmtiles', Buffer.from(good).fill(3, 98, 99), 'Its tiles use a compression'],
      ['cut.tif', photo('').subarray(0, 50_000), 'This TIFF is cut short'],
      ['heights.tif', photo('-b 1 -ot Float32'), 'It holds measurements'],
      ['degrees.tif', photo('-a_srs EPSG:4326'), 'Its coordinate system is missing'],
    ]) {
      await chooseFile(app, name, content);
      await expect(app.fault).toContainText(`${name}: ${problem}`);
      await app.fault.getByRole('button', { name: 'Dismiss' }).click();
    }
    await app.reload();
    await expectQuarters(app);
  });
});

test.describe('a tile URL', () => {
  test.use({ expectedErrors: /Failed to load resource|CORS/ });
  const referrers = new Set();
  const server = createServer(({ url, headers }, response) => {
    referrers.add(headers.referer);
    const [, kind, ...tile] = url.split('/');
    const [z, x, y] = tile.map(Number);
    response.writeHead(
      { locked: 403, empty: 404 }[kind] ?? 200,
      kind === 'private' ? {} : { 'Access-Control-Allow-Origin': '*' },
    );
    response.end(
      kind === 'page' ? '<p>Sign in' : quartersTile(MANAUS, z, x, kind === 'tms' ? 2 ** z - 1 - y : y),
    );
  });
  test.beforeAll(() => once(server.listen(0, '127.0.0.1'), 'listening'));
  test.afterAll(() => server.close().closeAllConnections());

  test('is checked, drawn, credited as text and remembered', async ({ app, page }) => {
    const host = `http://127.0.0.1:${server.address().port}`;
    // Providers require a Referer, which some hosts tell browsers to drop.
    const site = await startHost('/', 'no-store', { 'Referrer-Policy': 'no-referrer' });
    await app.start(site.url);
    await openAt(app, MANAUS);
    await app.page.getByRole('combobox', { name: 'Basemap' }).selectOption('address');
    for (const [address, problem] of [
      ['tiles/{z}/{x}/{y}', 'starts with https://'],
      [`${host}/xyz/3/4/5`, 'must hold {z}, {x}, {y}'],
      [`${host}/xyz/{z}/{x}/{y}?key={key}`, 'Replace {key}'],
      [`${host}/locked/{z}/{x}/{y}`, 'error 403'],
      [`${host}/page/{z}/{x}/{y}`, 'not a picture'],
    ]) {
      await app.type('Basemap', 'Tile URL', address);
      await expect(app.section('Basemap').getByRole('alert')).toContainText(problem);
    }
    await app.type('Basemap', 'Tile URL', `${host}/private/{z}/{x}/{y}`);
    await expect(app.section('Basemap').getByRole('alert')).toContainText('CORS');
    await app.type('Basemap', 'Tile URL', `${host}/tms/{z}/{x}/{-y}`);
    await expectQuarters(app);
    await app.type('Basemap', 'Tile URL', `${host}/empty/{z}/{x}/{y}`);
    await expect(page.getByText('no tiles for this place')).toBeVisible();
    await app.type('Basemap', 'Tile URL', `${host}/xyz/{z}/{x}/{y}`);
    await app.type('Basemap', 'Attribution', CREDIT);
    await expectQuarters(app);
    await app.reload();
    await expectQuarters(app);
    await expect(app.map).toContainText(CREDIT);
    expect([...referrers]).toEqual([site.url]);
    site.stop();
  });
});
