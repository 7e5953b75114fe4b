import { refuse } from '../../text/message';
import { withoutEmpty } from '../devices';
import { LIMITS } from '../limits';
import { nameGiver } from '../names';
import type { Plan, Receiver } from '../plan';
import { withMeasuredRenamed } from './surveys';

/** A row of a list of receivers. */
export type NewReceiver = Omit<Receiver, 'id'> & { name?: string };

/** Adds them at the end. A name that is missing or taken gets a number. */
export function withNewReceivers(plan: Plan, added: NewReceiver[]): Plan {
  if (plan.receivers.length + added.length > LIMITS.receivers)
    refuse('A plan holds up to {limit} receivers. To cover many places, use an area of interest.', {
      limit: LIMITS.receivers,
    });
  const give = nameGiver('R', plan.receivers);
  const named = added.map(({ name, ...own }) => withoutEmpty({ id: give(name), ...own }));
  return { ...plan, receivers: [...plan.receivers, ...named] };
}

export const withReceiverChanged = (plan: Plan, id: string, change: Partial<Receiver>): Plan => ({
  ...withMeasuredRenamed(plan, (other) => (other === id ? (change.id ?? id) : other), true),
  receivers: plan.receivers.map((each) => (each.id === id ? { ...each, ...change } : each)),
});

export const withoutReceivers = (plan: Plan, ids: Set<string>): Plan => ({
  ...withMeasuredRenamed(plan, (id) => (ids.has(id) ? undefined : id), true),
  receivers: plan.receivers.filter(({ id }) => !ids.has(id)),
});

export const withoutReceiver = (plan: Plan, id: string): Plan => withoutReceivers(plan, new Set([id]));
