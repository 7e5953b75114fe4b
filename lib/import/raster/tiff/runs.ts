import type { GeoTIFF, GeoTIFFImage } from 'geotiff';
import { decoderFor } from './decoder';

const PIXELS_AT_ONCE = 1e6;
/** NewSubfileType of a mask at full resolution. */
const MASK = 4;
/** An image, its overviews and their masks. The bound ends a damaged file's ring of directories. */
const MAX_IMAGES = 64;

/** Runs of whole rows, as options for `readRasters`, each with the index of its first pixel. */
export function* splitIntoRuns(image: GeoTIFFImage) {
  const [columns, rows] = [image.getWidth(), image.getHeight()];
  const step = image.getTileHeight() * Math.ceil(PIXELS_AT_ONCE / columns / image.getTileHeight());
  for (let row = 0; row < rows; row += step)
    yield {
      first: row * columns,
      window: [0, row, columns, Math.min(rows, row + step)],
      pool: decoderFor(image),
    };
}

/** Calls `hide` for each pixel left out by the image's mask, which GDAL keeps as a later image in the file. */
export async function eachMasked(
  tiff: GeoTIFF,
  image: GeoTIFFImage,
  hide: (pixel: number) => void,
): Promise<void> {
  for (let index = 1; index < MAX_IMAGES && (await tiff.requestIFD(index - 1)).nextIFDByteOffset; index++) {
    const mask = await tiff.getImage(index);
    const fits = mask.getWidth() === image.getWidth() && mask.getHeight() === image.getHeight();
    if (!fits || mask.getFileDirectory().getValue('NewSubfileType') !== MASK) continue;
    for (const { first, ...run } of splitIntoRuns(mask)) {
      const [shown] = await mask.readRasters(run);
      for (let i = 0; i < shown.length; i++) if (!shown[i]) hide(first + i);
    }
    return;
  }
}

/** Calls `hide` for each pixel of the blocks that a sparse file never wrote. */
export async function eachUnwritten(
  image: GeoTIFFImage,
  band: number,
  hide: (pixel: number) => void,
): Promise<void> {
  const sizes = await image
    .getFileDirectory()
    .loadValue(image.isTiled ? 'TileByteCounts' : 'StripByteCounts');
  const [columns, rows, width, height] = [
    image.getWidth(),
    image.getHeight(),
    image.getTileWidth(),
    image.getTileHeight(),
  ];
  const across = Math.ceil(columns / width);
  const blocks = across * Math.ceil(rows / height);
  const first = image.planarConfiguration === 2 ? band * blocks : 0;
  for (let block = 0; block < blocks; block++) {
    if (Number(sizes?.[first + block])) continue;
    const [left, top] = [(block % across) * width, Math.floor(block / across) * height];
    for (let row = top; row < Math.min(rows, top + height); row++)
      for (let column = left; column < Math.min(columns, left + width); column++)
        hide(row * columns + column);
  }
}
