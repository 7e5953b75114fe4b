// What the page and the planner must agree on.
import type { Plan } from '@/lib/plan/plan';
import type { Shown } from '@/lib/plan/scenarios/design';

/** Up to so many pairs of an antenna and a receiver, the links follow a drag. */
const MAX_LIVE_PAIRS = 500;

export const hasManyLinks = ({ transmitters, receivers }: Plan): boolean =>
  transmitters.length * receivers.length > MAX_LIVE_PAIRS;

/** Keys that no link or study of a network depends on. */
const OF_THE_PICTURE: (keyof Plan)[] = ['name', 'thresholdsDbm', 'fitted'];

/** Whether two versions of a plan share all that links and networks depend on. */
export const givesSameResults = (
  one: Plan,
  other: Plan,
  areAlike: (one: unknown, other: unknown) => boolean = Object.is,
): boolean =>
  (Object.keys({ ...one, ...other }) as (keyof Plan)[]).every(
    (key) => OF_THE_PICTURE.includes(key) || areAlike(one[key], other[key]),
  );

/** With more antennas than this, a full map or a study takes many seconds. */
export const isCrowded = ({ transmitters }: { transmitters: unknown[] }): boolean => transmitters.length > 64;

/** How long work that cannot follow a drag waits after an edit. In a crowd, the next step of a slow drag would have to wait for it. */
export const restMsOf = (plan: { transmitters: unknown[] }, usualMs: number): number =>
  isCrowded(plan) ? 800 : usualMs;

/** What the files of a scenario are named after. */
export const titleOf = ({ stored, scenario = '' }: Shown): string => `${stored.name} ${scenario}`;
