import { isSidecarOf, rasterReaderByName } from './readers';

const stemOf = (name: string) => name.replace(/\.\w+$/, '').toLowerCase();

/** What programs leave beside a raster or a point cloud, and nothing here reads. */
const UNREAD = /\.(ovr|lax|aux\.xml|tiff?\.xml)$/i;

/**
 * Splits files that came together into what can be read at once: each raster with its side files, the tiles of a point
 * cloud, and all the rest. JSON goes first, as it may be the plan that the rasters belong to.
 */
export function splitIntoBatches<File extends { name: string }>(files: File[]): File[][] {
  const batches: File[][] = [];
  for (const file of files) {
    const reader = rasterReaderByName(file.name);
    if (!reader) continue;
    const sidecars = files.filter(({ name }) => isSidecarOf(file.name, name));
    const tiles = reader.tiled && batches.find(([first]) => rasterReaderByName(first.name) === reader);
    if (tiles) tiles.push(file);
    else batches.push([file, ...sidecars]);
  }
  const taken = batches.flat();
  const unread = ({ name }: File) =>
    UNREAD.test(name) && taken.some((other) => name.toLowerCase().startsWith(`${stemOf(other.name)}.`));
  // A table of the same name may need the .prj file too.
  const rest = files.filter((file) => /\.prj$/i.test(file.name) || !(taken.includes(file) || unread(file)));
  if (rest.every(({ name }) => /\.prj$/i.test(name)) && batches.length) return batches;
  return rest.some(({ name }) => /json$/i.test(name)) ? [rest, ...batches] : [...batches, rest];
}
