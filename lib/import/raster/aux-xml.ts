import { aboutFile, excerpt, refuse } from '../../text/message';
import type { NamedBytes } from '../table';
import { findAll, findChild, numberIn, readXml } from '../tables/xml';
import { verticalUnitM } from './tiff/geokeys';
import { isUsableAffine, type Affine, type Coding } from './raster-file';

/** What GDAL's side file says of a raster and its first band. */
export interface AuxFacts {
  coding?: Coding;
  unitM?: number;
  crs?: string;
  transform?: Affine;
}

export const readAuxXml = ({ name, bytes }: NamedBytes): Promise<AuxFacts> =>
  aboutFile(name, async () => {
    const [dataset] = findAll(readXml(bytes), 'PAMDataset');
    const band = findAll(dataset, 'PAMRasterBand').find(({ attributes }) => attributes.band === '1');
    const refuseValue = (key: string, text: string) =>
      refuse('Its {key} is "{text}", which cannot be used. Mend it, or export the raster again.', {
        key,
        text: excerpt(text),
      });
    function number(key: string): number | undefined {
      const text = findChild(band, key)?.text;
      if (text === undefined) return undefined;
      if (Number.isFinite(numberIn(text))) return Number(text);
      return key === 'NoDataValue' ? NaN : refuseValue(key, text);
    }
    const place = findChild(dataset, 'GeoTransform')?.text;
    const t = place?.split(',').map(numberIn);
    if (t && !isUsableAffine(t)) refuseValue('GeoTransform', place!);
    return {
      coding: { scale: number('Scale'), offset: number('Offset'), noData: number('NoDataValue') },
      unitM: await verticalUnitM({}, findChild(band, 'UnitType')?.text ?? ''),
      crs: findChild(dataset, 'SRS')?.text.trim() || undefined,
      transform: t as Affine | undefined,
    };
  });
