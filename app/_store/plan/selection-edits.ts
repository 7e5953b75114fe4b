import { withoutRows, type RowKind } from '@/lib/plan/edits/rows';
import { select, useWorkspace } from '../workspace/store';
import { removeCandidates } from './candidate-edits';
import { inspect, removeReceiver } from './receiver-edits';
import { removeShape, spliceCorners } from './shape-edits';
import { currentPlan } from './store';
import { editAndWarn, removeTransmitter } from './transmitter-edits';
import { removeTrees } from './tree-edits';

/** One row is selected as it would be on the map. */
export function selectRows(of: RowKind, ids: string[]): void {
  const [id] = ids;
  if (ids.length !== 1) select(ids.length ? { kind: 'rows', of, ids } : undefined);
  else if (of === 'stations') select({ kind: 'transmitter', id });
  else if (of === 'routes') select({ kind: 'shape', list: 'routes', index: Number(id) });
  else inspect({ kind: 'receiver', id });
}

export function removeRows(of: RowKind, ids: string[]): void {
  select(undefined);
  editAndWarn(withoutRows(currentPlan(), of, ids));
}

export function removeSelected(): void {
  const { selection } = useWorkspace.getState();
  if (selection?.kind === 'transmitter') removeTransmitter(selection.id);
  if (selection?.kind === 'receiver') removeReceiver(selection.id);
  if (selection?.kind === 'candidate') removeCandidates(selection.index);
  if (selection?.kind === 'rows') removeRows(selection.of, selection.ids);
  if (selection?.kind === 'trees') removeTrees(selection.indices);
  if (selection?.kind !== 'shape') return;
  if (selection.corner) spliceCorners(selection, selection.corner, 1, []);
  else removeShape(selection);
}
