import { clearedBy } from '@/lib/forest/clearing';
import { addTrees, countTrees, findTrees, treeAt, type Tree } from '@/lib/forest/tree-set';
import { DEGREE_M, distanceM, longitudeNear, RADIANS, type Position } from '@/lib/geo/frame';
import { changeListedTrees, listedTrees } from '@/lib/plan/forest';
import { treeProblem } from '@/lib/plan/limits';
import { InputError, refuse } from '@/lib/text/message';
import { currentPlan, edit } from './store';
import { usePreferences } from '../workspace/preferences';
import { select } from '../workspace/store';

function checked(tree: Tree): Tree {
  const problem = treeProblem(tree);
  if (problem) throw new InputError(problem);
  return tree;
}

export function plantTree(position: Position): void {
  if (clearedBy(currentPlan())(...position))
    refuse('No tree stands in a clearing or on a track. Plant it elsewhere, or change that shape.');
  edit({
    trees: addTrees(currentPlan().trees, [checked({ position, ...usePreferences.getState().newTree })]),
  });
  select({ kind: 'trees', indices: [countTrees(currentPlan().trees) - 1] });
}

export function editTrees(indices: number[], change: (tree: Tree) => Partial<Tree>, gesture?: object): void {
  edit(
    changeListedTrees(currentPlan(), indices, (tree) => checked({ ...tree, ...change(tree) })),
    gesture,
  );
}

export function removeTrees(indices: number[], gesture?: object): void {
  select(undefined);
  edit(
    changeListedTrees(currentPlan(), indices, () => undefined),
    gesture,
  );
}

/** The trees in the box between two opposite corners. */
export function treesBetween([x0, y0]: Position, [x1, y1]: Position): number[] {
  const far = longitudeNear(x1, x0);
  const cleared = clearedBy(currentPlan());
  return findTrees(
    listedTrees(currentPlan()),
    (x, y) =>
      (y - y0) * (y - y1) <= 0 &&
      (longitudeNear(x, x0) - x0) * (longitudeNear(x, x0) - far) <= 0 &&
      !cleared(x, y),
  );
}

/** The nearest tree within reach of a place. */
export function treeNear([x, y]: Position, reachM: number): number | undefined {
  const trees = listedTrees(currentPlan());
  const dy = reachM / DEGREE_M;
  const dx = Math.min(80, dy / Math.cos(y * RADIANS));
  let nearest: number | undefined;
  for (const index of treesBetween([x - dx, y - dy], [x + dx, y + dy]).slice(0, 2000)) {
    const awayM = distanceM([x, y], treeAt(trees, index)!.position);
    if (awayM <= reachM) [nearest, reachM] = [index, awayM];
  }
  return nearest;
}
