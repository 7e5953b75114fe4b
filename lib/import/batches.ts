import { isSidecarOf, readerByName, readersThat } from './readers';
import { fileExtension } from './signature';

interface Named {
  name: string;
}

const SIDECARS = readersThat('openLayers', 'openForest', 'openTerrain').flatMap(
  ({ sidecars = [] }) => sidecars,
);
/** What SPLAT! keeps beside the file of a site. */
const BESIDE_SITES = /\.(az|el|lrp)$/i;

/** Whether GIS programs leave such a file beside their data, and nothing here needs it. */
export const isUnreadSidecar = (name: string): boolean =>
  /\.(qpj|qmd|qml|qix|sbn|sbx|csvt|gpkg-shm|ovr|lax|(shp|aux|tiff?)\.xml)$/i.test(name);

const isSidecar = ({ name }: Named) =>
  isUnreadSidecar(name) || SIDECARS.some((extension) => name.toLowerCase().endsWith(extension));

/** What a file shares with those that make one whole with it: tiles, the rows of one list, or an antenna's cuts. */
function wholeOf(file: Named): unknown {
  const reader = readerByName(file.name);
  if (reader?.readPattern) return 'antenna';
  return reader?.tiled || reader?.oneRowEach ? reader : file;
}

/** Rasters go first, and an antenna last, since a list of nodes may bring its transmitter. */
function turnOf([{ name }]: Named[]): number {
  const reader = readerByName(name);
  return reader?.readPattern ? 2 : reader?.openTerrain ? 0 : 1;
}

/** Splits files that came together into what is read at once: each table, raster or other whole, with its side files. */
export function splitIntoBatches<File extends Named>(files: File[]): File[][] {
  const hasSites = files.some(({ name }) => readerByName(name)?.oneRowEach);
  const sidecars = files.filter(isSidecar);
  const wholes = new Map<unknown, File[]>();
  for (const file of files) {
    if (isSidecar(file) || (hasSites && BESIDE_SITES.test(file.name))) continue;
    const own = sidecars.filter(({ name }) => isSidecarOf(file.name, name));
    if (!wholes.get(wholeOf(file))?.push(file)) wholes.set(wholeOf(file), [file, ...own]);
  }
  const batches = [...wholes.values()].sort((a, b) => turnOf(a) - turnOf(b));
  if (!batches.length) return [files];
  // A raster that comes alone takes its side files under any name.
  if (batches.length === 1 && !turnOf(batches[0])) {
    const { sidecars: extensions = [] } = readerByName(batches[0][0].name)!;
    batches[0].push(
      ...sidecars.filter(
        (file) => !batches[0].includes(file) && extensions.includes(fileExtension(file.name)),
      ),
    );
  }
  // Data that has lost its main file is opened all the same, to be refused in words.
  const orphans = sidecars.filter(
    (file) =>
      ['.dbf', '.shx', '.gpkg-wal'].includes(fileExtension(file.name)) &&
      !/\.vat\.dbf$/i.test(file.name) &&
      !batches.some((batch) => batch.includes(file)),
  );
  return orphans.length ? [...batches, orphans] : batches;
}
