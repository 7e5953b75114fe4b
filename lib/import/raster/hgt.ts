import { refuse } from '../../text/message';
import type { NamedBytes } from '../table';
import { dataView } from '../tables/layer';
import type { RasterFile } from './raster-file';

const VOID = -32768;
/** Columns and rows at 3, 1 and 0.5 arc seconds, and of the narrower tiles beyond 50° of latitude. */
const SIZES = [
  [1201, 1201],
  [3601, 3601],
  [7201, 7201],
  [1801, 3601],
];

/** An SRTM tile: one degree square of big-endian metres, named by its south-west corner, with samples on its edges. */
export function openHgt({ name, bytes }: NamedBytes): RasterFile {
  const [, northSouth, latitude, eastWest, longitude] =
    /([ns])(\d\d)_?([ew])(\d{3})/i.exec(name) ??
    refuse('An .hgt file is placed by its name alone. Give it back its name, such as S04W060.hgt.');
  const [columns, rows] =
    SIZES.find(([across, down]) => 2 * across * down === bytes.length) ??
    refuse(
      'It has not the size of an SRTM tile, so it is cut short or still zipped. Unzip or download it again.',
    );
  const [west, south] = [
    Number(longitude) * (/w/i.test(eastWest) ? -1 : 1),
    Number(latitude) * (/s/i.test(northSouth) ? -1 : 1),
  ];
  const [width, height] = [1 / (columns - 1), 1 / (rows - 1)];
  return {
    columns,
    rows,
    bands: 1,
    picture: false,
    transform: [west - width / 2, width, 0, south + 1 + height / 2, 0, -height],
    crs: 'EPSG:4326',
    unitM: 1,
    async readBand() {
      const view = dataView(bytes);
      return new Float32Array(columns * rows).map((_, i) =>
        view.getInt16(2 * i) === VOID ? NaN : view.getInt16(2 * i),
      );
    },
  };
}
