import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { CoverageEngine } from '@/lib/coverage/engine';
import { exportPlan, type ExportOptions } from '@/lib/export';
import type { ExportExtension } from '@/lib/export/writers';
import type { Position } from '@/lib/geo/frame';
import { resolvePlan } from '@/lib/land/resolve';
import type { Plan } from '@/lib/plan/plan';
import { parseCsv } from '../support/csv';
import { scratchFolder } from '../support/scratch';

/** Each with the EPSG code of its grid. */
export const PLACES: [string, Position, number][] = [
  ['the equator', [-59.93, 0], 32621],
  ['70° N', [23.9, 70], 32634],
  ['the antimeridian, from the west', [179.9998, -16.8], 32760],
  ['the antimeridian, from the east', [-179.9998, 65], 32601],
  ['84.5° N', [-40, 84.5], 5041],
  ['82° S', [100, -82], 5042],
];

const run = (tool: string, args: string[], input?: string) =>
  execFileSync(tool, args, { input, encoding: 'utf8', maxBuffer: 1e8, stdio: 'pipe' });

const numbersIn = (text: string) =>
  text
    .trim()
    .split('\n')
    .map((line) => line.trim().split(/\s+/).map(Number));

/** Gives a function that exports into a scratch folder and returns the first file's path. */
export function exporter() {
  const { file } = scratchFolder();
  let count = 0;
  return async (extension: ExportExtension, plan: Plan, options?: ExportOptions) => {
    const stem = `map${count++}`;
    const files = await exportPlan(extension, resolvePlan(plan), new CoverageEngine(), options);
    return files.map(({ extension, content }) =>
      file(stem + extension, Buffer.concat([content].flat().map((piece) => Buffer.from(piece)))),
    )[0];
  };
}

/** A copy of a KMZ for each of its overlays, since GDAL reads a raster only from a file with one. */
export function overlaysApart(path: string) {
  const files = unzipSync(readFileSync(path));
  const [kml, overlay] = [strFromU8(files['doc.kml']), /<GroundOverlay>[^]*?<\/GroundOverlay>/g];
  return kml.match(overlay)!.map((kept, i) => {
    const alone = kml.replace(overlay, (each) => (each === kept ? each : ''));
    writeFileSync(`${path}.${i}.kmz`, zipSync({ ...files, 'doc.kml': strToU8(alone) }));
    return `${path}.${i}.kmz`;
  });
}

export const rasterInfo = (path: string) => JSON.parse(run('gdalinfo', ['-json', path]));

/** Every band's value at each position that lies on the raster. */
export function bandsAt(path: string, bands: number, positions: Position[]) {
  const lines = positions.map((position) => position.join(' ')).join('\n');
  const values = run('gdallocationinfo', ['-valonly', '-wgs84', path], lines).trim().split(/\s+/).map(Number);
  return Array.from({ length: values.length / bands }, (_, i) => values.slice(bands * i, bands * (i + 1)));
}

/** Every pixel of a GeoTIFF, read and placed by GDAL. */
export function pixelsOf(path: string) {
  const [width, height] = rasterInfo(path).size;
  const count = width * height;
  run('gdal_translate', ['-of', 'ENVI', '-co', 'INTERLEAVE=BSQ', path, `${path}.raw`]);
  const values = new Float32Array(new Uint8Array(readFileSync(`${path}.raw`)).buffer);
  const centres = Array.from(
    { length: count },
    (_, i) => `${(i % width) + 0.5} ${Math.floor(i / width) + 0.5}`,
  );
  return numbersIn(run('gdaltransform', ['-t_srs', 'EPSG:4326', '-output_xy', path], centres.join('\n'))).map(
    (position, i) => ({ position: position as Position, dbm: values[i], trees: values[count + i] }),
  );
}

export const featuresOf = (path: string, layer: string) =>
  JSON.parse(run('ogr2ogr', ['-f', 'GeoJSON', '/vsistdout/', path, layer])).features;

export const csvRows = (path: string) => parseCsv(readFileSync(path, 'utf8'));
