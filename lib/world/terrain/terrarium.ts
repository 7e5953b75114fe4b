import type { Position } from '../../geo/frame';
import type { Surface } from '../../plan/world';
import { msg } from '../../text/message';
import { ARCTIC_DEG } from '../../analysis/terrain-origins';
import type { TerrainSource } from './source';

/** The notices that the set's sources require, from docs/attribution.md in github.com/tilezen/joerd. */
const PUBLIC_CREDIT = [
  'Mapzen Terrain Tiles, resampled',
  '3DEP, GMTED2010 and SRTM data courtesy of the U.S. Geological Survey',
  'ETOPO1: U.S. National Oceanic and Atmospheric Administration',
  'ArcticDEM: DEM(s) were created from DigitalGlobe, Inc., imagery and funded under National Science Foundation awards 1043681, 1559691, and 1542736',
  'Australia: © Commonwealth of Australia (Geoscience Australia) 2017',
  'Austria: © offene Daten Österreichs – Digitales Geländemodell (DGM) Österreich',
  'Canada: contains information licensed under the Open Government Licence – Canada',
  'Europe: produced using Copernicus data and information funded by the European Union - EU-DEM layers',
  'Mexico: source: INEGI, Continental relief, 2016',
  'New Zealand: Copyright 2011 Crown copyright (c) Land Information New Zealand and the New Zealand Government, all rights reserved',
  'Norway: © Kartverket',
  'United Kingdom: © Environment Agency copyright and/or database right 2015, all rights reserved',
].join('. ');

/** The set lists each tile's sources here, such as "srtm/S04W060.tif, gmted/…". */
const SOURCES_HEADER = 'x-amz-meta-x-imagery-sources';
/** Up to this zoom, some of the countries that have bare ground are given from satellites. */
const COARSE_ZOOM = 10;

async function surfaceAt(position: Position, zoom: number): Promise<Surface> {
  const [longitude, latitude] = position;
  const country = (await import('../countries')).countryAt(position) ?? '';
  // Mexico's survey covers only a part of it, and Britain's is of England.
  if (country === 'Mexico') return 'maybe-bare';
  const surveyed =
    country === 'United Kingdom'
      ? latitude < 55.3 && (longitude > -3.1 || latitude < 51.3)
      : country === 'United States of America' || country === 'Canada'
        ? latitude < ARCTIC_DEG
        : ['Austria', 'Norway', 'New Zealand'].includes(country);
  if (!surveyed) return 'canopy';
  return zoom > COARSE_ZOOM ? 'bare' : 'maybe-bare';
}

/** Mapzen's Terrain Tiles: SRTM and its like for the world, with a few national models of bare ground. */
export const TERRARIUM: TerrainSource = {
  id: 'terrarium',
  service: 'terrain',
  setting: msg('Terrarium tile address'),
  name: 'Mapzen Terrain Tiles on AWS',
  credit: `${PUBLIC_CREDIT}.`,
  mark: 'elevation-tiles-prod',
  ending: '.png',
  tilePixels: 256,
  maxZoom: 15,
  maxTiles: [25, 64],
  originsOf: (headers) => headers.get(SOURCES_HEADER)?.match(/(?<=^|[\s,])[\w-]{1,40}(?=\/)/g) ?? [],
  surfaceAt,
};
