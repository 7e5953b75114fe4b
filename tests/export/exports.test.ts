import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import geodesic from 'geographiclib-geodesic';
import { describe, expect, it } from 'vitest';
import type { Position } from '@/lib/geo/frame';
import { PORTUGUESE } from '@/lib/text/pt-br';
import { TERRARIUM } from '@/lib/world/terrain/terrarium';
import { predict } from '../support/engine';
import { skipGdal } from '../support/gdal';
import { at, planWith, SITE, treesAt } from '../support/plans';
import { onTerrain } from '../support/terrain';
import { bandsAt, csvRows, exporter, featuresOf, overlaysApart, PLACES, rasterInfo } from './support';

const exported = exporter();
const { WGS84 } = geodesic.Geodesic;

function from([longitude, latitude]: Position, bearingDeg: number, distanceM: number): Position {
  const { lon2, lat2 } = WGS84.Direct(latitude, longitude, bearingDeg, distanceM);
  return [lon2!, lat2!];
}

/** Viridis at 1 and at 0.8, which stand for no trees and for one. */
const CLEAR = [253, 231, 37, 255];
const BEHIND_ONE = [122, 209, 81, 255];

describe.skipIf(skipGdal).each(PLACES)('at %s', (_name, site) => {
  const camp = from(site, 90, 80);
  const plan = planWith({
    transmitters: [{ id: 'mast', position: site }],
    receivers: [{ id: 'camp', position: camp }],
    trees: [{ position: from(site, 90, 50), diameterCm: 200, heightM: 25 }],
    grid: { radiusM: 100, cellM: 1 },
  });
  // 80 m east is in the shadow. A turn of 4°, the other three quarters, and this side of the tree are not.
  const lit = [...[86, 94, 0, 180, 270].map((bearing) => from(site, bearing, 80)), from(site, 90, 47)];
  const shaded = [camp, from(site, 90, 53)];

  it('a tree 50 m east casts its shadow east in the GeoTIFF', async () => {
    const path = await exported('.tif', plan);
    expect(bandsAt(path, 2, [...shaded, ...lit]).map(([, trees]) => trees)).toEqual([1, 1, 0, 0, 0, 0, 0, 0]);
  });

  it.each(['.png', '.kmz'] as const)('and in the %s', async (extension) => {
    const path = await exported(extension, plan, { view: 'trees' });
    const cut = extension === '.kmz' && Math.abs(site[0]) > 179;
    const pictures = cut ? overlaysApart(path) : [path];
    if (cut) {
      const [west, east] = pictures.map((picture) => rasterInfo(picture).cornerCoordinates);
      expect([pictures.length, west.upperRight[0], east.upperLeft[0]]).toEqual([2, 180, -180]);
    }
    const coloursAt = (places: Position[]) =>
      cut
        ? places.flatMap((place) => bandsAt(pictures[place[0] > 0 ? 0 : 1], 4, [place]))
        : bandsAt(path, 4, places);
    const clear = [...lit, from(site, 45, 97)];
    expect(coloursAt([...clear, ...shaded])).toEqual([
      ...clear.map(() => CLEAR),
      // The palette follows viridis in straight lines, to within 5 of 255.
      ...shaded.map(() => BEHIND_ONE.map((part) => expect.closeTo(part, -1))),
    ]);
    // The polar grids are turned, so only some diagonals lead to a corner.
    const beyond = coloursAt([20, 45, 70].map((bearing) => from(site, bearing, 103))).map(
      (colour) => colour[3],
    );
    expect(new Set(beyond)).toEqual(new Set([0]));
  });

  it('and in the CSV, whose rows equal predict', async () => {
    const rows = csvRows(await exported('.csv', plan));
    expect(rows.length / (Math.PI * 100 ** 2)).toBeCloseTo(1, 2);
    const behind = rows.filter(({ treesCrossed }) => treesCrossed === '1');
    expect(behind.length).toBeGreaterThan(100);
    const positions = behind.map(({ longitude, latitude }): Position => [+longitude, +latitude]);
    for (const [x, y] of positions) {
      const { azi1, s12 } = WGS84.Inverse(site[1], site[0], y, x);
      expect(Math.abs(azi1! - 90)).toBeLessThan(2);
      expect(s12).toBeGreaterThan(49.9);
    }
    const errorsDb = predict(plan, positions).map(({ receivedDbm }, i) =>
      Math.abs(receivedDbm - +behind[i].receivedDbm),
    );
    expect(Math.max(...errorsDb)).toBeLessThan(0.02);
  });

  it.each([
    ['.gpx', 'waypoints'],
    ['.kmz', 'Sites'],
  ] as const)('the %s has the sites in place', async (extension, layer) => {
    const features = featuresOf(await exported(extension, plan), layer);
    expect(features.map(({ geometry }) => geometry.coordinates.slice(0, 2))).toEqual(
      [site, camp].map((position) => position.map((degrees) => expect.closeTo(degrees, 6))),
    );
  });
});

describe('names', () => {
  const names = ['=1+1', '</script>', 'a & b', '"São", ]]> João'];
  const plan = planWith({
    name: names.join(' '),
    transmitters: names.map((id, i) => ({ id, position: at(70 * i, 0) })),
    receivers: names.map((id, i) => ({ id: `${id}!`, position: at(70 * i, 10) })),
  });
  const all = [...names, ...names.map((id) => `${id}!`)];

  it.skipIf(skipGdal)('stay text in GPX, KMZ and GeoJSON', async () => {
    const waypoints = featuresOf(await exported('.gpx', plan), 'waypoints');
    expect(waypoints.map(({ properties }) => properties.name)).toEqual(all);
    const placemarks = featuresOf(await exported('.kmz', plan, { view: 'server' }), 'Sites');
    expect(placemarks.map(({ properties }) => properties.Name)).toEqual(all);
    const { features } = JSON.parse(readFileSync(await exported('.geojson', plan), 'utf8'));
    expect(features.map(({ properties }) => properties.id)).toEqual(expect.arrayContaining(all));
  });

  it("stay text in the KMZ's legend, which is HTML inside XML", async () => {
    const files = unzipSync(readFileSync(await exported('.kmz', plan, { view: 'server' })));
    const html = /<description>(.*?)<\/description>/
      .exec(strFromU8(files['doc.kml']))![1]
      .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
    expect(html).toContain('<td>&#60;/script&#62;</td>');
    expect(html).toContain('<td>a &#38; b</td>');
  });

  it('stay text in the CSV', async () => {
    const rows = csvRows(await exported('.csv', plan));
    expect(new Set(rows.map(({ transmitter }) => transmitter))).toEqual(
      new Set(["'=1+1", ...names.slice(1)]),
    );
  });
});

it.each(['.geojson', '.tif', '.kmz', '.png', '.csv', '.gpx'] as const)(
  '%s is the same in any language',
  async (extension) => {
    const plan = planWith({ trees: treesAt([[10, 0]]), receivers: [{ position: at(20, 0), heightM: 1.5 }] });
    const paths = [
      await exported(extension, plan),
      await exported(extension, plan, { language: PORTUGUESE }),
    ];
    expect(readFileSync(paths[1]).equals(readFileSync(paths[0]))).toBe(true);
  },
);

describe('terrain from the public tiles', () => {
  const { terrain } = onTerrain(() => 0, 40, 2);
  const plan = planWith({
    ground: 'terrain',
    terrain: { ...terrain, name: TERRARIUM.name, credit: TERRARIUM.credit },
  });
  const notices = /courtesy of the U.S. Geological Survey.*Austria: © offene Daten Österreichs.*© Kartverket/;

  it('is credited in the reports and the KMZ, while it counts', async () => {
    for (const extension of ['.html', '.geojson'] as const)
      expect(readFileSync(await exported(extension, plan), 'utf8')).toMatch(notices);
    expect(strFromU8(unzipSync(readFileSync(await exported('.kmz', plan)))['doc.kml'])).toMatch(notices);
    expect(readFileSync(await exported('.html', { ...plan, ground: 'flat' }), 'utf8')).not.toMatch(notices);
  });

  it.skipIf(skipGdal)('and in the rasters, in ASCII where TIFF wants it', async () => {
    expect(rasterInfo(await exported('.png', plan)).metadata[''].Copyright).toMatch(notices);
    expect(rasterInfo(await exported('.tif', plan)).metadata[''].TIFFTAG_COPYRIGHT).toContain(
      'Austria: (c) offene Daten Osterreichs - Digitales',
    );
  });
});

it('leaves a CSV cell without elevation blank', async () => {
  const rows = csvRows(await exported('.csv', planWith(onTerrain((x) => (x > 15 ? NaN : 0), 40, 2))));
  const blank = rows.filter(({ receivedDbm }) => receivedDbm === '');
  expect(blank.length).toBeGreaterThan(100);
  expect(Math.min(...blank.map(({ longitude }) => +longitude))).toBeGreaterThan(at(12, 0)[0]);
});

it('refuses a CSV too large to hold, before computing', async () => {
  const plan = planWith({ grid: { radiusM: 2400, cellM: 1 } });
  const onProgress = () => expect.unreachable();
  await expect(exported('.csv', plan, { onProgress })).rejects.toThrow(
    'limit of 5,000,000. Export a GeoTIFF',
  );
});

it('refuses to export nothing', async () => {
  const plan = planWith({ transmitters: [{ position: SITE, hidden: true }] });
  await expect(exported('.kmz', plan)).rejects.toThrow('Every transmitter is hidden');
  await expect(exported('.gpx', plan)).rejects.toThrow('no transmitter on show and no receiver');
});

it('stops a GeoTIFF when asked', async () => {
  const job = new AbortController();
  const options = { signal: job.signal, onProgress: () => job.abort(new Error('Stopped')) };
  await expect(exported('.tif', planWith(), options)).rejects.toThrow('Stopped');
});
