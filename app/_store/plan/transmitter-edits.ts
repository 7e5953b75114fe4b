import type { Position } from '@/lib/geo/frame';
import { coarserGrid } from '@/lib/plan/edits/grid';
import {
  lostSurveyNote,
  withNewTransmitter,
  withoutTransmitter,
  withTransmitterChanged,
} from '@/lib/plan/edits/transmitters';
import type { Plan, Transmitter } from '@/lib/plan/plan';
import { metres, msg } from '@/lib/text/message';
import { notify } from '../workspace/notices';
import { chooseTool, select, useWorkspace } from '../workspace/store';
import { currentPlan, edit } from './store';

/** The one that settings and tools act on: the selected transmitter, or else the first. */
export const activeTransmitter = (
  { transmitters }: Plan,
  selection = useWorkspace.getState().selection,
): Transmitter | undefined =>
  transmitters.find(({ id }) => selection?.kind === 'transmitter' && id === selection.id) ?? transmitters[0];

export function editTransmitter(id: string, change: Partial<Transmitter>, gesture?: object): void {
  edit(withTransmitterChanged(currentPlan(), id, change), gesture);
}

/** The new one has the radio of the one in hand. */
export function addTransmitter(position: Position): void {
  const plan = currentPlan();
  edit(withNewTransmitter(plan, position, activeTransmitter(plan)));
  select({ kind: 'transmitter', id: currentPlan().transmitters.at(-1)!.id });
}

/** Moves the selected transmitter, or the first; in a plan with none, adds one. */
export function placeTransmitter(position: Position): void {
  const id = activeTransmitter(currentPlan())?.id;
  if (id === undefined) return addTransmitter(position);
  editTransmitter(id, { position });
  select({ kind: 'transmitter', id });
}

/** An edit that may take away the transmitter that the survey was of. */
export function editAndWarn(plan: Plan): void {
  const message = lostSurveyNote(currentPlan(), plan);
  edit(plan);
  if (message) notify({ message });
}

export function removeTransmitter(id: string): void {
  select(undefined);
  editAndWarn(withoutTransmitter(currentPlan(), id));
}

/** Sites may lie too far apart for the plan's cells, which then grow. */
export function setTransmitters(plan: Plan): void {
  const grid = plan.fitted?.includes('cellM') ? undefined : coarserGrid(plan);
  editAndWarn({ ...plan, ...(grid && { grid }) });
  if (grid)
    notify({
      message: msg('The sites lie far apart, so the cells are now {size}.', { size: metres(grid.cellM) }),
    });
}

/** Takes the plan that `takeList` made of a list of nodes. */
export function addNodes(withNodes: Plan): void {
  setTransmitters(withNodes);
  select(undefined);
  chooseTool('select');
  useWorkspace.setState({ tab: 'results' });
}
