import type { LayerSpecification, RasterSourceSpecification, SourceSpecification } from 'maplibre-gl';
import type { Box } from '@/lib/geo/frame';
import { msg, type Message } from '@/lib/text/message';

/** The layers draw from the source under the name `basemap`. */
export interface Basemap {
  source: SourceSpecification;
  layers: LayerSpecification[];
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

const OSM =
  '© <a href="https://www.openstreetmap.org/copyright" target="_blank">OpenStreetMap</a> contributors';

export const rasterBasemap = (source: Omit<RasterSourceSpecification, 'type'>): Basemap => ({
  source: { type: 'raster', tileSize: 256, ...source },
  layers: [{ id: 'basemap', type: 'raster', source: 'basemap' }],
});

const tiles = (url: string, maxzoom: number, attribution: string) =>
  rasterBasemap({ tiles: [url], maxzoom, attribution });

/** Tiles are fetched only for the view on screen and never stored, as each provider's terms ask. */
export const BASEMAPS = {
  none: { name: msg('Plain (no network)'), basemap: undefined },
  street: { name: msg('Street'), basemap: tiles('https://tile.openstreetmap.org/{z}/{x}/{y}.png', 19, OSM) },
  topographic: {
    name: msg('Topographic'),
    basemap: tiles(
      'https://a.tile.opentopomap.org/{z}/{x}/{y}.png',
      17,
      `${OSM}, SRTM; style © <a href="https://opentopomap.org" target="_blank">OpenTopoMap</a> (CC BY-SA)`,
    ),
  },
  satellite: {
    name: msg('Satellite'),
    // The 2016 mosaic is the one licensed for any use.
    basemap: tiles(
      'https://tiles.maps.eox.at/wmts/1.0.0/s2cloudless_3857/default/g/{z}/{y}/{x}.jpg',
      14,
      '<a href="https://s2maps.eu" target="_blank">Sentinel-2 cloudless</a> by EOX IT Services GmbH (contains modified Copernicus Sentinel data 2016 &amp; 2017, CC BY 4.0)',
    ),
  },
  file: { name: msg('My own file'), basemap: undefined },
  address: { name: msg('My own tile URL'), basemap: undefined },
} satisfies Record<string, { name: Message; basemap?: Basemap }>;

export type BasemapId = keyof typeof BASEMAPS;
