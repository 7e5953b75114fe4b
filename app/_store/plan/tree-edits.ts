import { countTrees, type Tree } from '@/lib/forest/tree-set';
import type { Position } from '@/lib/geo/frame';
import { withNewTree, withoutTrees, withTreesChanged } from '@/lib/plan/edits/trees';
import { usePreferences } from '../workspace/preferences';
import { select } from '../workspace/store';
import { currentPlan, edit } from './store';

export function plantTree(position: Position): void {
  edit(withNewTree(currentPlan(), { position, ...usePreferences.getState().newTree }));
  select({ kind: 'trees', indices: [countTrees(currentPlan().trees) - 1] });
}

export function editTrees(indices: number[], change: (tree: Tree) => Partial<Tree>, gesture?: object): void {
  edit(withTreesChanged(currentPlan(), indices, change), gesture);
}

export function removeTrees(indices: number[], gesture?: object): void {
  select(undefined);
  edit(withoutTrees(currentPlan(), indices), gesture);
}
