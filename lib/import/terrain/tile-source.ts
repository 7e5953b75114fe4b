export const PUBLIC_TERRAIN = 'https://s3.amazonaws.com/elevation-tiles-prod/terrarium/{z}/{x}/{y}.png';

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

/** What a plan says of the tiles at an address. The address may hold a key, so only its host is kept. */
export const tileSource = (address: string): { name: string; credit?: string } =>
  // The public bucket has several addresses.
  address.includes('elevation-tiles-prod')
    ? { name: 'Mapzen Terrain Tiles on AWS', credit: `${PUBLIC_CREDIT}.` }
    : { name: new URL(address).host };
