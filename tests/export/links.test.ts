import { expect, it } from 'vitest';
import { lossCurvesSvg } from '@/lib/charts/link';
import { sideViewSvg } from '@/lib/charts/side-view';
import { xyChart } from '@/lib/charts/xy';
import { linksCsv } from '@/lib/export/links-csv';
import { circleAround } from '@/lib/geo/frame';
import { geoJsonReport, predict } from '@/lib/index';
import { computeCoverage } from '@/lib/node/threads';
import { parseCsv } from '../support/csv';
import { explainLink, predictLinks } from '../support/engine';
import { ogrQuery, skipGdal } from '../support/gdal';
import { at, planWith, SITE, treesAt } from '../support/plans';
import { scratchFolder } from '../support/scratch';
import { onTerrain } from '../support/terrain';

const { file } = scratchFolder();
const site = [179.9999, -16.8];
const plan = planWith({
  transmitters: [
    { id: '=1+1', position: site },
    { id: 'off', position: at(-5, 5, site), hidden: true },
    { id: 'relay', position: at(-20, 0, site), fedBy: 'off', powerDbm: 0 },
  ],
  receivers: [
    { id: '</script>', position: at(25, 0, site) },
    { id: 'foot', position: site, heightM: 1 },
  ],
  trees: treesAt([[12, 0]], site),
  areas: [{ name: 'Plot', polygon: [circleAround(site, 20)] }],
  thresholdsDbm: [90, -300],
});
const [{ receivedDbm }] = predict(plan, [plan.receivers[0].position]);

it('writes a table whose names stay text and whose numbers stay numbers', () => {
  const data = parseCsv(linksCsv(plan, predictLinks(plan)));
  expect(data).toMatchObject([
    {
      name: '</script>',
      transmitter: "'=1+1",
      receivedDbm: `${+receivedDbm.toFixed(2)}`,
      latitude: '-16.8',
      status: 'passing',
    },
    { name: 'foot', heightM: '1' },
    { kind: 'relay', receivedDbm: '', status: 'failing' },
  ]);
  expect(linksCsv(planWith(), predictLinks(planWith()))).toMatch(/^\uFEFFname,kind,[\w,]+\r\n$/);
});

it.skipIf(skipGdal)('reports a network that GDAL finds valid', async () => {
  const text = geoJsonReport(plan, await computeCoverage(plan, { threads: 1 }));
  const of = (kind) =>
    JSON.parse(text)
      .features.filter(({ properties }) => properties.kind === kind)
      .map(({ properties, geometry }) => ({ ...properties, type: geometry.type }));
  expect(of('transmitter').map(({ id }) => id)).toEqual(['=1+1', 'relay']);
  expect(of('receiver')).toMatchObject([{ id: '</script>', heightM: 6, status: 'passing' }, { id: 'foot' }]);
  expect(of('coverage')).toMatchObject([{ interestFraction: 1 }, { interestFraction: 0 }]);
  expect(of('area')).toMatchObject([{ name: 'Plot', type: 'MultiPolygon' }]);
  expect(of('link')).toMatchObject([
    { type: 'MultiLineString', treesCrossed: 1 },
    { status: 'failing', marginDb: null },
  ]);
  expect(Object.values(of('link')[0].budget).reduce((a, b) => a + b)).toBeCloseTo(receivedDbm, 1);
  const judged = ogrQuery(
    file('network.geojson', text),
    "SELECT DISTINCT ST_IsValid(geometry) AS valid FROM LAYER WHERE kind IN ('link', 'receiver', 'area')",
  );
  expect(judged).toEqual([{ valid: 1 }]);
});

const size = { width: 380, height: 190 };
const chart = (points, more = {}, language = undefined) =>
  xyChart(
    {
      ...size,
      title: '"><b>',
      xLabel: '<x>',
      yLabel: 'a & b',
      series: [{ label: '</script>', points, style: 'line', colour: 'red' }],
      ...more,
    },
    language,
  );
const numbersIn = (svg) => [...svg.matchAll(/>([-\d.,]+)<\/text>/g)].map(([, text]) => text).join(' ');

it('charts with round ticks, gaps and escaped text', () => {
  const svg = chart(
    [
      [0, 0.03],
      [40, 0.1],
      [50, NaN],
      [60, 0.2],
      [103, 0.29],
    ],
    {},
    { tag: 'pt-BR', phrases: {} },
  );
  expect(numbersIn(svg)).toBe('0 20 40 60 80 100 0 0,05 0,1 0,15 0,2 0,25 0,3');
  expect([...svg.matchAll(/d="([^"]*)" fill="none" stroke="red"/g)].at(-1)[1].replace(/[^ML]/g, '')).toBe(
    'MLML',
  );
  expect(svg).not.toMatch(/<\/script|<b>|<x>|& /);
  expect(
    numbersIn(
      chart(
        [
          [0, 5],
          [1, 1],
          [1000, 2],
        ],
        { logX: true },
      ),
    ),
  ).toMatch(/^1 10 100 1000 1 /);
  for (const points of [[], [[3, 3]], [[NaN, Infinity]]]) expect(chart(points)).not.toMatch(/NaN|Infinity/);
});

it('draws a link, even one of no length or off the terrain', () => {
  const off = planWith({
    ...onTerrain(() => 5, 50, 5),
    trees: treesAt([
      [20, 0],
      [90, 0],
    ]),
    receivers: [
      { id: '</script>', position: at(200, 0) },
      { id: 'foot', position: SITE },
    ],
  });
  for (const drawn of [plan, off]) {
    for (const { id } of drawn.receivers) {
      const explained = explainLink(drawn, { kind: 'receiver', id });
      const side = sideViewSvg(explained, size);
      expect(side + lossCurvesSvg(explained, size)).not.toMatch(/NaN|Infinity|<\/script/);
      expect(side.includes('#ff4d6d')).toBe(drawn === plan && id !== 'foot');
    }
  }
});
