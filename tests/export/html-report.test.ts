import { decode } from 'fast-png';
import geodesic from 'geographiclib-geodesic';
import { SaxesParser } from 'saxes';
import { describe, expect, it } from 'vitest';
import { CoverageEngine } from '@/lib/coverage/engine';
import { htmlReport } from '@/lib/export/report/report';
import { resolvePlan } from '@/lib/land/resolve';
import { ENGLISH } from '@/lib/text/message';
import { PORTUGUESE } from '@/lib/text/pt-br';
import { at, planWith, scatter, SITE, treesAt } from '../support/plans';
import { onTerrain } from '../support/terrain';

const everyElement = (element) => [element, ...element.children.flatMap(everyElement)];
const textOf = (element) =>
  everyElement(element)
    .map(({ text }) => text.replaceAll('\u00a0', ' '))
    .filter(Boolean)
    .join('|');
const ofClass = (root, name) =>
  everyElement(root).filter(({ attributes }) => attributes.class?.split(' ').includes(name));
const named = (root, name) => everyElement(root).filter((element) => element.name === name);

/** The body is read by a strict XML parser, so one stray `<` or `&` fails. */
async function reportOf(settings, language = ENGLISH) {
  const plan = planWith(settings);
  const html = await htmlReport(resolvePlan(plan), await new CoverageEngine().compute(resolvePlan(plan)), {
    language,
    date: new Date(2025, 2, 9),
  });
  const open = [{ children: [], text: '' }];
  const parser = new SaxesParser();
  parser.on('opentag', ({ name, attributes }) => {
    const element = { name, attributes, children: [], text: '' };
    open.at(-1).children.push(element);
    open.push(element);
  });
  parser.on('text', (text) => (open.at(-1).text += text));
  parser.on('closetag', () => open.pop());
  parser.write(html.slice(html.indexOf('<body>'), -'</html>\n'.length)).close();
  const [body] = open[0].children;
  return { html, body, text: textOf(body) };
}

function toward([longitude, latitude], bearingDeg, metres) {
  const { lon2, lat2 } = geodesic.Geodesic.WGS84.Direct(latitude, longitude, bearingDeg, metres);
  return [lon2, lat2];
}

const square = (halfM) => [
  [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
    [-1, -1],
  ].map(([x, y]) => at(x * halfM, y * halfM)),
];
const calibration = {
  name: 'walk',
  model: 'soares',
  frequencyMHz: 170,
  fromM: 5,
  toM: 90,
  spreadDb: 4.2,
  points: 80,
};

describe('the map', () => {
  it.each([
    ['on the equator', [-59.93, 0], 100],
    ['at 70° N', [25.04, 70], 100],
    ['across the antimeridian', [179.9995, -17], 100],
    ['far from its frame’s meridian', [179.2, 70], 40_000],
  ])('has a true scale bar and north arrow %s', async (_, site, reachM) => {
    const { body } = await reportOf({
      transmitters: [{ position: site }],
      receivers: [0, 90].map((bearing) => ({ position: toward(site, bearing, 0.9 * reachM) })),
      receiver: { sensitivityDbm: -200 },
      grid: { radiusM: reachM, cellM: reachM / 10 },
    });
    const maps = [ofClass(body, 'wide')[0], ofClass(ofClass(body, 'maps')[0], 'map')[0]];
    for (const map of maps) {
      const { d } = named(map, 'path').find(({ attributes }) => attributes.stroke === '#009e73').attributes;
      const [x, y, northX, northY, , , eastX, eastY] = d
        .replaceAll('h0', '')
        .match(/[\d.]+/g)
        .map(Number);
      const [length, unit] = textOf(ofClass(map, 'scale')[0]).split(' ');
      const metresPerPx = (length * (unit === 'km' ? 1000 : 1)) / ofClass(map, 'bar')[0].attributes.width;
      expect(((eastX - x) * metresPerPx) / reachM).toBeCloseTo(0.9, 2);
      expect((Math.hypot(northX - x, northY - y) * metresPerPx) / reachM).toBeCloseTo(0.9, 2);
      expect(Math.abs(eastY - y) / (eastX - x)).toBeLessThan(5 / 210);
      // The arrow is true in the middle, and meridians close in by the sine of the latitude.
      const eastOfSiteM = (named(map, 'svg')[0].attributes.width / 2 - x) * metresPerPx;
      const closingDeg = ((eastOfSiteM / 6.39e6) * Math.tan((site[1] * Math.PI) / 180) * 180) / Math.PI;
      const turnDeg = Number(/rotate\((.*)\)/.exec(ofClass(map, 'north')[0].attributes.transform)[1]);
      expect(turnDeg).toBeCloseTo((Math.atan2(northX - x, y - northY) * 180) / Math.PI - closingDeg, 1);
    }
  });

  it('puts a beam aimed north-east in the top right', async () => {
    const { body } = await reportOf({
      transmitters: [{ position: SITE, antenna: { type: 'beam', bearingDeg: 45 } }],
      thresholdsDbm: [-20],
    });
    const { data, width, height } = decode(
      Buffer.from(named(body, 'image')[0].attributes.href.split(',')[1], 'base64'),
    );
    // Viridis grows greener as it grows stronger.
    const green = (u, v) => data[4 * (Math.floor(v * height) * width + Math.floor(u * width)) + 1];
    expect(green(0.8, 0.2)).toBeGreaterThan(Math.max(green(0.2, 0.2), green(0.8, 0.8), green(0.2, 0.8)));
  });
});

it('gives a budget and an area that follow from Friis’s formula', async () => {
  // At 300 MHz, 100 m cost 62.0 dB: 30 dBm falls to −32 dBm there, and to −30 dBm at 79.5 m, around 2.0 ha.
  const { body, text } = await reportOf({
    radio: { frequencyMHz: 300 },
    model: { id: 'free-space' },
    receivers: [{ id: 'Camp', position: at(100, 0) }],
    grid: { radiusM: 200, cellM: 2 },
    thresholdsDbm: [-30],
  });
  expect(textOf(ofClass(body, 'budget')[0])).toMatch(/Free space\|−62\.0.*Received\|−32\.0.*Margin\|\+68\.0/);
  expect(text).toContain('≥ −30 dBm|2.0 ha|16 %');
  expect(text).toContain('No threshold is met at the edge');
});

it('owns up to what the map leaves out and extrapolates', async () => {
  const { text } = await reportOf({
    radio: { frequencyMHz: 900 },
    areas: [{ polygon: square(60) }],
    thresholdsDbm: [20, -80],
  });
  expect(text).toContain('Coverage at −80 dBm and below runs past the edge');
  expect(text).toContain('100 % of the map is extrapolated');
  // A disc of 30 m in a square of 120 m.
  expect(text).toContain('80 % of the area of interest lies outside the grid');
});

it.each([
  [calibration, true],
  [{ ...calibration, relative: true }, false],
  [{ ...calibration, model: 'fresnel' }, false],
  [undefined, false],
])('claims a calibration only when its levels count (%#)', async (calibration, claimed) => {
  const { text } = await reportOf({ calibration });
  expect(text.includes('held-out error of 4.2 dB')).toBe(claimed);
  expect(text.includes('Uncalibrated accuracy')).toBe(!claimed);
});

it('counts the links that outrun the survey', async () => {
  const { text } = await reportOf({
    calibration,
    receivers: [80, 100, 120].map((m) => ({ position: at(m, 0) })),
  });
  expect(text).toContain('Links longer than the 90 m surveyed: 2.');
});

it.each(['=1+1', '</script>', 'a & b', '"}</style><img src=x>', '{name}'])(
  'keeps %s as text',
  async (name) => {
    const { html, body } = await reportOf({
      name,
      transmitters: [{ id: name, position: SITE }],
      receivers: [{ id: name, position: at(20, 5) }],
      stands: [{ name, polygon: square(20), stemsPerHa: 100 }],
      calibration: { ...calibration, name },
    });
    expect(named(body, 'h1')[0].text).toBe(name);
    // Both ends, on the map and in the chart of heights.
    expect(named(body, 'text').filter(({ text }) => text === name)).toHaveLength(4);
    expect(named(body, 'td').filter(({ text }) => text === name)).toHaveLength(4);
    expect(html).not.toMatch(/<\/?script|<img|(href|src)="(?!data:)|url\(|@import/);
    expect(html.match(/<\/style>/g)).toHaveLength(1);
  },
);

it('speaks Portuguese, with decimal commas', async () => {
  const { html, text } = await reportOf({ receivers: [{ position: at(20, 5) }], calibration }, PORTUGUESE);
  expect(html).toContain('<html lang="pt-BR">');
  for (const words of ['9 de março de 2025', 'Assinatura', '169,87 MHz', '3,100000° S 59,900000° O'])
    expect(text).toContain(words);
  expect(text).not.toMatch(/\b(the|of|and|is)\b|\d\.\d/);
});

it('lists every link of a crowd, and draws the farthest', async () => {
  const { body, text } = await reportOf({
    receivers: Array.from({ length: 200 }, (_, i) => ({ id: `R${i}`, position: at(10 + i, 0) })),
  });
  expect(named(ofClass(body, 'links')[0], 'tbody')[0].children).toHaveLength(200);
  const drawn = named(ofClass(body, 'profiles')[0], 'article');
  expect(drawn.map((sheet) => ofClass(sheet, 'index')[0].text)).toEqual(['200', '199', '198', '197']);
  expect(text).toContain('The appendix lists all 200 links.');
});

it('draws a sample of a large forest, and says so', async () => {
  const { html, text } = await reportOf({ model: { id: 'free-space' }, trees: treesAt(scatter(30_000, 30)) });
  expect(text).toContain('Trees (a sample)');
  expect(html.length).toBeLessThan(300_000);
});

it.each([
  ['no transmitter on', { transmitters: [{ position: SITE, hidden: true }] }, 'nothing is predicted'],
  [
    'a receiver off the terrain',
    { ...onTerrain(() => 50, 20, 2), receivers: [{ position: at(90, 0) }] },
    'Elevation is missing between T1 and R1',
  ],
  ['no threshold', { thresholdsDbm: [] }, 'Received power'],
  ['a receiver at the mast', { receivers: [{ position: SITE }] }, 'Profiles and budgets'],
  [
    'a relay whose feeder is off',
    {
      transmitters: [
        { id: 'A', position: SITE, hidden: true },
        { position: at(20, 0), fedBy: 'A' },
      ],
    },
    'A, which feeds T1, is switched off',
  ],
])('reports a plan with %s', async (_, settings, words) => {
  const { html, text } = await reportOf(settings);
  expect(text).toContain(words);
  expect(html.replace(/base64,[^"]*/g, '')).not.toMatch(/NaN|Infinity|∞|undefined/);
});

it('opens with the verdict, and never says that a link passes without saying what was left out', async () => {
  const { body, text } = await reportOf({ receivers: [{ id: 'Camp', position: at(20, 5) }] });
  const [first] = named(body, 'section');
  expect(textOf(first)).toMatch(
    /^Will it reach\?.*It should reach, if the land is open and level\..*no forest/,
  );
  expect(ofClass(first, 'signal')).toHaveLength(1);
  expect(text).toContain('passes if open and level');
  expect(text).not.toMatch(/\|passes\||links pass,/);
});

it('tells who hears whom, and how a mast’s height covers an area', async () => {
  const { text } = await reportOf({
    transmitters: [
      { id: 'Strong', position: SITE },
      { id: 'Weak', position: at(25, 0), powerDbm: -60 },
    ],
    areas: [{ polygon: square(20) }],
  });
  expect(text).toMatch(/Strong hears Weak at about −105 dBm.*No two nodes have a link that passes both ways/);
  expect(text).toContain('With Strong at 6 m, 100 % of the area is safely covered');
});

it('gives shares of the ground that has elevation', async () => {
  const { text } = await reportOf({ ...onTerrain(() => 50, 16, 2), thresholdsDbm: [-100] });
  expect(text).toMatch(/100 %.*6\d % of the map lacks elevation/);
});

it('says in its summary that the terrain has not all arrived', async () => {
  const settings = onTerrain(() => 50, 16, 2);
  const terrain = {
    ...settings.terrain,
    fetched: { host: 'tiles.example', on: '2026-01-01', unknown: 0, surface: 'bare' },
  };
  const { text } = await reportOf({ ...settings, terrain });
  expect(text).toContain('Not all of the terrain has arrived, so hills may be missing.');
});
