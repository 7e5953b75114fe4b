import type { LinkEnd } from '@/lib/links/types';
import {
  withNewReceivers,
  withoutReceiver,
  withReceiverChanged,
  type NewReceiver,
} from '@/lib/plan/edits/receivers';
import type { Receiver } from '@/lib/plan/plan';
import { frontOnPick, keepingTab, openTable, select, useWorkspace } from '../workspace/store';
import { currentPlan, edit } from './store';

export function inspect(end: LinkEnd): void {
  if (end.kind === 'receiver') select({ kind: 'receiver', id: end.id });
  useWorkspace.setState((state) => ({ inspected: end, front: frontOnPick(state) }));
}

/** On a phone the panel gives way to the inspector. */
export function openLink(end: LinkEnd): void {
  keepingTab(() => inspect(end));
  useWorkspace.setState({ sheetOpen: false, front: 'inspector' });
}

/** More links or antennas than this are listed in the table, and not in a panel. */
export const MAX_LISTED = 8;

export function addReceivers(added: NewReceiver[]): void {
  edit(withNewReceivers(currentPlan(), added));
  if (added.length > MAX_LISTED) {
    select(undefined);
    useWorkspace.setState({ tab: 'cover' });
    openTable('receivers');
  } else inspect({ kind: 'receiver', id: currentPlan().receivers.at(-1)!.id });
}

export function editReceiver(id: string, change: Partial<Receiver>, gesture?: object): void {
  edit(withReceiverChanged(currentPlan(), id, change), gesture);
  inspect({ kind: 'receiver', id: change.id ?? id });
}

export function removeReceiver(id: string): void {
  select(undefined);
  edit(withoutReceiver(currentPlan(), id));
}
