import geodesic from 'geographiclib-geodesic';
import { describe, expect, it } from 'vitest';
import { exampleProject, geoJsonReport, parseProject, predict, serializeProject } from '@/lib';
import { eachTree } from '@/lib/forest/tree-set';
import { computeCoverage } from '@/lib/node/threads';
import { smallProject } from '../support/cli';
import { ogrCoverage, ogrQuery, skipGdal } from '../support/gdal';
import { scratchFolder } from '../support/scratch';

const { file } = scratchFolder();

function toward([longitude, latitude], bearingDeg, metres) {
  const { lon2, lat2 } = geodesic.Geodesic.WGS84.Direct(latitude, longitude, bearingDeg, metres);
  return [lon2, lat2];
}
/** Clockwise, against the rule, as users may draw it. */
const squareAround = (site, reachM) => [
  [45, 135, 225, 315, 45].map((bearing) => toward(site, bearing, reachM)),
];
const planAt = (position, changes) =>
  parseProject(smallProject({ transmitters: [{ position }], ...changes }));
const reportOf = async (plan) => geoJsonReport(plan, await computeCoverage(plan, { threads: 1 }));
const ofKind = (text, kind) => JSON.parse(text).features.filter(({ properties }) => properties.kind === kind);

function expectSound(path, site, count) {
  const judged = ogrCoverage(path, site);
  expect(judged).toMatchObject(Array(count).fill({ validity: 'Valid Geometry', rightHand: 1 }));
  for (const { drawnM2, areaM2 } of judged) expect(Math.abs(drawnM2 / areaM2 - 1)).toBeLessThan(0.02);
}

describe.skipIf(skipGdal)('as GDAL reads it', () => {
  it.each([
    ['on the equator', [-59.93, 0]],
    ['at 70° N', [25.04, 70]],
    ['across Greenwich', [-0.0003, 51.5]],
    ['across the antimeridian from the west', [179.9997, -16.8]],
    ['across the antimeridian from the east', [-179.9997, 66]],
  ])('is valid and in its place %s', async (_, site) => {
    const grid = { radiusM: 120, cellM: 0.5 };
    const [{ receivedDbm: openDbm }] = predict(planAt(site, {}), [toward(site, 0, 110)]);
    const trees = [{ position: toward(site, 90, 50), diameterCm: 100 }];
    const path = file(
      'site.geojson',
      await reportOf(planAt(site, { grid, trees, thresholdsDbm: [openDbm, -300] })),
    );
    expectSound(path, site, 2);
    const probes = {
      north: [0, 108],
      pastNorth: [0, 112],
      west: [270, 100],
      south: [180, 100],
      beforeTree: [90, 45],
      behindTree: [90, 100],
    };
    const holds = Object.entries(probes).map(
      ([name, [bearing, metres]]) =>
        `ST_Contains(geometry, MakePoint(${toward(site, bearing, metres)})) AS ${name}`,
    );
    const [weak, strong] = ogrQuery(path, `SELECT areaM2, ${holds} FROM LAYER WHERE kind = 'coverage'`);
    expect(strong).toMatchObject({ north: 1, pastNorth: 0, west: 1, south: 1, beforeTree: 1, behindTree: 0 });
    expect(weak.areaM2 / (Math.PI * 120 ** 2)).toBeCloseTo(1, 2);
  });

  it('cuts a stand and its striped map at the antimeridian', async () => {
    const site = [179.9995, -16.8];
    const stands = [{ polygon: squareAround(site, 200), stemsPerHa: 300 }];
    const text = await reportOf(
      planAt(site, { stands, grid: { radiusM: 150, cellM: 1 }, thresholdsDbm: [-35, -45, -55] }),
    );
    const path = file('stand.geojson', text);
    expectSound(path, site, 3);
    const [stand] = ogrQuery(
      path,
      `SELECT ST_IsValid(geometry) AS valid, ST_IsPolygonCCW(geometry) AS rightHand, ST_NumGeometries(geometry) AS parts, ST_MinX(geometry) AS west, ST_MaxX(geometry) AS east FROM LAYER WHERE kind = 'stand'`,
    );
    expect(stand).toEqual({ valid: 1, rightHand: 1, parts: 2, west: -180, east: 180 });
    expect(JSON.stringify(JSON.parse(text).features.map(({ geometry }) => geometry))).not.toMatch(/\.\d{8}/);
  });

  it('is valid for the grove', async () => {
    const plan = exampleProject();
    expectSound(file('grove.geojson', await reportOf(plan)), plan.transmitters[0].position, 3);
  });
});

it('holds its features, weakest coverage first, and opens again as the plan', async () => {
  const plan = planAt([10.123456789, 50], {
    name: 'Açaí "plot" </script>',
    trees: [{ position: [10.1236, 50], diameterCm: 41, species: 'Bertholletia excelsa' }],
    stands: [{ name: 'North', polygon: squareAround([10.1234, 50], 30), stemsPerHa: 50, seed: 7 }],
    thresholdsDbm: [90, -300],
  });
  const text = await reportOf(plan);
  const { features, understory } = JSON.parse(text);
  expect(features).toMatchObject([
    { properties: { kind: 'coverage', thresholdDbm: -300, fraction: 1, smoothed: false, resolutionM: 1 } },
    {
      properties: { kind: 'coverage', thresholdDbm: 90, areaM2: 0, fill: '#fde725' },
      geometry: { coordinates: [] },
    },
    { properties: { kind: 'stand', name: 'North', stemsPerHa: 50 }, geometry: { type: 'Polygon' } },
    { properties: { kind: 'tree', diameterCm: 41, species: 'Bertholletia excelsa' } },
    { properties: { kind: 'station', id: 'T1', mastM: 6, antennas: ['T1'] } },
    {
      properties: { kind: 'transmitter', id: 'T1', powerDbm: 30, frequencyMHz: 169.87 },
      geometry: { coordinates: [10.1234568, 50] },
    },
  ]);
  expect(understory.statistics.cells).toBe(features[0].properties.areaM2);
  expect(serializeProject(parseProject(text))).toBe(serializeProject(plan));
});

it('leaves very many trees out of the features, and still restores each exactly', async () => {
  const trees = Array.from({ length: 10_001 }, (_, i) => ({
    position: [Math.sin(i) / 99, Math.cos(3 * i) / 99],
    diameterCm: 10 + i / 700,
    heightM: 20,
  }));
  const text = await reportOf(planAt([0, 0], { trees }));
  expect(ofKind(text, 'tree')).toEqual([]);
  expect([...eachTree(parseProject(text).trees)]).toEqual(trees);
});
