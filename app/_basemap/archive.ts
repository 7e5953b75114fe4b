import { Compression, FileSource, PMTiles, TileType, type Header } from 'pmtiles';
import * as z from 'zod/mini';
import type { Box } from '@/lib/geo/frame';
import { refuse } from '@/lib/text/message';

const TYPES = [TileType.Mvt, TileType.Png, TileType.Jpeg, TileType.Webp, TileType.Avif];
const COMPRESSIONS = [Compression.Unknown, Compression.None, Compression.Gzip];

const Metadata = z.object({
  attribution: z.catch(z.string(), ''),
  vector_layers: z.catch(z.array(z.object({ id: z.string() })), []),
});

const refuseDamaged = (): never =>
  refuse('This PMTiles file is cut short or damaged. Copy or export it again.');

function checkCompression(compression: Compression): void {
  if (!COMPRESSIONS.includes(compression))
    refuse('Its tiles use a compression that cannot be read. Export it again with gzip.');
}

function checkHeader(header: Header, fileBytes: number): void {
  const ends = [
    header.tileDataOffset + (header.tileDataLength ?? 0),
    header.leafDirectoryOffset + (header.leafDirectoryLength ?? 0),
  ];
  if (Math.max(...ends) > fileBytes || header.minZoom > header.maxZoom) refuseDamaged();
  if (!header.tileDataLength) refuse('It holds no tiles. Export it again for an area that has some.');
  checkCompression(header.tileCompression);
  if (!TYPES.includes(header.tileType))
    refuse('Its tiles are of a kind that cannot be drawn. Use MVT, PNG, JPEG, WebP or AVIF tiles.');
}

/** Some writers leave the bounds empty. */
function readBounds({ minLon, minLat, maxLon, maxLat }: Header): Box {
  if (minLon === maxLon || minLat >= maxLat) return [-180, -85, 180, 85];
  return [minLon, Math.max(-85, minLat), maxLon + (maxLon < minLon ? 360 : 0), Math.min(85, maxLat)];
}

/** Reads and checks the header of a PMTiles file. Tiles are read as they are asked for. */
export async function openArchive(blob: Blob) {
  // The version is byte 7 of the header, and the compression of the directories byte 97.
  const start = new Uint8Array(await blob.slice(0, 98).arrayBuffer());
  if (start.length < 98 || start[7] !== 3) refuseDamaged();
  checkCompression(start[97]);
  const tiles = new PMTiles(new FileSource(new File([blob], 'basemap')));
  const header = await tiles.getHeader().catch(refuseDamaged);
  checkHeader(header, blob.size);
  const { attribution, vector_layers } = await tiles.getMetadata().then(Metadata.parse).catch(refuseDamaged);
  const layers =
    header.tileType === TileType.Mvt ? [...new Set(vector_layers.map(({ id }) => id))] : undefined;
  if (layers?.length === 0)
    refuse('It does not list its vector layers. Export it again with "vector_layers" in its metadata.');
  return { tiles, header, attribution, layers, box: readBounds(header) };
}
