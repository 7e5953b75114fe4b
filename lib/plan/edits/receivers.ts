import type { Position } from '../../geo/frame';
import { unusedId } from '../file/parse';
import type { Plan, Receiver } from '../plan';

export interface NewReceiver {
  position: Position;
  name?: string;
  heightM?: number;
}

/** Adds them at the end. A name that is missing or taken gets a number. */
export function withNewReceivers(plan: Plan, added: NewReceiver[]): Plan {
  const receivers = [...plan.receivers];
  for (const { position, name, heightM } of added)
    receivers.push({ id: unusedId(name, 'R', receivers), position, heightM });
  return { ...plan, receivers };
}

export const withReceiverChanged = (plan: Plan, id: string, change: Partial<Receiver>): Plan => ({
  ...plan,
  receivers: plan.receivers.map((each) => (each.id === id ? { ...each, ...change } : each)),
});

export const withoutReceiver = (plan: Plan, id: string): Plan => ({
  ...plan,
  receivers: plan.receivers.filter((each) => each.id !== id),
});
