import { SquareDashedMousePointer } from 'lucide-react';
import { treesBetween } from '@/lib/plan/pick';
import { msg } from '@/lib/text/message';
import { currentPlan } from '../../_store/plan/store';
import { chooseTool, select, useWorkspace } from '../../_store/workspace/store';
import type { Drag, Pointer, Tool } from './tool';

export const dragBox = ({ position: from }: Pointer): Drag => ({
  move: ({ position: to }) =>
    useWorkspace.setState({ sketch: [from, [to[0], from[1]], to, [from[0], to[1]], from] }),
  end({ position: to }) {
    const indices = treesBetween(currentPlan(), from, to);
    chooseTool('select');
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
