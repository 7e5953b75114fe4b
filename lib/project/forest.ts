import { growStand } from '../forest/stand';
import type { TreeChunk, TreeSet } from '../forest/tree-set';
import type { Plan } from './plan';

/** The last plan's stands, by content: most edits leave them as they were. */
let grown = new Map<string, TreeSet>();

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
  return [plan.trees, ...stands].flatMap((set) => set.chunks);
}
