import type { LinkEnd } from '@/lib/links/types';
import {
  withNewReceivers,
  withoutReceiver,
  withReceiverChanged,
  type NewReceiver,
} from '@/lib/plan/edits/receivers';
import type { Receiver } from '@/lib/plan/plan';
import { select, useWorkspace } from '../workspace/store';
import { currentPlan, edit } from './store';

export function inspect(end: LinkEnd): void {
  if (end.kind === 'receiver') select({ kind: 'receiver', id: end.id });
  useWorkspace.setState({ inspected: end });
}

/** On a phone the panel gives way to the inspector. */
export function openLink(end: LinkEnd): void {
  inspect(end);
  useWorkspace.setState({ sheetOpen: false });
}

export function addReceivers(added: NewReceiver[]): void {
  edit(withNewReceivers(currentPlan(), added));
  inspect({ kind: 'receiver', id: currentPlan().receivers.at(-1)!.id });
}

export function editReceiver(id: string, change: Partial<Receiver>, gesture?: object): void {
  edit(withReceiverChanged(currentPlan(), id, change), gesture);
  inspect({ kind: 'receiver', id: change.id ?? id });
}

export function removeReceiver(id: string): void {
  select(undefined);
  edit(withoutReceiver(currentPlan(), id));
}
