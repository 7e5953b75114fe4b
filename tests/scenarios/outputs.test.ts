/** @module-tag long */
import { readFileSync } from 'node:fs';
import geodesic from 'geographiclib-geodesic';
import { SaxesParser } from 'saxes';
import { describe, expect, it } from 'vitest';
import { computeCoverage, geoJsonReport, parseProject, serializeProject } from '@/lib';
import { withBackhaul } from '@/lib/plan/edits/stations';
import { understory } from '../support/cli';
import { parseCsv } from '../support/csv';
import { ogrQuery, skipGdal } from '../support/gdal';
import { withCanopyMap } from '../support/landscapes';
import { at } from '../support/plans';
import { scratchFolder } from '../support/scratch';
import { onTerrain } from '../support/terrain';
import { SEASONS, smallNetwork } from './support';

const { file } = scratchFolder();
let count = 0;
const saved = (plan) => file(`plan${count++}.json`, serializeProject(plan));
const read = (path) => readFileSync(path, 'utf8');

async function run(...args) {
  const { status, stdout, stderr } = await understory(...args);
  expect(status, stderr).toBe(0);
  return args.includes('--json') ? JSON.parse(stdout) : stdout;
}

async function written(command, plan, extension, ...args) {
  const path = file(`out${count++}${extension}`);
  await run(command, saved(plan), '--out', path, ...args);
  return path;
}

/** All the text of some XML, and the names of its elements. One stray `<` or `&` fails. */
function readXml(xml) {
  const [texts, names] = [[], new Set()];
  const parser = new SaxesParser();
  parser.on('text', (text) => texts.push(text));
  parser.on('opentag', ({ name, attributes }) => [names.add(name), texts.push(...Object.values(attributes))]);
  parser.write(xml).close();
  return { texts, names };
}

describe('--scenario', () => {
  const stored = smallNetwork({
    areas: [],
    scenarios: [{ name: 'Bad year', leaves: false, down: ['East'] }],
  });
  const byHand = smallNetwork({
    areas: [],
    cover: { heightM: 18, leaves: false },
    transmitters: stored.transmitters.map((each) => ({ ...each, hidden: each.id === 'East' || undefined })),
  });
  const points = file('points.csv', ['latitude,longitude', at(300, 9).toReversed().join()].join('\n'));
  const readings = Array.from({ length: 40 }, (_, i) =>
    [...at(20 * i - 380, 30).toReversed(), -60 - i].join(),
  );
  const survey = file('walk.csv', ['latitude,longitude,rssi', ...readings].join('\n'));

  it.each([
    ['coverage'],
    ['predict', '--points', points],
    ['links'],
    ['network'],
    ['place', '--keep', '--mast-height', '30'],
    ['calibrate', '--survey', survey],
  ])('%s gives what it does for the plan edited by hand', async (command, ...args) => {
    const timeless = async (...more) => ({
      ...(await run(command, ...more, ...args, '--json')),
      computeMs: 0,
    });
    const result = await timeless(saved(stored), '--scenario', 'Bad year');
    expect(result).toEqual(await timeless(saved(byHand)));
    expect(result).not.toEqual(await timeless(saved(stored)));
  });

  it('names the scenarios that there are', async () => {
    expect(await understory('links', saved(stored), '--scenario', 'bad')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('no scenario "bad". Choose one of these: "Bad year".'),
    });
  });

  it('refuses a flag that the scenario would overrule', async () => {
    expect(
      (await understory('links', saved(stored), '--scenario', 'Bad year', '--leaves', 'on')).status,
    ).toBe(2);
  });

  it('a project that is written has the plan as it was, with new sites in the design on show', async () => {
    const args = ['--keep', '--mast-height', '30', '--scenario'];
    const placed = parseProject(read(await written('place', stored, '.json', ...args, 'Bad year')));
    expect(placed).toMatchObject({ cover: stored.cover, scenarios: stored.scenarios });
    expect(placed.transmitters.slice(0, -1)).toEqual(stored.transmitters);
    const rival = { ...stored, scenarios: [{ name: 'B', design: {} }] };
    const own = parseProject(read(await written('place', rival, '.json', ...args, 'B')));
    expect([own.transmitters.length, own.scenarios[0].design.transmitters.length]).toEqual([2, 3]);
    const fitted = parseProject(
      read(await written('calibrate', stored, '.json', '--survey', survey, '--scenario', 'Bad year')),
    );
    expect(fitted).toMatchObject({
      cover: stored.cover,
      scenarios: stored.scenarios,
      calibration: { points: 40 },
    });
  });

  it('an example’s scenario is a plan by itself', async () => {
    const { cover, scenarios } = await run('example', 'network', '--scenario', 'Leaves off', '--json');
    expect([cover.leaves, scenarios]).toEqual([false, undefined]);
  });

  it('compare takes all scenarios, or one', async () => {
    const path = saved(smallNetwork({ areas: [], scenarios: SEASONS }));
    const [all, one] = [
      await run('compare', path, '--json'),
      await run('compare', path, '--scenario', 'Storm', '--json'),
    ];
    expect(one.scenarios.map(({ name }) => name)).toEqual([null, 'Storm']);
    expect(one.totals[0].results[1]).toEqual(all.totals[0].results[5]);
    expect(await run('compare', path)).toMatch(/Storm: Down: East\. It loses \d receivers and .* of route/);
  });

  it('--all-scenarios gives advice on a link that passes today', async () => {
    const path = saved(smallNetwork({ receivers: [{ position: at(800, 150) }], scenarios: SEASONS }));
    expect(await run('links', path, '--all-scenarios', '--json')).toMatchObject([
      {
        status: 'passing',
        shortfall: { scenario: 'Storm' },
        verdict: expect.stringContaining('pass in all scenarios'),
      },
    ]);
  });
});

describe('the GeoJSON report', () => {
  const trail = { name: 'Trail', line: [at(-900, 600), at(-300, 100), at(200, 900), at(700, 100)] };
  const track = { name: 'Track', line: [at(0, 0), at(9, 9)], target: false };
  const stored = smallNetwork({ scenarios: SEASONS, routes: [...smallNetwork().routes, trail, track] });

  it.skipIf(skipGdal)('is valid, and GDAL measures the lengths that we do', async () => {
    const path = await written('coverage', stored, '.geojson');
    const faults =
      'SELECT count(*) AS faults FROM LAYER WHERE NOT ST_IsEmpty(geometry) AND ST_IsValid(geometry) <> 1';
    expect(ogrQuery(path, faults)).toEqual([{ faults: 0 }]);
    const lengthM = (where) =>
      ogrQuery(path, `SELECT sum(ST_Length(geometry, 1)) AS m FROM LAYER WHERE ${where}`)[0].m;
    const { routes } = await run('network', saved(stored), '--json');
    expect(routes.map(({ gaps }) => gaps.length > 0)).toEqual([true, true]);
    for (const { name, coveredM, lengthM: wholeM } of routes) {
      const own = `kind = 'route' AND name = '${name}'`;
      expect(Math.abs(lengthM(`${own} AND covered`) / coveredM - 1)).toBeLessThan(0.005);
      expect(Math.abs(lengthM(own) / wholeM - 1)).toBeLessThan(0.005);
    }
    const { totals } = await run('compare', saved(stored), '--json');
    const lostM = lengthM(`kind = 'routeChange' AND scenario = 'Storm' AND change = 'lost'`);
    expect(Math.abs(lostM / totals[1].results[5].lost - 1)).toBeLessThan(0.005);

    // Every feature meets some rule of the QGIS style.
    const filters = [...read(path.replace('.geojson', '.qml')).matchAll(/filter="([^"]*)"/g)].map(
      ([, filter]) => filter.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code)),
    );
    const undrawn = `SELECT kind FROM LAYER WHERE NOT coalesce(${filters.map((each) => `(${each})`).join(' OR ')}, 0)`;
    expect(ogrQuery(path, undrawn)).toEqual([]);
  });

  it('has the stations and both ways of each link, and is the library’s too', async () => {
    const text = read(await written('coverage', stored, '.geojson'));
    const ofKind = (kind) =>
      JSON.parse(text).features.flatMap(({ properties }) => (properties.kind === kind ? properties : []));
    expect(ofKind('station')).toMatchObject([
      { id: 'West', mastM: 22, canopyM: 18, neighbours: ['East'] },
      { id: 'East', cutsOff: expect.arrayContaining(['R10']) },
    ]);
    // The receivers send 6 dB less, and the stations alike.
    for (const { marginDb, backMarginDb } of ofKind('link'))
      expect(marginDb - backMarginDb).toBeCloseTo(6, 1);
    const [{ marginDb, backMarginDb }] = ofKind('stationLink');
    expect(backMarginDb).toBeCloseTo(marginDb, 1);
    expect(ofKind('receiverChange')).toContainEqual(
      expect.objectContaining({ name: 'R10', scenario: 'Storm', change: 'lost' }),
    );
    expect(JSON.parse(geoJsonReport(stored, await computeCoverage(stored, { threads: 1 })))).toEqual(
      JSON.parse(text),
    );
  });

  it('of a scenario still opens as the whole plan', async () => {
    const text = read(await written('coverage', stored, '.geojson', '--scenario', 'Storm'));
    expect(JSON.parse(text).understory.scenario).toBe('Storm');
    expect(serializeProject(parseProject(text))).toBe(serializeProject(stored));
  });
});

describe('the schedule', () => {
  const cable = { type: 'lmr-400', extraM: 3 };
  const plan = withBackhaul(
    smallNetwork({
      ...onTerrain((x) => 300 + x / 10, 1600, 50),
      ...withCanopyMap((x) => (x < 0 ? 24 : 0), 600, 50),
      transmitters: [
        { id: 'Mill', position: at(-400, 0), heightM: 31.5, cable },
        { id: 'Gate', position: at(500, 500), heightM: 12 },
      ],
      receivers: [{ id: 'Hut', position: at(-400, -700) }],
      scenarios: [{ name: 'Later', years: 20, down: ['Gate'] }],
    }),
    'Gate',
    'Mill',
    'backhaul',
  );

  it.each([[[]], [['--scenario', 'Later']]])(
    'lists what is to be built, on the land as it is today (%j)',
    async (args) => {
      const rows = parseCsv(read(await written('schedule', plan, '.csv', ...args)));
      const [from, to] = [at(-400, 0), at(500, 500)];
      const { azi1 } = geodesic.Geodesic.WGS84.Inverse(from[1], from[0], to[1], to[0]);
      expect(rows).toMatchObject([
        {
          site: 'Mill',
          groundM: '260',
          canopyM: '24',
          mastM: '31.5',
          cableType: 'lmr-400',
          cableM: '34.5',
          bearingDeg: '',
        },
        { site: 'Mill', type: 'beam', facing: 'Gate', bearingDeg: azi1.toFixed(1) },
        { site: 'Gate', groundM: '350', canopyM: '0', canopyAssumed: '' },
        { site: 'Gate', facing: 'Mill', bearingDeg: (azi1 + 180).toFixed(1) },
        {
          site: 'Hut',
          kind: 'receiver',
          canopyM: '18',
          canopyAssumed: 'true',
          facing: 'Mill',
          bearingDeg: '0',
        },
      ]);
    },
  );

  it.skipIf(skipGdal)('has a waypoint for each site, in the crew’s units', async () => {
    const path = await written('schedule', plan, '.gpx', '--units', 'imperial');
    expect(ogrQuery(path, 'SELECT name, ele, "desc" AS words FROM waypoints')).toMatchObject([
      {
        name: 'Mill',
        ele: 260,
        words: expect.stringMatching(/^Mast: 103 ft;.*113 ft of LMR-400.*61° to Gate/),
      },
      { name: 'Gate' },
      { name: 'Hut' },
    ]);
  });

  it('is in feet in a report for someone who uses them', async () => {
    const html = read(await written('coverage', plan, '.html', '--units', 'imperial'));
    const text = readXml(html.slice(html.indexOf('<body>'), -'</html>\n'.length)).texts.filter(
      (each) => each.length < 999,
    );
    expect(text.join('|')).toMatch(/Mill at 103\sft/);
    expect(text.join('|').match(/[^|]{0,30}\d\s(m|km|cm|ha|km²|m²)(?![\w/])/g)).toBeNull();
  });
});

it('a report says how many links fall short beyond the twelve that get advice', async () => {
  const far = Array.from({ length: 15 }, (_, i) => ({ id: `Far ${i}`, position: at(100 * i, 6000) }));
  const plan = smallNetwork({ areas: [], routes: [], receivers: [...far, { position: at(-400, 30) }] });
  expect(read(await written('coverage', plan, '.html'))).toContain('only in the table below: 3.');
});

it('keeps a name as text in every output', async () => {
  const name = `=1+1 </desc><x a=" it's \ & {name}`;
  const base = smallNetwork();
  const plan = smallNetwork({
    name,
    transmitters: [{ ...base.transmitters[0], id: name }, base.transmitters[1]],
    receivers: [{ id: name, position: at(-420, 30) }, base.receivers[9]],
    routes: [{ ...base.routes[0], name }],
    areas: [{ ...base.areas[0], name }],
    stands: [{ ...base.stands[0], name }],
    scenarios: [{ name, felled: [name], down: [name] }],
  });
  const cell = `'${name}`;
  expect(parseCsv(read(await written('schedule', plan, '.csv')))[2]).toMatchObject({
    site: cell,
    facing: cell,
  });
  expect(parseCsv(read(await written('compare', plan, '.csv')))[1]).toMatchObject({
    name: cell,
    scenario: cell,
  });
  const html = read(await written('coverage', plan, '.html', '--scenario', name));
  const qml = read(await written('coverage', plan, '.qml'));
  for (const xml of [
    read(await written('schedule', plan, '.gpx')),
    html.slice(html.indexOf('<body>'), -8),
    qml,
  ]) {
    const { texts, names } = readXml(xml);
    expect([names.has('x'), texts.some((text) => text.includes(name))]).toEqual([false, true]);
  }
  expect(readXml(qml).texts.join()).toContain(
    `"scenario" = '${name.replace("'", "''").replace('\\', '\\\\')}'`,
  );
});
