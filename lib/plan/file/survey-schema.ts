import * as z from 'zod/mini';
import { msg } from '../../text/message';
import { createLocalCorrection, type MeasuredField } from '../learned';
import { LIMITS, RANGES } from '../limits';
import { MODEL_IDS } from '../models';
import type { Calibration } from '../plan';
import { createSurvey, LEVEL_UNITS, type Survey, type SurveySpot } from '../survey';
import { radio, mounting, transmitter } from './radio-schema';
import { list, position, record, rule, within } from './schema-parts';

const count = z.pipe(within([1, 1e9]), z.int());

const heightM = within(RANGES.antennaHeightM);

const place = {
  position: z.optional(position),
  distanceM: z.optional(within(RANGES.surveyDistanceM)),
  heightM: z.optional(heightM),
  accuracyM: z.optional(within([0, 1e8])),
  row: z.optional(count),
};

const isPlaced = () =>
  rule((spot: SurveySpot, field) =>
    spot.position || spot.distanceM !== undefined
      ? undefined
      : msg('{field} needs a position or a distanceM.', { field }),
  );

const level = within(RANGES.surveyLevelDb);
const reading = record({ ...place, levelDb: level, count: z.optional(count) }).check(isPlaced());

const link = record({
  from: z.string(),
  to: z.string(),
  levelDb: z.optional(level),
  count: z.optional(count),
  row: z.optional(count),
});

const content = record({
  name: z._default(z.string(), ''),
  unit: z._default(z.enum(LEVEL_UNITS), 'dBm'),
  transmitter: z.optional(z.string()),
  treeAtM: z.optional(within(RANGES.surveyDistanceM)),
  readings: z._default(list(reading, LIMITS.readings), []),
  unheard: z.optional(list(record(place).check(isPlaced()), LIMITS.readings)),
  links: z.optional(list(link, LIMITS.readings)),
  floorDb: z.optional(z.union([level, z.literal('none')], 'a level, "none"')),
}).check(
  rule(({ links, readings, unheard = [] }: Pick<Survey, 'links' | 'readings' | 'unheard'>, field) =>
    links && readings.length + unheard.length
      ? msg('{field} has both links and readings. Make it two surveys.', { field })
      : undefined,
  ),
);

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

const decibels = within([-1000, 1000]);
const mount = { position, heightM };
const numbers = z.array(z.number());

const field = record({
  ...mount,
  listenerM: heightM,
  rangeM: within([0.1, 10_000]),
  nugget: within([0.01, 100]),
  spreadDb: z.optional(within([0, 1000])),
  eastM: numbers,
  northM: numbers,
  lossDb: numbers,
  weights: numbers,
  probes: z.array(z.tuple([z.int(), z.number()])),
}).check(
  rule(({ eastM, northM, lossDb, weights, probes }: MeasuredField, field) =>
    [northM, lossDb, weights].some(({ length }) => length !== eastM.length) ||
    weights.some((weight) => weight <= 0) ||
    probes.some(([cell]) => !(cell in eastM))
      ? msg('{field} is damaged. Remove the calibration, and calibrate again.', { field })
      : undefined,
  ),
);

const local = z.pipe(
  record({
    fields: z.array(field),
    links: z.array(record({ ends: z.tuple([record(mount), record(mount)]), lossDb: decibels })),
    bulkId: z.optional(z.string()),
  }),
  z.transform(createLocalCorrection),
);

/** A calibration as files hold it. */
export const calibrationJson = ({ local, ...rest }: Calibration) => ({
  ...rest,
  ...(local && { local: { fields: local.fields, links: local.links } }),
});

const ofReceiver = { receiver: z.optional(z.boolean()) };

const loggedRadio = z.extend(
  z.pick(transmitter, {
    id: true,
    position: true,
    powerDbm: true,
    heightM: true,
    gainDbi: true,
    cableLossDb: true,
    antenna: true,
    sensitivityDbm: true,
    only: true,
    station: true,
  }),
  ofReceiver,
);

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
  aloft: z.optional(record({ mastM: heightM, listenerM: heightM })),
  radios: z.optional(
    z.array(
      record({ id: z.string(), ...ofReceiver, position, lossDb: decibels, suspect: z.optional(z.boolean()) }),
    ),
  ),
  receiverDb: z.optional(decibels),
  radioSpreadDb: z.optional(within([0, 1000])),
  local: z.optional(local),
  basis: z.optional(
    record({
      radio,
      transmitter,
      receiver: record(mounting(2)),
      surveySum: z.number(),
      probesDb: list(z.nullable(z.number()), 1000),
      surveys: z.optional(
        z.array(
          record({ name: z.string(), floorDb: z.optional(level), transmitter: z.optional(transmitter) }),
        ),
      ),
      logged: z.optional(z.array(loggedRadio)),
    }),
  ),
  outdated: z.optional(
    record({ errorDb: within([0, 1000]), scored: z.boolean(), local: z.optional(z.boolean()) }),
  ),
}).check(
  rule(({ fromM, toM }: { fromM: number; toM: number }, field) =>
    fromM > toM ? msg('{field}: fromM is beyond toM. Swap them.', { field }) : undefined,
  ),
);
