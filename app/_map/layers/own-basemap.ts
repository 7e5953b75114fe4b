import { refuse } from '@/lib/text/message';
import { tileTemplate } from '../../_basemap/address';
import { rasterBasemap, type Basemap, type OwnAddress, type OwnFile } from '../../_basemap/basemaps';
import { keptFile, type Pyramid } from '../../_basemap/kept';
import { vectorLayers } from '../../_basemap/vector-style';
import { loadMapLibre } from '../planner-map';

type ReadTile = (z: number, x: number, y: number) => Promise<ArrayBuffer | undefined>;

/** MapLibre takes a credit as HTML. */
export const asHtml = (text: string): string =>
  Object.assign(document.createElement('span'), { textContent: text }).innerHTML;

/** Only the words and the web links, since licences such as OpenStreetMap's ask for a link. */
function wordsAndLinks(node: Node): string {
  if (node instanceof Text) return asHtml(node.data);
  const innerHTML = [...node.childNodes].map(wordsAndLinks).join('');
  const href = node instanceof HTMLAnchorElement ? (node.getAttribute('href') ?? '') : '';
  return /^https?:\/\//i.test(href)
    ? Object.assign(document.createElement('a'), { href, target: '_blank', innerHTML }).outerHTML
    : innerHTML;
}

/** Hands MapLibre the tiles of a file, and gives the addresses at which it finds them. */
async function serve(id: string, read: ReadTile): Promise<string[]> {
  (await loadMapLibre()).addProtocol('basemap', async ({ url }) => {
    const [z, x, y] = url.split('/').slice(-3).map(Number);
    return { data: (await read(z, x, y)) ?? new ArrayBuffer(0) };
  });
  return [`basemap://${id}/{z}/{x}/{y}`];
}

async function fromPyramid(
  id: string,
  { blob, index, tileSize, minzoom, maxzoom }: Pyramid,
): Promise<Basemap> {
  const tiles = await serve(id, async (...tile) => {
    const range = index.get(tile.join('/'));
    return range && blob.slice(...range).arrayBuffer();
  });
  return rasterBasemap({ tiles, tileSize, minzoom, maxzoom });
}

async function fromArchive(id: string, blob: Blob): Promise<Basemap> {
  const { tiles, header, attribution, layers } = await (
    await import('../../_basemap/archive')
  ).openArchive(blob);
  const source = {
    tiles: await serve(id, async (...tile) => (await tiles.getZxy(...tile))?.data),
    minzoom: header.minZoom,
    maxzoom: header.maxZoom,
    attribution: wordsAndLinks(new DOMParser().parseFromString(attribution, 'text/html').body),
  };
  return layers
    ? { sources: { basemap: { type: 'vector', ...source } }, layers: vectorLayers(layers) }
    : rasterBasemap(source);
}

export async function fileBasemap({ id, name }: OwnFile): Promise<Basemap> {
  const kept =
    (await keptFile(id)) ??
    refuse('The basemap {file} is no longer in this browser. Choose it again under Layers.', {
      file: name,
    });
  return kept.kind === 'pyramid' ? fromPyramid(id, kept) : fromArchive(id, kept.blob);
}

export const addressBasemap = ({ address, credit, maxZoom }: OwnAddress): Basemap =>
  rasterBasemap({ ...tileTemplate(address), maxzoom: maxZoom, attribution: asHtml(credit) });
