import type { GeoTIFF, GeoTIFFImage } from 'geotiff';
import { checkFileSize } from '../../../plan/limits';
import { InputError, refuse } from '../../../text/message';
import { TIFF_MAGIC } from '../../signature';
import type { AuxFacts } from '../aux-xml';
import { crsOfKeys, verticalUnitM, type GeoKeys } from './geokeys';
import { checkPixelCount, isUsableAffine, type Affine, type Coding, type RasterFile } from '../raster-file';
import { eachMasked, eachUnwritten, splitIntoRuns } from './runs';
import { parseWorldFile } from '../world-file';

const MAX_BLOCK_BYTES = 800e6;
/** None, LZW, JPEG, Deflate (two codes), PackBits, LERC, Zstandard. */
const COMPRESSIONS = [1, 5, 7, 8, 32946, 32773, 34887, 50000];

export const refuseDamaged = (): never =>
  refuse('This TIFF is cut short or damaged. Copy or export it again.');

async function guarded<T>(read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (error) {
    if (error instanceof InputError) throw error;
    return refuseDamaged();
  }
}

/** The first directory's counts, checked before the library allocates by them. */
function checkDirectory(bytes: Uint8Array): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const little = bytes[0] === 0x49;
  const big = view.getUint16(2, little) === 43;
  const word = (at: number) => (big ? Number(view.getBigUint64(at, little)) : view.getUint32(at, little));
  const [wordBytes, start] = [big ? 8 : 4, word(big ? 8 : 4)];
  const entries = big ? word(start) : view.getUint16(start, little);
  for (let i = 0, at = start + (big ? 8 : 2); i < entries; i++, at += 4 + 2 * wordBytes) {
    const size =
      word(at + 4) * ([0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4][view.getUint16(at + 2, little)] ?? 8);
    if (size > wordBytes && word(at + 4 + wordBytes) + size > bytes.length) refuseDamaged();
  }
}

async function checkLayout(image: GeoTIFFImage, fileBytes: number): Promise<void> {
  const tags = image.getFileDirectory();
  const [columns, rows] = [image.getWidth(), image.getHeight()];
  checkPixelCount(columns, rows);
  const [format, bits] = [image.getSampleFormat(), image.getBitsPerSample()];
  const compression = tags.getValue('Compression') ?? 1;
  if (!COMPRESSIONS.includes(compression) || format > 3 || (format < 3 && bits > 32))
    refuse(
      'Its compression or number type is not supported. Save it as Float32 with Deflate or LZW compression.',
    );
  const blocks = Math.ceil(columns / image.getTileWidth()) * Math.ceil(rows / image.getTileHeight());
  const offsets = await tags.loadValue(image.isTiled ? 'TileOffsets' : 'StripOffsets');
  const sizes = await tags.loadValue(image.isTiled ? 'TileByteCounts' : 'StripByteCounts');
  const blockBytes = image.getTileWidth() * image.getTileHeight() * image.getBytesPerPixel();
  if (!offsets || !sizes || !(blocks > 0 && offsets.length >= blocks) || blockBytes > MAX_BLOCK_BYTES)
    return refuseDamaged();
  for (let i = 0; i < offsets.length; i++)
    if (!(Number(offsets[i]) + Number(sizes[i]) <= fileBytes)) refuseDamaged();
}

async function readTransform(image: GeoTIFFImage, keys: GeoKeys, worldFile?: string): Promise<Affine> {
  const tags = image.getFileDirectory();
  const matrix = await tags.loadValue('ModelTransformation');
  const tie = await tags.loadValue('ModelTiepoint');
  const scale = await tags.loadValue('ModelPixelScale');
  let t: Affine;
  if (tie && scale) t = [tie[3] - tie[0] * scale[0], scale[0], 0, tie[4] + tie[1] * scale[1], 0, -scale[1]];
  else if (matrix) t = [matrix[3], matrix[0], matrix[1], matrix[7], matrix[4], matrix[5]];
  else if (worldFile !== undefined) return parseWorldFile(worldFile);
  else
    refuse(
      'This TIFF does not say where its pixels lie or how large they are. Choose it together with its world file (.tfw), or export it as a GeoTIFF, warping it if it has only control points.',
    );
  if (!isUsableAffine(t)) refuseDamaged();
  // PixelIsPoint: the coordinates are those of a pixel's centre.
  if (keys.GTRasterTypeGeoKey === 2) {
    t[0] -= (t[1] + t[2]) / 2;
    t[3] -= (t[4] + t[5]) / 2;
  }
  return t;
}

async function readBand(
  tiff: GeoTIFF,
  image: GeoTIFFImage,
  band: number,
  stated: Coding,
  onProgress?: (fraction: number) => void,
): Promise<Float32Array> {
  const [columns, rows] = [image.getWidth(), image.getHeight()];
  const metadata = await image.getGDALMetadata(band);
  // As in GDAL, the file's own scale goes before a side file's, and its value for gaps after.
  const own = metadata?.SCALE ?? metadata?.OFFSET;
  const { scale = 1, offset = 0 } = own
    ? { scale: Number(metadata?.SCALE ?? 1), offset: Number(metadata?.OFFSET ?? 0) }
    : stated;
  const code = stated.noData ?? image.getGDALNoData();
  const noData = Math.fround(code ?? NaN);
  const extras = await image.getFileDirectory().loadValue('ExtraSamples');
  const samples = Array.from(extras ?? []).at(-1) ? [band, image.getSamplesPerPixel() - 1] : [band];
  const values = new Float32Array(columns * rows);
  for (const { first, ...run } of splitIntoRuns(image)) {
    const [stored, alpha] = await image.readRasters({ ...run, samples });
    for (let i = 0, at = first; i < stored.length; i++, at++) {
      const value = stored[i];
      // The largest floats mean no data even where the file forgets to say so.
      const missing = Math.fround(value) === noData || Math.abs(value) > 1e30 || alpha?.[i] === 0;
      values[at] = missing ? NaN : value * scale + offset;
    }
    onProgress?.((first + stored.length) / values.length);
  }
  const hide = (pixel: number) => (values[pixel] = NaN);
  await eachMasked(tiff, image, hide);
  // In a file with no value for gaps, GDAL leaves out the blocks that are all 0.
  if (code !== null) await eachUnwritten(image, band, hide);
  return values;
}

/** Reads and checks the header; pixels are read by `readBand`. As in GDAL, a world file serves only a TIFF that has no place of its own. */
export async function openGeoTiff(
  bytes: Uint8Array,
  worldFile?: string,
  aux: AuxFacts = {},
): Promise<RasterFile> {
  checkFileSize(bytes.length);
  if (!TIFF_MAGIC.test(String.fromCharCode(...bytes.subarray(0, 4))))
    refuse('This is not a TIFF file. Export the raster as a GeoTIFF.');
  const { fromArrayBuffer } = await import('geotiff');
  return guarded(async () => {
    checkDirectory(bytes);
    const whole = bytes.length === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes);
    const tiff = await fromArrayBuffer(whole.buffer as ArrayBuffer);
    // Tags that are loaded later are read as little-endian, whatever the file is.
    tiff.parser.eager = true;
    const image = await tiff.getImage();
    await checkLayout(image, bytes.length);
    const keys = image.getGeoKeys() ?? {};
    return {
      columns: image.getWidth(),
      rows: image.getHeight(),
      bands: image.getSamplesPerPixel(),
      picture:
        (image.getFileDirectory().getValue('PhotometricInterpretation') ?? 1) > 1 &&
        image.getSamplesPerPixel() > 2,
      transform: aux.transform ?? (await readTransform(image, keys, worldFile)),
      crs: await crsOfKeys(keys),
      unitM: await verticalUnitM(keys, String((await image.getGDALMetadata(0))?.UNITTYPE ?? '')),
      readBand: (band, onProgress) =>
        guarded(() => readBand(tiff, image, band, aux.coding ?? {}, onProgress)),
    };
  });
}
