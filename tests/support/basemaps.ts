// Synthetic basemaps: four flat colours that meet at one place.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { zxyToTileId } from 'pmtiles';
import { PNG } from 'pngjs';
import { filesUnder } from '../../scripts/files.js';

/** North-west, north-east, south-west, south-east. */
export const QUARTERS = [
  [200, 40, 40],
  [40, 180, 40],
  [40, 40, 200],
  [220, 200, 40],
];

function quartersPng(side: number, middleColumn: number, middleRow: number) {
  const png = new PNG({ width: side, height: side });
  for (let row = 0; row < side; row++)
    for (let column = 0; column < side; column++) {
      const colour = QUARTERS[(row + 0.5 < middleRow ? 0 : 2) + (column + 0.5 < middleColumn ? 0 : 1)];
      png.data.set([...colour, 255], 4 * (row * side + column));
    }
  return PNG.sync.write(png);
}

/** In tiles from the north-west corner of the world. */
const tileAt = ([longitude, latitude]: number[], z: number) => [
  (2 ** z * (longitude + 180)) / 360,
  2 ** z * (0.5 - Math.log(Math.tan(Math.PI / 4 + (latitude * Math.PI) / 360)) / (2 * Math.PI)),
];

export function quartersTile(place: number[], z: number, x: number, y: number) {
  const [column, row] = tileAt(place, z);
  return quartersPng(256, 256 * (column - x), 256 * (row - y));
}

const varint = (value: number): number[] =>
  value < 128 ? [value] : [(value % 128) + 128, ...varint(Math.floor(value / 128))];

/** PMTiles version 3 with one directory, for gzipped MVT or for PNG tiles of zoom `z` around `place`. */
function pmtiles(place: number[], z: number, tiles: [x: number, y: number, bytes: Buffer][], metadata) {
  const entries = tiles
    .map(([x, y, bytes]) => ({ id: zxyToTileId(z, x, y), bytes }))
    .sort((a, b) => a.id - b.id);
  const directory = [
    entries.length,
    ...entries.map(({ id }, i) => id - (entries[i - 1]?.id ?? 0)),
    ...entries.map(() => 1),
    ...entries.map(({ bytes }) => bytes.length),
    ...entries.map((_, i) => (i ? 0 : 1)),
  ];
  const sections = [
    gzipSync(Buffer.from(directory.flatMap(varint))),
    gzipSync(JSON.stringify(metadata)),
    Buffer.alloc(0),
    Buffer.concat(entries.map(({ bytes }) => bytes)),
  ];
  const header = Buffer.alloc(127);
  header.write('PMTiles\x03');
  let offset = header.length;
  for (const [i, { length }] of sections.entries()) {
    header.writeBigUInt64LE(BigInt(offset), 8 + 16 * i);
    header.writeBigUInt64LE(BigInt(length), 16 + 16 * i);
    offset += length;
  }
  header.set([1, 2, ...(metadata.vector_layers ? [2, 1] : [1, 2]), z, z], 96);
  for (const [i, step] of [-0.002, -0.002, 0.002, 0.002].entries())
    header.writeInt32LE(Math.round(1e7 * (place[i % 2] + step)), 102 + 4 * i);
  return Buffer.concat([header, ...sections]);
}

export function rasterPmtiles(place: number[], attribution = '') {
  const [x, y] = tileAt(place, 17).map(Math.floor);
  const tiles = [x - 1, x, x + 1].flatMap((x) =>
    [y - 1, y, y + 1].map((y): [number, number, Buffer] => [x, y, quartersTile(place, 17, x, y)]),
  );
  return pmtiles(place, 17, tiles, { attribution });
}

/** A lake to the north-east of `place`, tiled by GDAL. */
export function vectorPmtiles(place: number[], folder: string) {
  mkdirSync(folder, { recursive: true });
  const ring = [
    [0, 0],
    [1, 0],
    [1, 1],
    [0, 1],
    [0, 0],
  ].map((corner) => corner.map((step, i) => place[i] + step / 1000));
  writeFileSync(`${folder}/water.json`, JSON.stringify({ type: 'Polygon', coordinates: [ring] }));
  execFileSync('ogr2ogr', '-f MVT tiles water.json -dsco MINZOOM=14 -dsco MAXZOOM=14'.split(' '), {
    cwd: folder,
  });
  const tiles = filesUnder(`${folder}/tiles/14`).map((path) => [
    ...path
      .match(/(\d+)\/(\d+)\.pbf$/)
      .slice(1)
      .map(Number),
    readFileSync(path),
  ]);
  return pmtiles(place, 14, tiles, { vector_layers: [{ id: 'water' }] });
}

/** A square of 120 m around `place`, which GDAL warps into `crs` and then writes with `options`. */
export function orthophoto([longitude, latitude]: number[], folder: string, crs: string, options = '') {
  mkdirSync(folder, { recursive: true });
  const gdal = (tool: string, words: string, ...more: string[]) =>
    execFileSync(tool, ['-q', ...more, ...words.split(' ').filter(Boolean)], { cwd: folder });
  writeFileSync(`${folder}/flat.png`, quartersPng(600, 300, 300));
  const local = `+proj=aeqd +lon_0=${longitude} +lat_0=${latitude} +datum=WGS84`;
  gdal('gdal_translate', '-a_ullr -60 60 60 -60 flat.png local.tif', '-a_srs', local);
  gdal('gdalwarp', `-overwrite -t_srs ${crs} local.tif warped.tif`);
  gdal('gdal_translate', `${options} warped.tif photo.tif`);
  return readFileSync(`${folder}/photo.tif`);
}
