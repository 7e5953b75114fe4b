import type { GeoTIFFImage } from 'geotiff';
import { EQUATOR_M } from '../geo/frame';
import { TALLEST_M } from '../import/raster/canopy-checks';
import { canopyTop } from '../import/raster/canopy-top';
import { decoderFor } from '../import/raster/tiff/decoder';
import { resample } from '../import/raster/resample';
import type { Pyramid } from './mosaic';
import { RemoteFile } from './remote-file';
import { isFault, type Fault, type Service } from './service';
import { quadkey, type Tile } from './tile-grid';

/** Each file is one tile of this zoom, and its overviews are the zooms after it. */
export const FILE_ZOOM = 10;
export const TILE_PIXELS = 512;
const FULL_ZOOM = 16;
/** The bit of NewSubfileType that marks a mask. Taken for an overview, a mask reads as 1 m of forest everywhere. */
const MASK = 4;
const MAX_IMAGES = 32;
const MAX_READ_BYTES = 4e6;

class Failed extends Error {
  constructor(readonly fault: Fault) {
    super(fault);
  }
}

interface CanopyFile {
  remote: RemoteFile;
  images: GeoTIFFImage[];
}

async function readPart(remote: RemoteFile, start: number, length: number): Promise<Uint8Array> {
  const bytes = length > MAX_READ_BYTES ? 'corrupt' : await remote.read(start, length);
  if (isFault(bytes)) throw new Failed(bytes);
  return bytes;
}

const isMask = (image: GeoTIFFImage) =>
  Boolean((image.getFileDirectory().getValue('NewSubfileType') ?? 0) & MASK);

/** A file of another place or kind must not pass for this one's forest. */
function isCanopyOf(image: GeoTIFFImage, { x, y }: Tile): boolean {
  const sideM = (2 * Math.PI * EQUATOR_M) / 2 ** FILE_ZOOM;
  const half = 2 ** (FILE_ZOOM - 1);
  const wanted = [x - half, half - y - 1, x + 1 - half, half - y].map((tiles) => tiles * sideM);
  return (
    image.getBitsPerSample() === 8 &&
    image.getSamplesPerPixel() === 1 &&
    image.getBoundingBox().every((edgeM, i) => Math.abs(edgeM - wanted[i]) < 20)
  );
}

async function openFile(remote: RemoteFile, tile: Tile): Promise<CanopyFile> {
  const { GeoTIFF } = await import('geotiff');
  const fetchSlice = async (slice: { offset: number; length: number }) => ({
    ...slice,
    data: (await readPart(remote, slice.offset, slice.length)).slice().buffer,
  });
  const tiff = await GeoTIFF.fromSource({
    fetchSlice,
    fetch: (slices) => Promise.all(slices.map(async (slice) => (await fetchSlice(slice)).data)),
    fileSize: null,
    close: async () => undefined,
  });
  // Tags that are loaded later are read as little-endian, whatever the file is.
  tiff.parser.eager = true;
  const images = [await tiff.getImage()];
  if (!isCanopyOf(images[0], tile)) throw new Failed('corrupt');
  while (images.length < MAX_IMAGES && (await tiff.requestIFD(images.length - 1)).nextIFDByteOffset)
    images.push(await tiff.getImage(images.length));
  return { remote, images };
}

/** One byte for each pixel of a block. A block that was never written holds zeros. */
async function readBlock(remote: RemoteFile, image: GeoTIFFImage, index: number): Promise<Uint8Array> {
  const tags = image.getFileDirectory();
  const pixels = image.getTileWidth() * image.getTileHeight();
  const [start, length] = await Promise.all(
    (['TileOffsets', 'TileByteCounts'] as const).map(async (tag) =>
      Number((await tags.loadValue(tag))?.[index]),
    ),
  );
  if (length === 0) return new Uint8Array(pixels);
  const packed = await readPart(remote, start, length);
  const decoder = decoderFor(image).bindParameters(tags.getValue('Compression') ?? 1, {
    tileWidth: image.getTileWidth(),
    tileHeight: image.getTileHeight(),
    planarConfiguration: 1,
    bitsPerSample: image.getBitsPerSample(),
    predictor: (await tags.loadValue('Predictor')) ?? 1,
  });
  const bytes = new Uint8Array(await decoder.decode(packed.slice().buffer));
  if (packed.length < length || bytes.length * 8 < pixels * image.getBitsPerSample())
    throw new Failed('corrupt');
  if (image.getBitsPerSample() === 8) return bytes;
  const bits = new Uint8Array(pixels);
  for (let i = 0; i < pixels; i++) bits[i] = (bytes[i >> 3] >> (7 - (i & 7))) & 1;
  return bits;
}

/** A tile's pixels, from the one block or the few that hold them. */
async function readWindow(remote: RemoteFile, image: GeoTIFFImage, left: number, top: number) {
  const side = image.getTileWidth();
  if (!image.isTiled || image.getTileHeight() !== side || TILE_PIXELS % side) throw new Failed('corrupt');
  const across = TILE_PIXELS / side;
  const window = new Uint8Array(TILE_PIXELS ** 2);
  const copy = async (_: unknown, i: number) => {
    const [x, y] = [(i % across) * side, Math.floor(i / across) * side];
    const block = await readBlock(
      remote,
      image,
      ((top + y) / side) * (image.getWidth() / side) + (left + x) / side,
    );
    for (let line = 0; line < side; line++)
      window.set(block.subarray(line * side, (line + 1) * side), (y + line) * TILE_PIXELS + x);
  };
  await Promise.all(Array.from({ length: across ** 2 }, copy));
  return window;
}

async function readTile({ remote, images }: CanopyFile, { z, x, y }: Tile): Promise<Float32Array | Fault> {
  const count = 2 ** (z - FILE_ZOOM);
  const level = images.filter((image) => image.getWidth() === count * TILE_PIXELS);
  const [image, mask] = [level.find((each) => !isMask(each)), level.find(isMask)];
  if (!image) return 'missing';
  const [heightsM, known] = await Promise.all(
    [image, mask].map(
      (each) => each && readWindow(remote, each, (x % count) * TILE_PIXELS, (y % count) * TILE_PIXELS),
    ),
  );
  const valuesM = new Float32Array(heightsM!);
  for (let i = 0; i < valuesM.length; i++) if (known?.[i] === 0 || valuesM[i] > TALLEST_M) valuesM[i] = NaN;
  return valuesM;
}

/** The Meta/WRI version 2 canopy heights: cloud-optimised GeoTIFFs named by quadkey, with masks for what is unknown. */
export function canopyTiles(service: Service, address: string, maxWholeBytes: number): Pyramid {
  const files = new Map<string, Promise<CanopyFile>>();
  return {
    tilePixels: TILE_PIXELS,
    zooms: [FILE_ZOOM, FULL_ZOOM],
    async read(tile) {
      const shift = tile.z - FILE_ZOOM;
      const whole = { z: FILE_ZOOM, x: tile.x >> shift, y: tile.y >> shift };
      const url = address.replaceAll('{quadkey}', quadkey(whole));
      if (!files.has(url)) files.set(url, openFile(new RemoteFile(service, url, maxWholeBytes), whole));
      try {
        return await readTile(await files.get(url)!, tile);
      } catch (error) {
        service.throwIfAborted();
        if (error instanceof Failed && error.fault !== 'corrupt') return error.fault;
        service.cache.forget(url);
        return 'corrupt';
      }
    },
    resample(valuesM, grid, lattice) {
      const { heightsM, placement } = canopyTop(valuesM, grid, Math.round(lattice.cellM / grid.pixelM));
      return resample(heightsM, placement, lattice);
    },
  };
}
