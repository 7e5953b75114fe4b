import { checkFileSize, LIMITS } from '../../plan/limits';
import { aboutFile, refuse } from '../../text/message';
import type { Layer, NamedBytes } from '../table';
import { decodeText } from '../text';
import { fileExtension, kindOf, otherSpreadsheet, wrongKind } from './kind';
import { guarded, holdsNothing, lazyLayer, uniqueNames, type Progress } from './layer';
import type { Source } from './zip';

const SIDECAR = /^(dbf|shx|prj|cpg|qpj|qmd|qml|qix|sbn|sbx|csvt)$|\.(shp|aux)\.xml$/i;
const DATA = /^(csv|tsv|xlsx|xlsm|geojson|shp|gpkg|kml|kmz|gpx|zip)$/;
/** Beside other data these are mostly notes, so they count only where nothing else does. */
const MAYBE_DATA = /^(txt|json|xls|ods)$/;
const MAX_NESTED_ZIPS = 3;

interface Context {
  depth: number;
  budget: { bytes: number };
  onProgress?: Progress;
}

const pathStem = (name: string) => name.replace(/\.[^./]+$/, '');

async function openZip(bytes: Uint8Array, name: string, context: Context): Promise<Layer[]> {
  if (context.depth >= MAX_NESTED_ZIPS)
    refuse('It has zips within zips. Unzip it, and choose the files inside.');
  const entries = (await import('./zip')).listZip(bytes, context.budget);
  const has = (path: string) => entries.some((entry) => entry.name === path);
  if (has('xl/workbook.xml')) return (await import('./xlsx/parse')).openXlsx(entries, context.onProgress);
  if (has('xl/workbook.bin') || (has('mimetype') && has('content.xml'))) otherSpreadsheet();
  if (has('[Content_Types].xml')) wrongKind('Office');
  const named = entries.map((entry) =>
    entry.name === 'doc.kml' ? { ...entry, name: `${name}.kml` } : entry,
  );
  return openAll(dataAmong(named), named, { ...context, depth: context.depth + 1 });
}

async function openOne(source: Source, beside: Source[], context: Context): Promise<Layer[]> {
  const bytes = source.load();
  const stem = pathStem(source.name);
  const name = stem.replace(/^.*[/\\]/, '') || source.name;
  const sidecar = (extension: string) =>
    beside.find((other) => other.name.toLowerCase() === `${stem.toLowerCase()}.${extension}`);
  const crs = () => decodeText(sidecar('prj')?.load() ?? new Uint8Array()).trim() || undefined;
  switch (kindOf(source.name, bytes)) {
    case 'zip':
      return openZip(bytes, name, context);
    case 'shapefile':
      return [
        (await import('./shapefile/parse')).openShapefile(name, bytes, sidecar, crs(), context.onProgress),
      ];
    case 'geopackage':
      return (await import('./geopackage/parse')).openGeoPackage(bytes);
    case 'geojson':
      return [(await import('./geojson/parse')).openGeoJson(name, bytes)];
    case 'kml':
      return (await import('./kml/parse')).openKml(name, bytes, context.onProgress);
    case 'gpx':
      return (await import('./gpx/parse')).openGpx(bytes, context.onProgress);
    case 'csv': {
      const { readCsv } = await import('./csv/parse');
      return [lazyLayer({ name }, () => ({ ...readCsv(bytes, context.onProgress), crs: crs() }))];
    }
  }
}

function dataAmong(sources: Source[]): Source[] {
  for (const pattern of [DATA, MAYBE_DATA]) {
    const found = sources.filter(({ name }) => pattern.test(fileExtension(name)));
    if (found.length) return found;
  }
  if (sources.some(({ name }) => /^(dbf|shx)$/.test(fileExtension(name))))
    refuse('The .shp file is missing. Choose the .shp, .dbf and .prj files together, or a zip of them.');
  return refuse(
    'It holds no table or map layer. Choose CSV, xlsx, GeoJSON, a shapefile, GeoPackage, KML or GPX.',
  );
}

async function openAll(sources: Source[], beside: Source[], context: Context): Promise<Layer[]> {
  if (sources.length === 1) return openOne(sources[0], beside, context);
  const layers: Layer[] = [];
  const failures: unknown[] = [];
  for (const source of sources) {
    try {
      layers.push(...(await aboutFile(source.name, () => guarded(() => openOne(source, beside, context)))));
    } catch (error) {
      // One bad file neither hides itself nor bars the others.
      failures.push(error);
      layers.push(lazyLayer({ name: source.name }, () => Promise.reject(error)));
    }
  }
  if (failures.length === sources.length) throw failures[0];
  return layers;
}

/** The sheets or layers of one file, or of several that belong together. Progress goes on during `read()`. */
export async function openLayers(files: NamedBytes[], onProgress?: Progress): Promise<Layer[]> {
  for (const { bytes } of files) checkFileSize(bytes.length);
  const sources = files.map(({ name, bytes }) => ({ name, load: () => bytes }));
  const main = sources.filter(({ name }) => !SIDECAR.test(fileExtension(name)) && !SIDECAR.test(name));
  const context = { depth: 0, budget: { bytes: LIMITS.fileBytes }, onProgress };
  const layers = await guarded(() => openAll(main.length ? main : dataAmong(sources), sources, context));
  if (!layers.length) holdsNothing();
  const names = uniqueNames(layers.map(({ name }) => name));
  return layers.map((layer, i) => ({ ...layer, name: names[i] }));
}
