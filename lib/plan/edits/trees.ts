import { clearedBy } from '../../forest/clearing';
import { addTrees, changeTrees, countTrees, type Tree, type TreeSet } from '../../forest/tree-set';
import { InputError, refuse } from '../../text/message';
import { treeProblem } from '../limits';
import type { Plan } from '../plan';

/** `changeTrees` for indices into `listedTrees`. */
export function changeListedTrees(
  plan: Plan,
  indices: number[],
  change: (tree: Tree) => Tree | undefined,
): Pick<Plan, 'trees' | 'layers'> {
  let end = 0;
  const changed = (set: TreeSet) => {
    const start = end;
    end += countTrees(set);
    const own = indices.filter((index) => index >= start && index < end).map((index) => index - start);
    return own.length ? changeTrees(set, own, change) : set;
  };
  return {
    trees: changed(plan.trees),
    layers: plan.layers.map((layer) => (layer.hidden ? layer : { ...layer, trees: changed(layer.trees) })),
  };
}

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

/** Takes indices into `listedTrees`, as `withoutTrees` does. It refuses a move to where a tree would vanish. */
export function withTreesChanged(plan: Plan, indices: number[], change: (tree: Tree) => Partial<Tree>): Plan {
  const cleared = clearedBy(plan);
  function changed(tree: Tree): Tree {
    const part = change(tree);
    if (part.position && cleared(...part.position))
      refuse(
        'No tree stands in a clearing or on a track, so it stays outside. Erase it, or change that shape.',
      );
    return requireValid({ ...tree, ...part });
  }
  return { ...plan, ...changeListedTrees(plan, indices, changed) };
}

export const withoutTrees = (plan: Plan, indices: number[]): Plan => ({
  ...plan,
  ...changeListedTrees(plan, indices, () => undefined),
});
