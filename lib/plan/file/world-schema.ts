import * as z from 'zod/mini';
import type { Box } from '../../geo/frame';
import { msg } from '../../text/message';
import { sameContent } from '../../threads/bulk';
import { LIMITS, RANGES } from '../limits';
import { SHARE_REASONS, SURFACES, type TerrainMap } from '../world';
import { raster } from './raster-json';
import { list, position, record, rule, within } from './schema-parts';

const { optional } = z;

const edge = within([-4 * LIMITS.spreadM, 4 * LIMITS.spreadM]);
const box = z
  .tuple([edge, edge, edge, edge])
  .check(
    rule(([west, south, east, north]: Box, field) =>
      west < east && south < north ? undefined : msg('{field} needs an outline.', { field }),
    ),
  );
const area = optional(record({ origin: position, box, cellM: within(RANGES.cellM) }));
const source = optional(record({ address: optional(z.string()) }));
const [share, levelM] = [within(RANGES.share), within(RANGES.waterLevelM)];
const fetched = { host: z.string(), on: z.string(), area, unknown: share };
const name = z._default(z.string(), '');

export const world = record({ canopy: source, terrain: source, area });

export const canopyMap = record({
  name,
  heights: raster('canopyMap.heights'),
  details: optional(list(raster('canopyMap.details[]'), LIMITS.details * (LIMITS.scenarios + 1))),
  fetched: optional(record(fetched)),
});

export const terrain = record({
  name,
  credit: optional(z.string()),
  elevation: raster('terrain.elevation'),
  canopy: optional(
    record({ share, reason: z.enum(SHARE_REASONS), heights: optional(raster('terrain.canopy.heights')) }),
  ),
  water: optional(record({ levelM, deepestM: z.number() })),
  fetched: optional(
    record({
      ...fetched,
      surface: z.enum(SURFACES),
      origins: optional(z.array(z.string())),
      spikes: optional(z.number()),
    }),
  ),
}).check(
  rule(({ elevation, canopy }: TerrainMap, field) =>
    canopy?.heights && !sameContent(canopy.heights.lattice, elevation.lattice)
      ? msg('{field} is not a raster that Understory wrote. Remove it, and import the file again.', {
          field: `${field}.canopy.heights`,
        })
      : undefined,
  ),
);

export const groundFix = record({
  canopyShare: optional(share),
  waterLevelM: optional(z.union([levelM, z.literal('none')])),
});
