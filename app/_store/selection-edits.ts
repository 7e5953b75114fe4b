import { removeTransmitter } from './transmitter-edits';
import { removeTrees } from './tree-edits';
import { useWorkspace } from './workspace';

export function removeSelected(): void {
  const { selection } = useWorkspace.getState();
  if (selection?.kind === 'transmitter') removeTransmitter(selection.id);
  if (selection?.kind === 'trees') removeTrees(selection.indices);
}
