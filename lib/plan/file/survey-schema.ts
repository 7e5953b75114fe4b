import * as z from 'zod/mini';
import { msg } from '../../text/message';
import { LIMITS, RANGES } from '../limits';
import { MODEL_IDS } from '../models';
import { createSurvey, LEVEL_UNITS, type Survey, type SurveySpot } from '../survey';
import { radio, mounting, transmitter } from './radio-schema';
import { list, position, record, rule, within } from './schema-parts';

const count = z.pipe(within([1, 1e9]), z.int());

const place = { position: z.optional(position), distanceM: z.optional(within(RANGES.surveyDistanceM)) };

const isPlaced = () =>
  rule((spot: SurveySpot, field) =>
    spot.position || spot.distanceM !== undefined
      ? undefined
      : msg('{field} needs a position or a distanceM.', { field }),
  );

const level = within(RANGES.surveyLevelDb);
const reading = record({ ...place, levelDb: level, count: z.optional(count) }).check(isPlaced());

const content = record({
  name: z._default(z.string(), ''),
  unit: z._default(z.enum(LEVEL_UNITS), 'dBm'),
  transmitter: z.optional(z.string()),
  treeAtM: z.optional(within(RANGES.surveyDistanceM)),
  readings: list(reading, LIMITS.readings),
  unheard: z.optional(list(record(place).check(isPlaced()), LIMITS.readings)),
  floorDb: z.optional(z.union([level, z.literal('none')], 'a level, "none"')),
});

const inMemory = (value: unknown): value is Survey =>
  typeof value === 'object' && value !== null && 'bulkId' in value && typeof value.bulkId === 'string';

/** A survey that is in memory already stays the same object. */
export const survey = z.pipe(
  z.unknown(),
  z.transform((value, { issues }): Survey => {
    const result = content.safeParse(inMemory(value) ? surveyJson(value) : value, { reportInput: true });
    if (!result.success) {
      issues.push(...(result.error.issues as z.core.$ZodRawIssue[]));
      return z.NEVER;
    }
    return inMemory(value) && 'unit' in value && 'name' in value ? value : createSurvey(result.data);
  }),
);

/** A survey as files hold it. */
export const surveyJson = (whole: Survey): Record<string, unknown> =>
  Object.fromEntries(Object.entries(whole).filter(([key, value]) => key !== 'bulkId' && value !== undefined));

export const calibration = record({
  name: z._default(z.string(), ''),
  model: z.enum(MODEL_IDS),
  frequencyMHz: within(RANGES.frequencyMHz),
  offsetDb: z._default(z.number(), 0),
  treeScale: z._default(within([0, 1000]), 1),
  forestScale: z.optional(within([0, 1000])),
  forestToDb: z.optional(within([0, 1000])),
  hillsToDb: z.optional(within([0, 1000])),
  dbPerDecade: z._default(z.number(), 0),
  dbPerM: z._default(z.number(), 0),
  fromM: within(RANGES.surveyDistanceM),
  toM: within(RANGES.surveyDistanceM),
  spreadDb: within([0, 1000]),
  points: count,
  relative: z.optional(z.boolean()),
  floorDb: z.optional(level),
  basis: z.optional(
    record({
      radio,
      transmitter,
      receiver: record(mounting(2)),
      surveySum: z.number(),
      probesDb: list(z.nullable(z.number()), 1000),
    }),
  ),
  outdated: z.optional(record({ errorDb: within([0, 1000]), scored: z.boolean() })),
}).check(
  rule(({ fromM, toM }: { fromM: number; toM: number }, field) =>
    fromM > toM ? msg('{field}: fromM is beyond toM. Swap them.', { field }) : undefined,
  ),
);
