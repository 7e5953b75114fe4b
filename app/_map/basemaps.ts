import type { RasterSourceSpecification } from 'maplibre-gl';
import { msg, type Message } from '@/lib/text/message';

const OSM =
  '© <a href="https://www.openstreetmap.org/copyright" target="_blank">OpenStreetMap</a> contributors';

const tiles = (url: string, maxzoom: number, attribution: string): RasterSourceSpecification => ({
  type: 'raster',
  tiles: [url],
  tileSize: 256,
  maxzoom,
  attribution,
});

/** Tiles are fetched only for the view on screen and never stored, as each provider's terms ask. */
export const BASEMAPS = {
  none: { name: msg('Plain (no network)'), source: undefined },
  street: { name: msg('Street'), source: tiles('https://tile.openstreetmap.org/{z}/{x}/{y}.png', 19, OSM) },
  topographic: {
    name: msg('Topographic'),
    source: tiles(
      'https://a.tile.opentopomap.org/{z}/{x}/{y}.png',
      17,
      `${OSM}, SRTM; style © <a href="https://opentopomap.org" target="_blank">OpenTopoMap</a> (CC BY-SA)`,
    ),
  },
  satellite: {
    name: msg('Satellite'),
    // The 2016 mosaic is the one licensed for any use.
    source: tiles(
      'https://tiles.maps.eox.at/wmts/1.0.0/s2cloudless_3857/default/g/{z}/{y}/{x}.jpg',
      14,
      '<a href="https://s2maps.eu" target="_blank">Sentinel-2 cloudless</a> by EOX IT Services GmbH (contains modified Copernicus Sentinel data 2016 &amp; 2017, CC BY 4.0)',
    ),
  },
} satisfies Record<string, { name: Message; source?: RasterSourceSpecification }>;

export type BasemapId = keyof typeof BASEMAPS;
