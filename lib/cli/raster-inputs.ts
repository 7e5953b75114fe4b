import type { Extent } from '../geo/box';
import { HEIGHT_UNITS, type OpenedFile, type Reading } from '../import/reading';
import type { NamedBytes } from '../import/table';
import type { DemOptions } from '../import/terrain/dem';
import { sourceName, withSidecars } from '../node/sidecars';
import { aboutFile, InputError } from '../text/message';
import { questionWithFlags } from './flags/advice';
import { warnAbout, withProgress } from './print';
import { flagReaders, parseReadOptions, type FlagValues } from './flags/read';

type Flag = 'dem' | 'canopy';

/** Reads the raster or point cloud that a flag names, with that flag's own -crs and -unit. */
export async function readHeights<Result extends Reading>(
  flag: Flag,
  open: (files: NamedBytes[], onProgress: (share: number) => void) => Promise<OpenedFile<DemOptions, Result>>,
  within: Extent,
  values: FlagValues & Partial<Record<Flag | `${Flag}-${'crs' | 'unit'}`, string>>,
): Promise<Result & { name: string }> {
  const path = values[flag]!;
  const heightUnit = flagReaders(values).oneOf(`${flag}-unit`, HEIGHT_UNITS);
  const { crs, origin, bearingDeg } = parseReadOptions(values);
  const files = await withSidecars(path);
  return aboutFile(path, async () => {
    const read = await withProgress('Reading', (onProgress) => open(files, onProgress));
    const options = { heightUnit, within, crs: values[`${flag}-crs`] };
    let reading = await read(options);
    // These may be meant for another file, so they serve only where this one needs them.
    if (reading.question && !options.crs) reading = await read({ ...options, crs, origin, bearingDeg });
    if (reading.question)
      throw new InputError(
        questionWithFlags(reading.question, {
          crs: `--${flag}-crs EPSG:N`,
          origin: '--origin LAT,LON for a plot',
        }),
      );
    warnAbout(path, reading.warnings);
    return { ...reading, name: sourceName(path) };
  });
}
