// Synthetic inputs that each pass one limit, mostly by as little as they can.
import { spawnSync } from 'node:child_process';
import { appendFileSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { crc32, deflateRawSync } from 'node:zlib';
import { zipSync } from 'fflate';
import initSqlJs from 'sql.js';
import { tiffFile } from '@/lib/export/tiff';
import { LIMITS } from '@/lib/plan/limits';

export const CAP_MB = 512;
const treeCount = () => LIMITS.trees + 1;
const [X, Y] = [-59.9123456, -3.1234567];

export interface OverLimit {
  name: string;
  /** Writes the input into a folder, and gives the command's arguments. */
  make(folder: string): string[] | Promise<string[]>;
  /** What the refusal must say. */
  says: RegExp;
}

function write(folder: string, name: string, content: string | Uint8Array): string {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** A file with one item for each tree. */
function listing(folder: string, name: string, [head, item, between, tail]: string[]): string {
  const path = write(folder, name, head + item);
  const block = Buffer.from((between + item).repeat(LIMITS.trees / 100));
  for (let i = 0; i < 100; i++) appendFileSync(path, block);
  appendFileSync(path, tail);
  return path;
}

const projectText = (changes: object) =>
  JSON.stringify({
    format: 'understory',
    version: 1,
    radio: { frequencyMHz: 170 },
    transmitters: [{ position: [X, Y] }],
    ...changes,
  });

const project = (name: string, changes: object, says: RegExp): OverLimit => ({
  name,
  make: (folder) => ['coverage', write(folder, 'plan.json', projectText(changes))],
  says,
});

const inventory = (name: string, make: (folder: string) => string | Promise<string>): OverLimit => ({
  name: `a tree too many, ${name}`,
  make: async (folder) => ['trees', await make(folder)],
  says: /more than (2,000,000|200) rows/,
});

const csv = (folder: string) =>
  listing(folder, 'trees.csv', [
    'latitude,longitude,dbh_cm,height_m\r\n',
    `${Y},${X},35.3,24.5`,
    '\r\n',
    '\r\n',
  ]);

function shapefile(folder: string): string {
  const record = Buffer.alloc(28);
  record.writeUInt32BE(10, 4);
  record.writeUInt32LE(1, 8);
  record.writeDoubleLE(X, 12);
  record.writeDoubleLE(Y, 20);
  const head = Buffer.alloc(100);
  head.writeUInt32BE(9994);
  head.writeUInt32BE((head.length + treeCount() * record.length) / 2, 24);
  head.writeUInt32LE(1, 32);
  return write(folder, 'trees.shp', Buffer.concat([head, Buffer.alloc(treeCount() * record.length, record)]));
}

async function geoPackage(folder: string): Promise<string> {
  const database = new (await initSqlJs()).Database();
  database.run(`CREATE TABLE gpkg_contents (table_name TEXT, data_type TEXT);
    INSERT INTO gpkg_contents VALUES ('trees', 'attributes');
    CREATE TABLE trees (latitude REAL, longitude REAL, dbh_cm REAL);
    WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${treeCount()})
    INSERT INTO trees SELECT ${Y}, ${X}, 35.3 FROM n;`);
  return write(folder, 'trees.gpkg', database.export());
}

/** One entry of 501 MB. It is stored ready deflated, and its directory is then fixed to say so. */
function swellingZip(folder: string): string {
  const content = Buffer.alloc(501e6);
  const zip = Buffer.from(zipSync({ 'trees.csv': deflateRawSync(content, { level: 1 }) }, { level: 0 }));
  for (const method of [8, zip.lastIndexOf('PK\x01\x02') + 10]) {
    zip.writeUInt16LE(8, method);
    zip.writeUInt32LE(crc32(content), method + 6);
    zip.writeUInt32LE(content.length, method + 14);
  }
  return write(folder, 'trees.zip', zip);
}

function hugeRaster(folder: string): string {
  // The tags of the width and the height.
  const pieces = tiffFile(
    [256, 257].map((tag) => [tag, 'long', [200_000]]),
    [new Uint8Array(4)],
  );
  return write(folder, 'huge.tif', Buffer.concat(pieces));
}

const TOO_MANY_TREES = /trees, over the limit of 2,000,000/;
const TOO_MANY_PIXELS = /200,000 × 200,000 pixels, over the limit/;
const corners = [0, 0, 1, 0, 1, 1, 0, 1, 0, 0];
const square = [0, 2, 4, 6, 8].map((k) => [X + 0.07 * corners[k], Y + 0.07 * corners[k + 1]]);

/** Those that are quick to make. */
export const OVER_LIMITS: OverLimit[] = [
  project('a stand of 2,400,000 trees', { stands: [{ polygon: [square], stemsPerHa: 400 }] }, TOO_MANY_TREES),
  project('25,020,004 cells', { grid: { radiusM: 2501, cellM: 1 } }, /cells, over the limit of 25,000,000/),
  project('a radius of 50,001 m', { grid: { radiusM: 50_001, cellM: 100 } }, /radiusM .* to 50,000/),
  project(
    '501 stations',
    { transmitters: Array.from({ length: 501 }, () => ({ position: [X, Y] })) },
    /501 stations.* limit of 500/,
  ),
  project('29.9 MHz', { radio: { frequencyMHz: 29.9 } }, /frequencyMHz .* from 30 to 6000/),
  project('6,001 MHz', { radio: { frequencyMHz: 6001 } }, /frequencyMHz .* from 30 to 6000/),
  project('85.1° north', { transmitters: [{ position: [X, 85.1] }] }, /latitude .* from -85 to 85/),
  project('85.1° south', { transmitters: [{ position: [X, -85.1] }] }, /latitude .* from -85 to 85/),
  {
    name: 'a file of 500 MB and a byte',
    make(folder) {
      const path = write(folder, 'trees.csv', 'latitude,longitude\n');
      truncateSync(path, 500e6 + 1);
      return ['trees', path];
    },
    says: /over the limit of 500 MB/,
  },
  {
    name: 'a canopy raster that claims 200,000² pixels',
    make: (folder) => ['trees', hugeRaster(folder)],
    says: TOO_MANY_PIXELS,
  },
  {
    name: 'terrain that claims 200,000² pixels',
    make: (folder) => ['coverage', write(folder, 'plan.json', projectText({})), '--dem', hugeRaster(folder)],
    says: TOO_MANY_PIXELS,
  },
];

/** Each holds one tree too many, so at the real limit only the benchmark makes them. */
export const TOO_MANY_ROWS: OverLimit[] = [
  {
    name: 'a tree too many, project',
    make(folder) {
      const [head, tail] = projectText({ trees: ['TREES'] }).split('"TREES"');
      const tree = JSON.stringify({ position: [X, Y], diameterCm: 35.3, heightM: 24.5 });
      return ['coverage', listing(folder, 'plan.json', [head, tree, ',', tail])];
    },
    says: /2,000,001 trees, over the limit of 2,000,000|\b201 trees, over the limit of 200\b/,
  },
  inventory('CSV', csv),
  inventory('GeoJSON', (folder) =>
    listing(folder, 'trees.geojson', [
      '{"type":"FeatureCollection","features":[',
      `{"type":"Feature","properties":{"dbh":35.3},"geometry":{"type":"Point","coordinates":[${X},${Y}]}}`,
      ',\n',
      ']}',
    ]),
  ),
  inventory('KML', (folder) =>
    listing(folder, 'trees.kml', [
      '<kml><Document>',
      `<Placemark><Point><coordinates>${X},${Y}</coordinates></Point></Placemark>`,
      '\n',
      '</Document></kml>',
    ]),
  ),
  inventory('GPX', (folder) =>
    listing(folder, 'trees.gpx', ['<gpx>', `<wpt lat="${Y}" lon="${X}"/>`, '\n', '</gpx>']),
  ),
  inventory('shapefile', shapefile),
  inventory('GeoPackage', geoPackage),
  inventory('zipped CSV', (folder) =>
    write(folder, 'trees.zip', zipSync({ 'trees.csv': readFileSync(csv(folder)) }, { level: 1 })),
  ),
];

export const SWELLING_ZIP: OverLimit = {
  name: 'a zip that unpacks to 501 MB',
  make: (folder) => ['trees', swellingZip(folder)],
  says: /more than the limit of 500 MB/,
};

/** On Linux a child's `maxRSS` starts at its parent's, so the kernel's other count is used there. */
const REPORT_PEAK = `import { existsSync, readFileSync, writeSync } from 'node:fs';
  const status = '/proc/self/status';
  process.on('exit', () => writeSync(3, existsSync(status)
    ? /VmHWM:\\s*(\\d+)/.exec(readFileSync(status, 'utf8'))[1]
    : String(process.resourceUsage().maxRSS)));`;

/** Runs the built command with its heap capped. The peak is of all its memory, and NaN if it crashed. */
export function runCapped(args: string[], capMB = CAP_MB) {
  const hook = `data:text/javascript,${encodeURIComponent(REPORT_PEAK)}`;
  const { status, stderr, output } = spawnSync(
    process.execPath,
    [`--max-old-space-size=${capMB}`, '--import', hook, resolve('dist/cli.js'), ...args],
    { encoding: 'utf8', stdio: ['ignore', 'ignore', 'pipe', 'pipe'], timeout: 100_000 },
  );
  return { status, stderr, peakMB: (parseInt(output[3] ?? '') * 1024) / 1e6 };
}
