import { refuse } from '../../text/message';
import { findReader, listFormats, readerByName, readersThat } from '../readers';
import { readSignature } from '../signature';
import type { NamedBytes } from '../table';
import type { Progress } from '../tables/layer';

/** The file that a reader recognises, with the others beside it. Failing that, its name picks who says what is wrong. */
export function chooseRaster<A extends 'openTerrain' | 'openCanopyMap' | 'openForest'>(
  ability: A,
  files: NamedBytes[],
) {
  const finders = [
    (file: NamedBytes) => findReader(ability, readSignature(file)),
    (file: NamedBytes) =>
      readersThat(ability).find((reader) => reader === readerByName(file.name) && !readSignature(file).head),
  ];
  for (const find of finders)
    for (const file of files) {
      const reader = find(file);
      if (reader) return { reader, file: { ...file, beside: files.filter((other) => other !== file) } };
    }
  return undefined;
}

const refuseOther = (ability: 'openTerrain' | 'openCanopyMap'): never =>
  refuse('It is not a file of heights that can be read. Choose {formats}.', {
    formats: listFormats(ability),
  });

/** Opens ground elevations. Several files are one file and its sidecars, or the tiles of a point cloud. */
export async function openTerrain(files: NamedBytes[], onProgress?: Progress) {
  const { reader, file } = chooseRaster('openTerrain', files) ?? refuseOther('openTerrain');
  return reader.openTerrain(file, onProgress);
}

/** Opens canopy heights as cover. */
export async function openCanopyMap(files: NamedBytes[], onProgress?: Progress) {
  const { reader, file } = chooseRaster('openCanopyMap', files) ?? refuseOther('openCanopyMap');
  return reader.openCanopyMap(file, onProgress);
}
