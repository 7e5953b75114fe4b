import { clearedBy, felled } from '../forest/clearing';
import { expectedTrees, growStand } from '../forest/stand';
import { changeTrees, countTrees, type Tree, type TreeChunk, type TreeSet } from '../forest/tree-set';
import { MODEL_IDS, MODELS, type ModelId } from '../propagation/models';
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

/** Whether the plan's model counts forest by its height and density. */
export const usesCover = ({ model }: Pick<Plan, 'model'>): boolean => Boolean(MODELS[model.id].usesCover);

/** Whether the plan has forest that only such a model can count. */
export const hasCover = ({ cover, canopyMap }: Plan): boolean => Boolean(cover?.heightM || canopyMap);

const standTreeCount = ({ stands }: Plan): number =>
  stands.reduce((sum, stand) => sum + expectedTrees(stand), 0);

/** About how many trees the plan's stands grow for its model. */
export const grownTreeCount = (plan: Plan): number => (usesCover(plan) ? 0 : standTreeCount(plan));

/** Every tree that stands in a plan: those listed and, unless its model uses cover, those that stands grow from a seed. */
export function standingTrees(plan: Plan): TreeChunk[] {
  if (usesCover(plan)) return withoutCleared(plan, listedTrees(plan).chunks);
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

/** More than this would take seconds to grow, only to draw a comparison. */
const MAX_TREES_TO_COMPARE = 200_000;

/** The models worth setting side by side, the plan's own first. Where the others cannot see its forest, only the best case. */
export function comparableModels(plan: Plan): ModelId[] {
  const { id } = plan.model;
  const alone = usesCover(plan) && (hasCover(plan) || standTreeCount(plan) > MAX_TREES_TO_COMPARE);
  return [...new Set([id, ...MODEL_IDS.filter((other) => !alone || MODELS[other].ignoresForest)])];
}

/** The plan as one of its `comparableModels` would have it. A model that ignores the forest is spared growing it. */
export const asComparedBy = (plan: Plan, id: ModelId): Plan =>
  id === plan.model.id
    ? plan
    : {
        ...plan,
        model: { ...plan.model, id },
        calibration: undefined,
        ...(MODELS[id].ignoresForest && { stands: [] }),
      };
