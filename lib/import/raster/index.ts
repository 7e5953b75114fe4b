import { msg } from '../../text/message';
import type { Reader } from '../reader';
import { TIFF_MAGIC } from '../signature';
import { isAsciiGrid, isHgt, WORLD_FILES } from './formats';

const GDAL_FILES = ['.aux.xml', '.msk'];

const openTerrain: Reader['openTerrain'] = async (file, onProgress) =>
  (await import('../terrain/dem')).openDem(file, onProgress);

/** For a format that can hold the ground or a canopy. */
const ANY_HEIGHTS = {
  openTerrain,
  openForest: async (file, onProgress) => (await import('./canopy')).openCanopy(file, onProgress),
  openCanopyMap: async (file, onProgress) => (await import('./canopy-map')).openCanopyMap(file, onProgress),
  guessContent: async (file) => (await import('./guess')).guessContent(file),
} satisfies Partial<Reader>;

export const geoTiff: Reader = {
  label: { text: 'GeoTIFF' },
  order: 80,
  extensions: ['.tif', '.tiff'],
  sidecars: [...WORLD_FILES, '.prj', ...GDAL_FILES],
  recognise: ({ magic }) => TIFF_MAGIC.test(magic),
  ...ANY_HEIGHTS,
};

export const asciiGrid: Reader = {
  label: msg('an ASCII grid'),
  order: 82,
  extensions: ['.asc'],
  sidecars: ['.prj', ...GDAL_FILES],
  recognise: isAsciiGrid,
  ...ANY_HEIGHTS,
};

export const hgt: Reader = {
  label: { text: 'SRTM .hgt' },
  order: 84,
  extensions: ['.hgt'],
  sidecars: GDAL_FILES,
  recognise: isHgt,
  openTerrain,
};
