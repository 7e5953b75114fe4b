import { findReader, readersThat } from '../readers';
import { readSignature } from '../signature';
import type { NamedBytes } from '../table';
import type { Progress } from '../tables/layer';

/** Opens a file of ground elevations. If no reader recognises it, the first says what is wrong. */
export const openTerrain = (file: NamedBytes, onProgress?: Progress) =>
  (findReader('openTerrain', readSignature(file)) ?? readersThat('openTerrain')[0]).openTerrain(
    file,
    onProgress,
  );
