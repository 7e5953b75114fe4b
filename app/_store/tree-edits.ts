import { addTrees, changeTrees, countTrees, findTrees, treeAt, type Tree } from '@/lib/forest/tree-set';
import { distanceM, longitudeNear, RADIANS, type Position } from '@/lib/geo/frame';
import { treeProblem } from '@/lib/project/limits';
import { InputError } from '@/lib/text/message';
import { currentPlan, edit } from './plan';
import { usePreferences } from './preferences';
import { select } from './workspace';

function checked(tree: Tree): Tree {
  const problem = treeProblem(tree);
  if (problem) throw new InputError(problem);
  return tree;
}

export function plantTree(position: Position): void {
  edit({
    trees: addTrees(currentPlan().trees, [checked({ position, ...usePreferences.getState().newTree })]),
  });
  select({ kind: 'trees', indices: [countTrees(currentPlan().trees) - 1] });
}

export function editTrees(indices: number[], change: (tree: Tree) => Partial<Tree>, gesture?: object): void {
  edit(
    { trees: changeTrees(currentPlan().trees, indices, (tree) => checked({ ...tree, ...change(tree) })) },
    gesture,
  );
}

export function removeTrees(indices: number[], gesture?: object): void {
  select(undefined);
  edit({ trees: changeTrees(currentPlan().trees, indices, () => undefined) }, gesture);
}

/** The trees in the box between two opposite corners. */
export function treesBetween([x0, y0]: Position, [x1, y1]: Position): number[] {
  const far = longitudeNear(x1, x0);
  return findTrees(
    currentPlan().trees,
    (x, y) => (y - y0) * (y - y1) <= 0 && (longitudeNear(x, x0) - x0) * (longitudeNear(x, x0) - far) <= 0,
  );
}

/** The nearest tree within reach of a place. */
export function treeNear([x, y]: Position, reachM: number): number | undefined {
  const { trees } = currentPlan();
  const dy = reachM / 111_000;
  const dx = Math.min(80, dy / Math.cos(y * RADIANS));
  let nearest: number | undefined;
  for (const index of treesBetween([x - dx, y - dy], [x + dx, y + dy]).slice(0, 2000)) {
    const awayM = distanceM([x, y], treeAt(trees, index)!.position);
    if (awayM <= reachM) [nearest, reachM] = [index, awayM];
  }
  return nearest;
}
