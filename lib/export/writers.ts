import { msg } from '../text/message';

/** What a map can be exported as, by the file's extension. */
export const EXPORTS = {
  '.geojson': { name: msg('GeoJSON report'), hint: msg('Coverage for GIS; opens here again too') },
  '.html': { name: msg('HTML report'), hint: msg('To read, print or save as PDF') },
  '.tif': { name: msg('GeoTIFF'), hint: msg('Power and trees crossed, as numbers for GIS') },
  '.kmz': { name: msg('KMZ'), hint: msg('The map and its sites, for Google Earth') },
  '.png': { name: msg('PNG'), hint: msg('A picture, with the files that place it in GIS') },
  '.csv': { name: msg('CSV of cells'), hint: msg('A row for each cell of the map') },
  '.gpx': { name: msg('GPX'), hint: msg('Transmitters and receivers, for a handheld GPS') },
};

export type ExportExtension = keyof typeof EXPORTS;
