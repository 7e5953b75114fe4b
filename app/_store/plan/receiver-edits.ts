import type { Position } from '@/lib/geo/frame';
import type { LinkEnd } from '@/lib/links/types';
import { freeId } from '@/lib/plan/file/parse';
import type { Receiver } from '@/lib/plan/plan';
import { currentPlan, edit } from './store';
import { select, useWorkspace } from '../workspace/store';

export function inspect(end: LinkEnd): void {
  if (end.kind === 'receiver') select({ kind: 'receiver', id: end.id });
  useWorkspace.setState({ inspected: end });
}

/** A name that is missing or taken gets a number. */
export function addReceivers(points: { position: Position; name?: string; heightM?: number }[]): void {
  const receivers = [...currentPlan().receivers];
  for (const { position, name, heightM } of points) {
    const id =
      name && !receivers.some((other) => other.id === name)
        ? name
        : freeId(name ? `${name} ` : 'R', receivers);
    receivers.push({ id, position, heightM });
  }
  edit({ receivers });
  inspect({ kind: 'receiver', id: receivers.at(-1)!.id });
}

export function editReceiver(id: string, change: Partial<Receiver>, gesture?: object): void {
  edit(
    {
      receivers: currentPlan().receivers.map((other) => (other.id === id ? { ...other, ...change } : other)),
    },
    gesture,
  );
  inspect({ kind: 'receiver', id: change.id ?? id });
}

export function removeReceiver(id: string): void {
  select(undefined);
  edit({ receivers: currentPlan().receivers.filter((other) => other.id !== id) });
}
