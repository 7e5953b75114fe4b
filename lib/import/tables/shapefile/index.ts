import { msg } from '../../../text/message';
import type { Reader } from '../../reader';

export const shapefile: Reader = {
  label: msg('a shapefile'),
  order: 40,
  extensions: ['.shp'],
  sidecars: ['.dbf', '.shx', '.prj', '.cpg'],
  recognise: ({ magic }) => magic.startsWith("\0\0'\n"),
  openLayers: async ({ stem, bytes, sidecar, readCrs }, onProgress) => [
    (await import('./parse')).openShapefile(stem, bytes, sidecar, readCrs(), onProgress),
  ],
};
