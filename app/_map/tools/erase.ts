import { Eraser } from 'lucide-react';
import { shapeUnder, treeNear } from '@/lib/plan/pick';
import { msg } from '@/lib/text/message';
import { removeRows } from '../../_store/plan/selection-edits';
import { currentPlan } from '../../_store/plan/store';
import { removeTrees } from '../../_store/plan/tree-edits';
import { notify } from '../../_store/workspace/notices';
import { chooseTool } from '../../_store/workspace/store';
import { dotUnder } from './dots';
import type { Pointer, Tool } from './tool';

function eraseAt({ position, reachM }: Pointer, gesture?: object): void {
  const dot = !gesture && dotUnder({ position, reachM });
  if (dot) return removeRows(dot.of, [dot.id]);
  const index = treeNear(currentPlan(), position, reachM);
  if (index !== undefined) removeTrees([index], gesture);
  else if (!gesture && shapeUnder(currentPlan(), position, reachM)?.list === 'stands')
    notify({
      message: msg('A stand grows its trees from a seed, so they cannot be erased one by one.'),
      action: { label: msg('Cut a clearing'), run: () => chooseTool('clearing') },
    });
}

export const eraseTool: Tool = {
  name: msg('Erase'),
  hint: msg('Pick a tree or a marker to remove it, or sweep over trees.'),
  icon: Eraser,
  key: 'e',
  click: eraseAt,
  grab() {
    const gesture = {};
    return { move: (at) => eraseAt(at, gesture) };
  },
};
