import { checkFileSize } from '../../plan/limits';
import { aboutFile, refuse, refuseEmptyFile } from '../../text/message';
import { readSignature } from '../signature';
import type { FileSet, NamedBytes } from '../table';
import { openAsciiGrid } from './ascii-grid';
import type { AuxFacts } from './aux-xml';
import { isAsciiGrid, isHgt, WORLD_FILES } from './formats';
import { openHgt } from './hgt';
import { findSidecar, sidecarText, type Coding, type RasterFile } from './raster-file';
import { openGeoTiff } from './tiff/geotiff';

/** For the formats that store plain values. */
const withCoding = (raster: RasterFile, { scale = 1, offset = 0, noData = NaN }: Coding): RasterFile => ({
  ...raster,
  async readBand(band, onProgress) {
    const [values, gap] = [await raster.readBand(band, onProgress), Math.fround(noData)];
    for (let at = 0; at < values.length; at++)
      values[at] = values[at] === gap ? NaN : values[at] * scale + offset;
    return values;
  },
});

async function openByFormat(file: FileSet, aux: AuxFacts): Promise<RasterFile> {
  const signature = readSignature(file);
  const coded = (raster: RasterFile) => (aux.coding ? withCoding(raster, aux.coding) : raster);
  if (isAsciiGrid(signature)) return coded(openAsciiGrid(file.bytes));
  if (isHgt(signature)) return coded(openHgt(file));
  return openGeoTiff(file.bytes, sidecarText(file, ...WORLD_FILES), aux);
}

/** GDAL may keep a raster's gaps in a TIFF beside it, which is 0 at each. */
const withMask = (raster: RasterFile, { name, bytes }: NamedBytes): RasterFile => ({
  ...raster,
  async readBand(band, onProgress) {
    const shown = await aboutFile(name, async () => {
      const mask = await openGeoTiff(bytes, undefined, { transform: raster.transform });
      if (mask.columns !== raster.columns || mask.rows !== raster.rows)
        refuse('It is the mask of a raster of another size. Remove it, or export both again.');
      return mask.readBand(0);
    });
    return (await raster.readBand(band, onProgress)).map((value, at) => (shown[at] ? value : NaN));
  },
});

/** Opens a raster of any format, with its side files. A `.prj` file serves if nothing else names a coordinate system. */
export async function openRaster(file: FileSet): Promise<RasterFile> {
  if (!file.bytes.length) refuseEmptyFile();
  checkFileSize(file.bytes.length);
  const [auxFile, mask] = [findSidecar(file, '.aux.xml'), findSidecar(file, '.msk')];
  const aux = auxFile ? await (await import('./aux-xml')).readAuxXml(auxFile) : {};
  const raster = await openByFormat(file, aux);
  return {
    ...(mask ? withMask(raster, mask) : raster),
    crs: aux.crs ?? raster.crs ?? (sidecarText(file, '.prj') || undefined),
    unitM: aux.unitM ?? raster.unitM,
  };
}
