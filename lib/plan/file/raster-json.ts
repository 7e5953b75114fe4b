import * as z from 'zod/mini';
import type { GroundRaster } from '../../geo/raster';
import { refuse } from '../../text/message';
import { randomId } from '../../threads/bulk';
import { LIMITS } from '../limits';
import { packNumbers, unpackNumbers } from './packed';
import { position } from './schema-parts';
import { isRecord } from './tree-json';

const side = z.int().check(z.positive());
const packedRaster = z.strictObject({
  origin: position,
  cellM: z.number().check(z.positive()),
  firstColumn: z.int(),
  firstRow: z.int(),
  columns: side,
  rows: side,
  packed: z.string(),
});

export const rasterToJson = (raster: GroundRaster | undefined) =>
  raster && { ...raster.lattice, packed: packNumbers(raster.valuesM) };

/** A raster already in memory passes as it is. */
function rasterFromJson(json: unknown, field: string): GroundRaster {
  if (isRecord(json) && json.valuesM instanceof Float32Array) return json as unknown as GroundRaster;
  const { data } = packedRaster.safeParse(json);
  if (!data || data.columns * data.rows > LIMITS.cells)
    refuse('{field} is not a raster that Understory wrote. Remove it, and import the file again.', { field });
  const { packed, ...lattice } = data;
  return {
    bulkId: randomId(),
    lattice,
    valuesM: new Float32Array(unpackNumbers(packed, 4 * lattice.columns * lattice.rows, field)),
  };
}

/** The schema of a raster in a plan. */
export const raster = (field: string) =>
  z.pipe(
    z.unknown(),
    z.transform((json) => rasterFromJson(json, field)),
  );
