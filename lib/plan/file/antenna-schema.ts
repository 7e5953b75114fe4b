import * as z from 'zod/mini';
import { msg } from '../../text/message';
import { RANGES } from '../limits';
import { record, rule, within } from './schema-parts';

const aim = {
  bearingDeg: z._default(within(RANGES.bearingDeg), 0),
  tiltDeg: z._default(within(RANGES.tiltDeg), 0),
};

const cut = z
  .array(within([-200, 0]))
  .check(
    rule(({ length }: number[], field) =>
      length === 360 ? undefined : msg('{field} needs 360 numbers, one for each degree.', { field }),
    ),
  );

export const antenna = z.discriminatedUnion(
  'type',
  [
    record({ type: z.enum(['omni', 'dipole']), ...aim }),
    record({
      type: z.literal('beam'),
      ...aim,
      beamwidthDeg: z._default(within(RANGES.beamwidthDeg), 60),
      verticalBeamwidthDeg: z.optional(within(RANGES.beamwidthDeg)),
      frontToBackDb: z._default(within(RANGES.frontToBackDb), 20),
    }),
    record({
      type: z.literal('pattern'),
      ...aim,
      pattern: record({ name: z._default(z.string(), ''), horizontalDb: cut, verticalDb: cut }),
    }),
  ],
  { error: 'omni, dipole, beam, pattern' },
);
