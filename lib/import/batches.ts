import { rasterReaderByName } from './readers';

const stemOf = (name: string) => name.replace(/\.\w+$/, '');

/**
 * Splits files that came together into what can be read at once: each raster alone, and all the rest.
 * A raster's side files are not read. JSON goes first, as it may be the plan that the rasters belong to.
 */
export function splitIntoBatches<File extends { name: string }>(files: File[]): File[][] {
  const rasters = files.filter(({ name }) => rasterReaderByName(name));
  const besideRaster = ({ name }: File) =>
    /\.(tfw|tifw|ovr|aux\.xml|tiff?\.xml)$/i.test(name) &&
    rasters.some((raster) => name.startsWith(`${stemOf(raster.name)}.`));
  const rest = files.filter((file) => !rasters.includes(file) && !besideRaster(file));
  const alone = rasters.map((raster) => [raster]);
  if (rest.every(({ name }) => /\.prj$/i.test(name)) && alone.length) return alone;
  return rest.some(({ name }) => /json$/i.test(name)) ? [rest, ...alone] : [...alone, rest];
}
