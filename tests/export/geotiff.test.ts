import geodesic from 'geographiclib-geodesic';
import { describe, expect, it } from 'vitest';
import type { Plan } from '@/lib/plan/plan';
import { predict } from '../support/engine';
import { skipGdal } from '../support/gdal';
import { at, planWith, scatter, SITE, treesAt } from '../support/plans';
import { onTerrain } from '../support/terrain';
import { exporter, pixelsOf, PLACES, rasterInfo } from './support';

const exported = exporter();

/** Holds every pixel against `predict` at the place where GDAL puts its centre. */
async function expectPixelsToMatchPoints(plan: Plan, toleranceDb = 1e-4) {
  const path = await exported('.tif', plan);
  const pixels = pixelsOf(path);
  const points = predict(
    plan,
    pixels.map(({ position }) => position),
  );
  const wrong = pixels.filter(({ position: [x, y], dbm, trees }, i) => {
    const nearestM = Math.min(
      ...plan.transmitters.map(
        ({ position }) => geodesic.Geodesic.WGS84.Inverse(y, x, position[1], position[0]).s12!,
      ),
    );
    // The rim is drawn in the plan's flat frame, which is stretched by 2 in 10,000 at 200 km from its origin.
    if (Math.abs(nearestM / plan.grid.radiusM - 1) < 2e-4) return false;
    if (nearestM > plan.grid.radiusM || points[i].noElevation) return dbm !== -9999 || trees !== -9999;
    return !(Math.abs(dbm - points[i].receivedDbm) <= toleranceDb) || trees !== points[i].treesCrossed;
  });
  expect(wrong).toEqual([]);
  return { path, mapped: pixels.filter(({ dbm }) => dbm !== -9999) };
}

describe.skipIf(skipGdal)('a GeoTIFF', () => {
  it.each(PLACES)('equals predict at every pixel at %s', async (_name, site, epsg) => {
    const plan = planWith({
      transmitters: [{ position: site }],
      trees: treesAt(scatter(150, 60), site),
      grid: { radiusM: 60, cellM: 2 },
    });
    const { path, mapped } = await expectPixelsToMatchPoints(plan);
    expect(mapped.length / (Math.PI * 30 ** 2)).toBeCloseTo(1, 1);
    expect(mapped.filter(({ trees }) => trees > 0).length).toBeGreaterThan(500);
    const { bands, metadata, coordinateSystem } = rasterInfo(path);
    expect(coordinateSystem.wkt).toMatch(new RegExp(`ID\\["EPSG",${epsg}\\]\\]$`));
    expect(metadata.IMAGE_STRUCTURE.COMPRESSION).toBe('DEFLATE');
    expect(bands).toMatchObject([
      { type: 'Float32', noDataValue: -9999, description: 'receivedDbm', unit: 'dBm' },
      { type: 'Float32', noDataValue: -9999, description: 'treesCrossed' },
    ]);
  });

  it('holds the strongest transmitter, also beyond its own radius', async () => {
    const transmitters = [
      { id: 'weak', position: SITE, powerDbm: 0 },
      { id: 'strong', position: at(90, 40), powerDbm: 30 },
    ];
    await expectPixelsToMatchPoints(planWith({ transmitters, trees: treesAt(scatter(200, 100)) }));
  });

  it('stays exact over 300 km, and over several strips', { tags: 'long' }, async () => {
    const transmitters = [0, 200_000].map((m) => ({ position: at(m, m / 4, [23.9, 70]) }));
    const plan = planWith({ transmitters, grid: { radiusM: 50_000, cellM: 800 } });
    const { mapped } = await expectPixelsToMatchPoints(plan);
    expect(mapped.length).toBeGreaterThan(24_000);
  });

  it('has no data where elevation is missing', async () => {
    const plan = planWith(onTerrain((x, y) => (x > 15 ? NaN : y / 5), 40, 2));
    const { mapped } = await expectPixelsToMatchPoints(plan);
    expect(mapped.length).toBeGreaterThan(400);
    expect(mapped.length).toBeLessThan(620);
  });

  it('is within the map tolerance for fresnel', async () => {
    const plan = planWith({
      model: { id: 'fresnel' },
      transmitters: [{ position: SITE, heightM: 1.5 }],
      receiver: { heightM: 1.5 },
      trees: treesAt(scatter(2000, 100)),
      grid: { radiusM: 100, cellM: 2 },
    });
    await expectPixelsToMatchPoints(plan, 0.15);
  });
});

it('refuses a long, thin map that the polar grid would turn across its corners', async () => {
  const transmitters = [0, 100_000].map((m) => ({ position: at(0, -m, [45, 84.5]) }));
  const plan = planWith({ transmitters, grid: { radiusM: 100, cellM: 2 } });
  await expect(exported('.tif', plan)).rejects.toThrow(
    /UPS North.* over the limit of 50,000,000. Use larger cells/,
  );
});
