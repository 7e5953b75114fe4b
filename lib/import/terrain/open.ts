import { findReader, readersThat } from '../readers';
import { readSignature } from '../signature';
import type { NamedBytes } from '../table';
import type { Progress } from '../tables/layer';

/** If no reader recognises the file, the first says what is wrong. */
const readerFor = <A extends 'openTerrain' | 'openCanopyMap'>(ability: A, file: NamedBytes) =>
  findReader(ability, readSignature(file)) ?? readersThat(ability)[0];

/** Opens a file of ground elevations. */
export const openTerrain = (file: NamedBytes, onProgress?: Progress) =>
  readerFor('openTerrain', file).openTerrain(file, onProgress);

/** Opens a file of canopy heights as cover. */
export const openCanopyMap = (file: NamedBytes, onProgress?: Progress) =>
  readerFor('openCanopyMap', file).openCanopyMap(file, onProgress);
