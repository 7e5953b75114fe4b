import { checkFileSize, LIMITS } from '../../plan/limits';
import { aboutFile, refuse } from '../../text/message';
import { isUnreadSidecar } from '../batches';
import type { TableFile } from '../reader';
import { findReader, listFormats, readerByName, readersThat } from '../readers';
import { fileExtension, isZip, readSignature, type FileSignature } from '../signature';
import type { Layer, NamedBytes } from '../table';
import { decodeText } from '../text';
import { chooseTableReader, refuseKind } from './choose-reader';
import {
  guarded,
  holdsNothing,
  lazyLayer,
  refuseOtherSpreadsheet,
  uniqueNames,
  type Progress,
} from './layer';
import type { Source } from './zip';

const TABLE_READERS = readersThat('openLayers');
const SIDECARS = TABLE_READERS.flatMap(({ sidecars = [] }) => sidecars);
const DATA = ['.zip', ...TABLE_READERS.flatMap(({ extensions }) => extensions)];
/** Beside other data these are mostly notes, so they count only where nothing else does. */
const MAYBE_DATA = [
  '.xls',
  '.ods',
  ...TABLE_READERS.flatMap(({ sharedExtensions = [] }) => sharedExtensions),
];
const MAX_NESTED_ZIPS = 3;

interface Context {
  depth: number;
  budget: { bytes: number };
  onProgress?: Progress;
}

const pathStem = (name: string) => name.replace(/\.[^./]+$/, '');

async function openZip(file: TableFile, signature: FileSignature, context: Context): Promise<Layer[]> {
  if (context.depth >= MAX_NESTED_ZIPS)
    refuse('It has zips within zips. Unzip it, and choose the files inside.');
  const entries = (await import('./zip')).listZip(file.bytes, context.budget);
  const paths = entries.map(({ name }) => name);
  const reader = findReader('openLayers', { ...signature, paths });
  if (reader) return reader.openLayers({ ...file, entries }, context.onProgress);
  const has = (path: string) => paths.includes(path);
  if (has('xl/workbook.bin') || (has('mimetype') && has('content.xml'))) refuseOtherSpreadsheet();
  if (has('[Content_Types].xml')) refuseKind('Office');
  const named = entries.map((entry) =>
    entry.name === 'doc.kml' ? { ...entry, name: `${file.stem}.kml` } : entry,
  );
  return openAll(dataAmong(named), named, { ...context, depth: context.depth + 1 });
}

async function openOne({ name, load }: Source, beside: Source[], context: Context): Promise<Layer[]> {
  const bytes = load();
  const stem = pathStem(name);
  const sidecar = (extension: string) =>
    beside.find((other) => other.name.toLowerCase() === stem.toLowerCase() + extension);
  const file: TableFile = {
    stem: stem.replace(/^.*[/\\]/, '') || name,
    bytes,
    entries: [],
    sidecar,
    readCrs: () => decodeText(sidecar('.prj')?.load() ?? new Uint8Array()).trim() || undefined,
  };
  const signature = readSignature({ name, bytes });
  return isZip(signature)
    ? openZip(file, signature, context)
    : chooseTableReader(signature).openLayers(file, context.onProgress);
}

function dataAmong(sources: Source[]): Source[] {
  for (const extensions of [DATA, MAYBE_DATA]) {
    const found = sources.filter(({ name }) => extensions.includes(fileExtension(name)));
    if (found.length) return found;
  }
  if (sources.some(({ name }) => /\.(dbf|shx)$/i.test(name)))
    refuse('The .shp file is missing. Choose the .shp, .dbf and .prj files together, or a zip of them.');
  if (sources.some(({ name }) => /\.gpkg-\w+$/i.test(name)))
    refuse('The .gpkg file is missing. Choose it together with its .gpkg-wal file.');
  return refuse('It holds no table or map layer. Choose {formats}.', { formats: listFormats('openLayers') });
}

/** One list for each format that has a row in each file, and the files that are left. */
async function gatherRows(all: Source[]): Promise<[Layer[], Source[]]> {
  const layers: Layer[] = [];
  let rest = all;
  for (const reader of TABLE_READERS.filter(({ oneRowEach }) => oneRowEach)) {
    const entries = rest.filter(({ name }) => readerByName(name) === reader);
    if (!entries.length) continue;
    rest = rest.filter((source) => !entries.includes(source));
    // Its layer goes by the format's extension.
    const file = { stem: reader.extensions[0].slice(1), bytes: new Uint8Array(), entries };
    layers.push(
      ...(await reader.openLayers({ ...file, sidecar: () => undefined, readCrs: () => undefined })),
    );
  }
  return [layers, rest];
}

async function openAll(all: Source[], beside: Source[], context: Context): Promise<Layer[]> {
  if (all.length === 1) return openOne(all[0], beside, context);
  const [layers, sources] = await gatherRows(all);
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
  if (failures.length === all.length) throw failures[0];
  return layers;
}

/** The sheets or layers of one file, or of several that belong together. Progress goes on during `read()`. */
export async function openLayers(files: NamedBytes[], onProgress?: Progress): Promise<Layer[]> {
  for (const { bytes } of files) checkFileSize(bytes.length);
  const sources = files.map(({ name, bytes }) => ({ name, load: () => bytes }));
  const main = sources.filter(
    ({ name }) => !SIDECARS.includes(fileExtension(name)) && !isUnreadSidecar(name),
  );
  const context = { depth: 0, budget: { bytes: LIMITS.fileBytes }, onProgress };
  const layers = await guarded(() => openAll(main.length ? main : dataAmong(sources), sources, context));
  if (!layers.length) holdsNothing();
  const names = uniqueNames(layers.map(({ name }) => name));
  return layers.map((layer, i) => ({ ...layer, name: names[i] }));
}
