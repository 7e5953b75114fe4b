import { clearedBy } from '../../forest/clearing';
import { addTrees, type Tree } from '../../forest/tree-set';
import { InputError, refuse } from '../../text/message';
import { changeListedTrees } from '../forest';
import { treeProblem } from '../limits';
import type { Plan } from '../plan';

function requireValid(tree: Tree): Tree {
  const problem = treeProblem(tree);
  if (problem) throw new InputError(problem);
  return tree;
}

/** Adds it at the end of the plan's own trees. */
export function withNewTree(plan: Plan, tree: Tree): Plan {
  if (clearedBy(plan)(...tree.position))
    refuse('No tree stands in a clearing or on a track. Plant it elsewhere, or change that shape.');
  return { ...plan, trees: addTrees(plan.trees, [requireValid(tree)]) };
}

/** Takes indices into `listedTrees`, as `withoutTrees` does. */
export const withTreesChanged = (
  plan: Plan,
  indices: number[],
  change: (tree: Tree) => Partial<Tree>,
): Plan => ({
  ...plan,
  ...changeListedTrees(plan, indices, (tree) => requireValid({ ...tree, ...change(tree) })),
});

export const withoutTrees = (plan: Plan, indices: number[]): Plan => ({
  ...plan,
  ...changeListedTrees(plan, indices, () => undefined),
});
