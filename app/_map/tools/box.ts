import { SquareDashedMousePointer } from 'lucide-react';
import type { Position } from '@/lib/geo/frame';
import { idsBetween, treesBetween } from '@/lib/plan/pick';
import { msg } from '@/lib/text/message';
import { selectRows } from '../../_store/plan/selection-edits';
import { currentPlan } from '../../_store/plan/store';
import { chooseTool, openTable, select, useWorkspace } from '../../_store/workspace/store';
import { listShownPoints } from './dots';
import type { Drag, Pointer, Tool } from './tool';

/** The kind that the open table lists, or else stations, or else receivers. */
function selectPoints(from: Position, to: Position): boolean {
  const { table } = useWorkspace.getState();
  const found = listShownPoints()
    .map(({ of, list }) => ({ of, ids: idsBetween(list, from, to) }))
    .filter(({ ids }) => ids.length);
  const chosen = found.find(({ of }) => of === table) ?? found.at(0);
  if (chosen && chosen.ids.length > 1) openTable(chosen.of);
  if (chosen) selectRows(chosen.of, chosen.ids);
  return Boolean(chosen);
}

/** A box takes trees, unless there are none in it or the user is working in the table. */
export const dragBox = ({ position: from }: Pointer): Drag => ({
  move: ({ position: to }) =>
    useWorkspace.setState({ sketch: [from, [to[0], from[1]], to, [from[0], to[1]], from] }),
  end({ position: to }) {
    const { table, tool } = useWorkspace.getState();
    const indices = treesBetween(currentPlan(), from, to);
    chooseTool('select');
    if (tool !== 'box' && (table || !indices.length) && selectPoints(from, to)) return;
    select(indices.length ? { kind: 'trees', indices } : undefined);
  },
});

export const boxTool: Tool = {
  name: msg('Select many trees'),
  hint: msg('Drag a box around trees to select them.'),
  icon: SquareDashedMousePointer,
  key: 'b',
  grab: dragBox,
};
