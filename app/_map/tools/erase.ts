import { Eraser } from 'lucide-react';
import { msg } from '@/lib/text/message';
import { removeTrees, treeNear } from '../../_store/tree-edits';
import type { Pointer, Tool } from './tool';

function eraseAt({ position, reachM }: Pointer, gesture?: object): void {
  const index = treeNear(position, reachM);
  if (index !== undefined) removeTrees([index], gesture);
}

export const eraseTool: Tool = {
  name: msg('Erase'),
  hint: msg('Click a tree or a marker to remove it, or sweep over trees.'),
  icon: Eraser,
  key: 'e',
  click: eraseAt,
  grab() {
    const gesture = {};
    return { move: (at) => eraseAt(at, gesture) };
  },
};
