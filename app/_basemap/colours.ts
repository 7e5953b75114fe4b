import { fromArrayBuffer, rgb, type GeoTIFFImage } from 'geotiff';
import { refuseDamaged } from '@/lib/import/raster/tiff/geotiff';
import { eachMasked, splitIntoRuns } from '@/lib/import/raster/tiff/runs';
import { refuse } from '@/lib/text/message';

// Values of the tag PhotometricInterpretation.
const [GREY, RGB, PALETTE, YCBCR] = [1, 2, 3, 6];

async function* interleaved(image: GeoTIFFImage) {
  for (const { first, ...run } of splitIntoRuns(image))
    yield { first, stored: await image.readRasters({ ...run, interleave: true }).catch(refuseDamaged) };
}

/** A 16-bit picture seldom fills its range, so its brightest value stands for white. */
async function findWhiteLevel(image: GeoTIFFImage, channels: number): Promise<number> {
  if (image.getBitsPerSample() <= 8) return 2 ** image.getBitsPerSample() - 1;
  const [samples, noData] = [image.getSamplesPerPixel(), image.getGDALNoData()];
  let white = 1;
  for await (const { stored } of interleaved(image))
    for (let i = 0; i < stored.length; i++)
      if (stored[i] > white && i % samples < channels && stored[i] !== noData) white = stored[i];
  return white;
}

/** The pixels of a TIFF as red, green, blue and alpha bytes, row by row. */
export async function readColours(
  buffer: ArrayBuffer,
  onProgress: (fraction: number) => void,
): Promise<Uint8ClampedArray> {
  const tiff = await fromArrayBuffer(buffer);
  // Tags that are loaded later are read as little-endian, whatever the file is.
  tiff.parser.eager = true;
  const image = await tiff.getImage();
  const tags = image.getFileDirectory();
  const kind = tags.getValue('PhotometricInterpretation') ?? GREY;
  const [samples, bits] = [image.getSamplesPerPixel(), image.getBitsPerSample()];
  const channels = samples < 3 ? 1 : 3;
  const plain = (kind === GREY || kind === RGB) && bits <= (channels === 1 ? 8 : 16);
  const coded = (kind === PALETTE && samples === 1) || (kind === YCBCR && samples === 3);
  if (image.getSampleFormat() !== 1 || !(plain || coded))
    refuse(
      'It holds measurements or unusual colours, not a photograph. Export it as 8-bit RGB, or import it as terrain or canopy heights.',
    );
  const palette = kind === PALETTE && ((await tags.loadValue('ColorMap')) as Uint16Array);
  const extra = Array.from((await tags.loadValue('ExtraSamples')) ?? []);
  const alphaAt = extra.some(Boolean) ? samples - extra.length + extra.findIndex(Boolean) : undefined;
  const noData = image.getGDALNoData();
  const gain = plain ? 255 / (await findWhiteLevel(image, channels)) : 1;
  const alphaGain = 255 / (2 ** bits - 1);
  const [stride, next] = plain ? [samples, channels === 1 ? 0 : 1] : [3, 1];

  const pixels = new Uint8ClampedArray(4 * image.getWidth() * image.getHeight());
  for await (const { stored, first } of interleaved(image)) {
    const colours = plain ? stored : palette ? rgb.fromPalette(stored, palette) : rgb.fromYCbCr(stored);
    for (let i = 0, at = 4 * first; i < stored.length / samples; i++, at += 4) {
      const [red, green, blue] = [
        colours[i * stride],
        colours[i * stride + next],
        colours[i * stride + 2 * next],
      ];
      if (palette ? stored[i] === noData : red === noData && green === noData && blue === noData) continue;
      pixels[at] = red * gain;
      pixels[at + 1] = green * gain;
      pixels[at + 2] = blue * gain;
      pixels[at + 3] = alphaAt === undefined ? 255 : stored[i * samples + alphaAt] * alphaGain;
    }
    onProgress((4 * first) / pixels.length);
  }
  await eachMasked(tiff, image, (pixel) => (pixels[4 * pixel + 3] = 0)).catch(refuseDamaged);
  return pixels;
}
