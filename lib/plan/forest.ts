import { expectedTrees } from '../forest/stand';
import type { TreeSet } from '../forest/tree-set';
import { usesCover } from './models';
import type { Plan } from './plan';

/** The trees that are listed one by one: the plan's own, then those of each layer on show. */
export const listedTrees = ({ trees, layers }: Pick<Plan, 'trees' | 'layers'>): TreeSet => ({
  chunks: [...trees.chunks, ...layers.flatMap((layer) => (layer.hidden ? [] : layer.trees.chunks))],
});

/** Whether the plan has forest that only a model that uses cover can count. */
export const hasCover = ({ cover, canopyMap }: Plan): boolean => Boolean(cover?.heightM || canopyMap);

/** About how many trees the plan's stands grow for its model. */
export const grownTreeCount = (plan: Plan): number =>
  usesCover(plan) ? 0 : plan.stands.reduce((sum, stand) => sum + expectedTrees(stand), 0);
