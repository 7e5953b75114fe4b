/** Makes a PMTiles file or an orthophoto GeoTIFF the basemap, and keeps it in the browser. */
export const openBasemapFile = async (file: File): Promise<void> =>
  (await import('../_store/basemap-file')).adoptFile(file);
