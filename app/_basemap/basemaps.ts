import type { LayerSpecification, RasterSourceSpecification, SourceSpecification } from 'maplibre-gl';
import type { Box } from '@/lib/geo/frame';
import { msg, type Message } from '@/lib/text/message';

/** The name of each source and layer starts with `basemap`. */
export interface Basemap {
  sources: Record<string, SourceSpecification>;
  layers: LayerSpecification[];
  sprite?: string;
  /** Its roads and names are dark marks in pale pictures. */
  paper?: boolean;
}

/** A file of the user's, kept in the browser under `id`. */
export interface OwnFile {
  id: string;
  name: string;
  box: Box;
}

/** A tile server of the user's choice. */
export interface OwnAddress {
  address: string;
  credit: string;
  maxZoom: number;
}

const link = (address: string, text: string) => `<a href="https://${address}" target="_blank">${text}</a>`;

const OSM = `© ${link('www.openstreetmap.org/copyright', 'OpenStreetMap')} contributors`;

export const rasterBasemap = (source: Omit<RasterSourceSpecification, 'type'>): Basemap => ({
  sources: { basemap: { type: 'raster', tileSize: 256, ...source } },
  layers: [{ id: 'basemap', type: 'raster', source: 'basemap' }],
});

const tiles = (url: string, maxzoom: number, attribution: string) =>
  rasterBasemap({ tiles: [url], maxzoom, attribution });

const paper = (...source: Parameters<typeof tiles>): Basemap => ({ ...tiles(...source), paper: true });

/** The providers word these credits. They forbid bulk downloads, so only the browser's HTTP cache keeps tiles. */
export const BASEMAPS = {
  map: { name: msg('Map'), basemap: undefined },
  street: { name: msg('Street'), basemap: paper('https://tile.openstreetmap.org/{z}/{x}/{y}.png', 19, OSM) },
  topographic: {
    name: msg('Topographic'),
    basemap: paper(
      'https://a.tile.opentopomap.org/{z}/{x}/{y}.png',
      17,
      `Map data: ${OSM}, SRTM | Map style: © ${link('opentopomap.org', 'OpenTopoMap')} (${link('creativecommons.org/licenses/by-sa/3.0/', 'CC-BY-SA')})`,
    ),
  },
  satellite: {
    name: msg('Satellite'),
    // The 2016 mosaic is the one licensed for any use.
    basemap: tiles(
      'https://tiles.maps.eox.at/wmts/1.0.0/s2cloudless_3857/default/g/{z}/{y}/{x}.jpg',
      14,
      `${link('cloudless.eox.at', 'EOxCloudless https://cloudless.eox.at')} by ${link('eox.at', 'EOX IT Services GmbH')} (Contains modified Copernicus Sentinel data 2016), ${link('creativecommons.org/licenses/by/4.0/', 'CC BY 4.0')}`,
    ),
  },
  none: { name: msg('Plain (no network)'), basemap: undefined },
  file: { name: msg('My own file'), basemap: undefined },
  address: { name: msg('My own tile URL'), basemap: undefined },
} satisfies Record<string, { name: Message; basemap?: Basemap }>;

export type BasemapId = keyof typeof BASEMAPS;
