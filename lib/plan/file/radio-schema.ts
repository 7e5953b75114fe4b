import * as z from 'zod/mini';
import { RANGES } from '../limits';
import { antenna } from './antenna-schema';
import { or, position, record, within } from './schema-parts';

export const station = (heightM: number) => ({
  heightM: or(within(RANGES.antennaHeightM), heightM),
  gainDbi: or(within(RANGES.gainDbi), 0),
  cableLossDb: or(within(RANGES.lossDb), 0),
});

export const transmitter = record({
  id: or(z.string(), ''),
  position,
  powerDbm: or(within(RANGES.powerDbm), 30),
  ...station(6),
  antenna: z.optional(antenna),
  hidden: z.optional(z.boolean()),
  fedBy: z.optional(z.string()),
  sensitivityDbm: z.optional(within(RANGES.levelDbm)),
});

export const polarization = or(z.enum(['vertical', 'horizontal']), 'vertical');

export const radio = record({ frequencyMHz: within(RANGES.frequencyMHz), polarization });
