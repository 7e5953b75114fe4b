import { useWorkspace } from '../workspace/store';
import { removeCandidates } from './candidate-edits';
import { removeReceiver } from './receiver-edits';
import { removeShape, spliceCorners } from './shape-edits';
import { removeTransmitter } from './transmitter-edits';
import { removeTrees } from './tree-edits';

export function removeSelected(): void {
  const { selection } = useWorkspace.getState();
  if (selection?.kind === 'transmitter') removeTransmitter(selection.id);
  if (selection?.kind === 'receiver') removeReceiver(selection.id);
  if (selection?.kind === 'candidate') removeCandidates(selection.index);
  if (selection?.kind === 'trees') removeTrees(selection.indices);
  if (selection?.kind !== 'shape') return;
  if (selection.corner) spliceCorners(selection, selection.corner, 1, []);
  else removeShape(selection);
}
