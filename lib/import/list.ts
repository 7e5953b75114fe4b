// Every reader, one to a line. The app, the command line, the file chooser and the messages all work from here.
export { msi } from './antenna/msi';
export { radioMobile } from './antenna/radio-mobile';
export { splat } from './antenna/splat';
export { lidar } from './lidar';
export { asciiGrid, geoTiff, hgt } from './raster';
export { csv } from './tables/csv';
export { geoJson } from './tables/geojson';
export { geoPackage } from './tables/geopackage';
export { gpx } from './tables/gpx';
export { jsonList } from './tables/json-list';
export { kml } from './tables/kml';
export { meshtasticInfo, meshtasticNodes } from './tables/meshtastic';
export { qth } from './tables/qth';
export { shapefile } from './tables/shapefile';
export { xlsx } from './tables/xlsx';
