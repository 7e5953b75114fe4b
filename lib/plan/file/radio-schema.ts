import * as z from 'zod/mini';
import { CABLE_TYPES, USUAL_EXTRA_M, WAYS_TO_CARRY } from '../../radio/fittings';
import { msg } from '../../text/message';
import { DEFAULT_SENSITIVITY_DBM } from '../devices';
import { LIMITS, RANGES } from '../limits';
import { ONE_WAY, type Device } from '../plan';
import { antenna } from './antenna-schema';
import { list, or, position, record, rule, within } from './schema-parts';

const [heightM, gainDbi, lossDb] = [RANGES.antennaHeightM, RANGES.gainDbi, RANGES.lossDb].map(within);
const [powerDbm, sensitivityDbm] = [RANGES.powerDbm, RANGES.levelDbm].map(within);

export const mounting = (usualM: number) => ({
  heightM: or(heightM, usualM),
  gainDbi: or(gainDbi, 0),
  cableLossDb: or(lossDb, 0),
});

const fittings = {
  cable: z.optional(
    record({
      type: z.enum(CABLE_TYPES),
      extraM: or(within(RANGES.cableM), USUAL_EXTRA_M),
      radioAtTop: z.optional(z.boolean()),
    }),
  ),
  carried: z.optional(z.enum(WAYS_TO_CARRY)),
};

const inUse = {
  ...fittings,
  device: z.optional(z.string()),
  noiseDb: z.optional(lossDb),
  only: z.optional(z.enum(ONE_WAY)),
};

const device = record({
  id: z.string(),
  powerDbm: z.optional(powerDbm),
  sensitivityDbm: z.optional(sensitivityDbm),
  ...mounting(2),
  ...fittings,
  antenna: z.optional(antenna),
}).check(
  rule(({ powerDbm, sensitivityDbm }: Device, field) =>
    (powerDbm ?? sensitivityDbm) === undefined
      ? msg('{field} neither sends nor listens. Give it a power, a sensitivity or both.', { field })
      : undefined,
  ),
);

export const devices = z.optional(list(device, LIMITS.devices));

export const transmitter = record({
  id: or(z.string(), ''),
  position,
  powerDbm: or(powerDbm, 30),
  ...mounting(6),
  antenna: z.optional(antenna),
  hidden: z.optional(z.boolean()),
  fedBy: z.optional(z.string()),
  sensitivityDbm: z.optional(sensitivityDbm),
  ...inUse,
  station: z.optional(z.string()),
  backhaulMHz: z.optional(within(RANGES.frequencyMHz)),
  relays: z.optional(z.boolean()),
  inTree: z.optional(z.boolean()),
});

export const receiver = record({
  ...mounting(2),
  sensitivityDbm: or(sensitivityDbm, DEFAULT_SENSITIVITY_DBM),
  powerDbm: z.optional(powerDbm),
  ...inUse,
});

export const namedReceiver = record({
  id: or(z.string(), ''),
  position,
  heightM: z.optional(heightM),
  gainDbi: z.optional(gainDbi),
  cableLossDb: z.optional(lossDb),
  sensitivityDbm: z.optional(sensitivityDbm),
  powerDbm: z.optional(powerDbm),
  ...inUse,
});

export const polarization = or(z.enum(['vertical', 'horizontal']), 'vertical');

export const radio = record({ frequencyMHz: within(RANGES.frequencyMHz), polarization });
