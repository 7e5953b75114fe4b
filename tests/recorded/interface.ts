// Command lines that use every option of the first release, on synthetic files, and the keys of what they print and write.
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { canopyOf, startCanopyServer } from '../support/canopy-server';
import { at } from '../support/plans';
import { startTileServer } from '../support/tile-server';

type Run = (...args: string[]) => Promise<{ status: number | null; stdout: string; stderr: string }>;

const MAST = [8.2, 48.2];
const near = (x, y) => at(x, y, MAST);
const square = (x, y, m) => [[near(x, y), near(x + m, y), near(x + m, y + m), near(x, y + m), near(x, y)]];
const polygons = (...rings) => ({
  type: 'FeatureCollection',
  features: rings.map((coordinates) => ({
    type: 'Feature',
    properties: {},
    geometry: { type: 'Polygon', coordinates },
  })),
});
const rows = (header, count, row) => [header, ...Array.from({ length: count }, (_, i) => row(i))].join('\n');

const PLAN = {
  format: 'understory',
  version: 1,
  radio: { frequencyMHz: 868 },
  transmitters: [{ id: 'Gateway', position: MAST, heightM: 6, powerDbm: 0 }],
  receiver: { heightM: 2, sensitivityDbm: -85 },
  receivers: [
    { id: 'Near', position: near(20, 5) },
    { id: 'Far', position: near(180, 60) },
  ],
  areas: [{ polygon: square(-40, -40, 80) }],
  grid: { radiusM: 200, cellM: 20 },
};

const FILES = {
  'plan.json': PLAN,
  'relayed.json': {
    ...PLAN,
    transmitters: [
      ...PLAN.transmitters,
      { id: 'Relay', position: near(170, 60), heightM: 2, fedBy: 'Gateway' },
    ],
    receiver: { heightM: 2, sensitivityDbm: -70 },
  },
  'points.csv': `latitude,longitude\n${near(50, 50).toReversed()}\n`,
  'away.csv': `latitude,longitude\n${near(50, 50).toReversed()}\n48.9,8.2\n`,
  'yard.geojson': polygons(square(-100, -100, 250)),
  'crowns.geojson': polygons(square(10, 10, 8), square(30, 10, 8)),
  'plot.csv': rows(
    'a;b;c;d;e;f',
    12,
    (i) =>
      `${30 + 9 * i},5;${20 + ((i * 37) % 90)},5;${i === 3 ? '' : 300 + i};${i === 4 ? '' : 60 + i};Oak;${i < 8 ? 'North' : 'South'}`,
  ),
  'girths.csv': rows(
    'longitude,latitude,c',
    4,
    (i) => `${i === 2 ? 'none,none' : near(20 * i, 30)},${100 + i}`,
  ),
  'log.csv': rows(
    'a,b,c',
    60,
    (i) =>
      `${20 + 7 * i},${i % 20 === 18 ? '' : Math.round(-30 - 25 * Math.log10(20 + 7 * i)) + (i % 3)},${i % 2 ? 'Two' : 'One'}`,
  ),
  'beam.ant': rows('0', 359, (i) => -Math.min(20, Math.min(i + 1, 359 - i) / 4)),
};

const HILLS = '--dem synthetic-terrain.tif';

export const LINES = [
  'coverage plan.json --json --threads 1 --heights --language pt-BR --out map.geojson --out map.csv --out map.html',
  `coverage relayed.json --json --threads 1 ${HILLS} --cover conifer --out hills.geojson --out map.tif --out map.qml --out map.kmz --out map.png --out map.gpx`,
  `predict plan.json --json --points away.csv ${HILLS} --dem-crs EPSG:32632 --dem-unit m --water-level none`,
  'predict plan.json --json --points points.csv --canopy synthetic-canopy.tif --canopy-crs EPSG:32632 --canopy-unit m --leaves off',
  'predict plan.json --json --points points.csv --canopy-tiles CANOPY --terrain-tiles TERRAIN --canopy-share 0.5',
  'predict plan.json --json --points points.csv --antenna beam.ant --aim 45 --tilt 2 --radio lora-868 --radio-mode sf9 --grid fit',
  'predict plan.json --json --points points.csv --trees girths.csv --circumference-column c --model fresnel --ground none',
  'links plan.json --json --cover broadleaf --cover-height 8 --out links.csv',
  'links relayed.json --json',
  'links plan.json --json --mesh --nodes synthetic-nodes.csv',
  'place plan.json --json --targets points.csv --sites 2 --heard-by 2 --gps-error 0 --mast-height 8 --within yard.geojson --out placed.json',
  'place plan.json --json --keep --lowest-mast 2 --gps-error 0 --cover conifer',
  'place plan.json --json --relay-for Far --gps-error 0',
  'calibrate synthetic-gateway.json --json --survey synthetic-walk.csv --transmitter Gateway --floor none --out fitted.json',
  'calibrate fitted.json --json --refit',
  'coverage fitted.json --json --threads 1 --out fitted.geojson',
  'calibrate plan.json --json --survey log.csv --distance-column a --level-column b --level-unit dBm --empty-level unheard --sender-column c --sender One',
  'calibrate plan.json --json --survey synthetic-run.csv --tree-at 12.5 --thesis-fit Ours --out thesis.json',
  'trees plot.csv --json --origin 48.2,8.2 --bearing 30 --plot-unit ft --decimal-mark comma --x-column a --y-column b --swap-axes --diameter-column c --diameter-unit mm --height-column d --height-unit ft --species-column e --plot-column f --plot North --default-diameter 20 --default-height 12 --out trees.geojson --out trees.csv',
  'trees girths.csv --json --circumference-column c',
  'trees synthetic-parcela.csv --json --crs EPSG:31981',
  'trees crowns.geojson --json --polygons trees --layer crowns',
  'trees synthetic-stand-1.2.laz --json --min-height 4 --window 2 --window-per-m 0.05 --diameter-factor 1.1 --diameter-power 1.05',
  'example',
  'example brazil-nut --json',
  'example rubber',
];

/** Such as `[].to.id: string`. GeoJSON features are told apart by their kind. */
function listKeys(value, path = ''): string[] {
  if (value === null) return [];
  if (Array.isArray(value))
    return value.flatMap((each) => listKeys(each, `${path}[${each?.properties?.kind ?? ''}]`));
  if (typeof value !== 'object') return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, each]) =>
    key === 'coordinates' ? `${path}.${key}` : listKeys(each, `${path}.${key}`),
  );
}

/** For each of `LINES`, its exit code, and the keys and columns of all that it prints and writes. */
export async function keysOfLines(run: Run, folder: string) {
  cpSync('docs/samples', folder, { recursive: true });
  cpSync('tests/fixtures/synthetic-stand-1.2.laz', join(folder, 'synthetic-stand-1.2.laz'));
  for (const [name, content] of Object.entries(FILES))
    writeFileSync(join(folder, name), typeof content === 'string' ? content : JSON.stringify(content));
  const servers = {
    CANOPY: await startCanopyServer(canopyOf(() => 15)),
    TERRAIN: await startTileServer(() => 100),
  };
  const found: Record<string, string[]> = {};
  try {
    for (const line of LINES) {
      const { status, stdout, stderr } = await run(
        ...line.split(' ').map((word) => servers[word]?.url ?? word),
      );
      if (status) throw new Error(`${line}\n${stderr}`);
      const written = [...line.matchAll(/--out (\S+)/g)].flatMap(([, name]) => {
        const text = readFileSync(join(folder, name), 'utf8');
        if (name.endsWith('json')) return listKeys(JSON.parse(text), name);
        const columns = name.endsWith('.csv') ? text.split(/\r?\n/)[0].split(',') : [];
        return [name, ...columns.map((column) => `${name}: ${column}`)];
      });
      found[line] = [...new Set([...listKeys(JSON.parse(stdout)), ...written])];
    }
  } finally {
    await Promise.all(Object.values(servers).map((server) => server.close()));
  }
  return found;
}
