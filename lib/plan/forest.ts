import { clearedBy, felled } from '../forest/clearing';
import { growStand } from '../forest/stand';
import { changeTrees, countTrees, type Tree, type TreeChunk, type TreeSet } from '../forest/tree-set';
import type { Plan } from './plan';

/** The last plan's stands, by content: most edits leave them as they were. */
let grown = new Map<string, TreeSet>();
/** What the last plan's clearings and tracks left of each chunk. */
let cut = { key: '', left: new WeakMap<TreeChunk, TreeChunk>() };

/** The trees that are listed one by one: the plan's own, then those of each layer on show. */
export const listedTrees = ({ trees, layers }: Pick<Plan, 'trees' | 'layers'>): TreeSet => ({
  chunks: [...trees.chunks, ...layers.flatMap((layer) => (layer.hidden ? [] : layer.trees.chunks))],
});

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

export function withoutCleared({ clearings, tracks }: Plan, chunks: readonly TreeChunk[]): TreeChunk[] {
  if (!clearings.length && !tracks.length) return [...chunks];
  const key = JSON.stringify([clearings, tracks]);
  if (cut.key !== key) cut = { key, left: new WeakMap() };
  const cleared = clearedBy({ clearings, tracks });
  for (const chunk of chunks) if (!cut.left.has(chunk)) cut.left.set(chunk, felled(chunk, cleared));
  return chunks.map((chunk) => cut.left.get(chunk)!).filter(({ values }) => values.length);
}

/** Every tree that stands in a plan, listed or grown from a seed. */
export function standingTrees(plan: Plan): TreeChunk[] {
  const before = grown;
  grown = new Map();
  const stands = plan.stands.map((stand) => {
    const key = JSON.stringify({ ...stand, name: undefined });
    const trees = before.get(key) ?? growStand(stand);
    grown.set(key, trees);
    return trees;
  });
  return withoutCleared(
    plan,
    [listedTrees(plan), ...stands].flatMap((set) => set.chunks),
  );
}
