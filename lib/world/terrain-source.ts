import type { Position } from '../geo/frame';
import type { Surface } from '../plan/world';
import { hostOf } from './services';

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

/** The public bucket has several addresses. */
const isPublic = (address: string) => address.includes('elevation-tiles-prod');

/** What a plan says of the tiles at an address. */
export const describeTerrainTiles = (address: string): { name: string; credit?: string } =>
  isPublic(address)
    ? { name: 'Mapzen Terrain Tiles on AWS', credit: `${PUBLIC_CREDIT}.` }
    : { name: hostOf(address) };

/** The national models of bare ground in the public set, as its tiles name them. Each lies over the world's surface model. */
const BARE_SOURCE =
  /\b(ned(13|_topobathy)?|nrcan_cdem|mx_lidar|uk_lidar|austria|kartverket|nzlinz|geoscience_au)\//;
/** North of this the set has ArcticDEM, a surface model, everywhere but in Norway. */
const ARCTIC_DEG = 60;

async function hasBareModel(position: Position): Promise<boolean> {
  const [longitude, latitude] = position;
  const country = (await import('./countries')).countryAt(position) ?? '';
  // The British survey is of England.
  if (country === 'United Kingdom') return latitude < 55.3 && (longitude > -3.1 || latitude < 51.3);
  if (country === 'United States of America' || country === 'Canada') return latitude < ARCTIC_DEG;
  return ['Mexico', 'Austria', 'Norway', 'New Zealand'].includes(country);
}

/** Whether tiles hold canopy: by the sources that they name, or else by where they lie. */
export async function findSurface(address: string, sources: string[], middle: Position): Promise<Surface> {
  if (sources.length)
    return sources.filter((named) => BARE_SOURCE.test(named)).length > sources.length / 2 ? 'bare' : 'canopy';
  if (!(await hasBareModel(middle))) return 'canopy';
  return isPublic(address) ? 'bare' : 'maybe-bare';
}
