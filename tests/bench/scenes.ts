import { createTreeSet } from '@/lib/forest/tree-set';
import { Land } from '@/lib/land/land';
import { resolvePlan, type ResolvedPlan } from '@/lib/land/resolve';
import type { Plan } from '@/lib/plan/plan';
import { randomId } from '@/lib/threads/bulk';
import { planWith, scatter, treesAt } from '../support/plans';

export const CELLS = 1e6;
const TREES = 1e5;

/** A disc of a million 2 m cells in a square of 100,000 synthetic trees, or so many times both. */
export function standardScene(id: Plan['model']['id'], times = 1): Plan {
  const radiusM = Math.ceil(2 * Math.sqrt((times * CELLS) / Math.PI));
  const lots = Array.from({ length: times }, (_, lot) =>
    createTreeSet(treesAt(scatter(TREES, radiusM, lot + 1))),
  );
  return {
    ...planWith({ model: { id }, grid: { radiusM, cellM: 2 } }),
    trees: { chunks: lots.flatMap(({ chunks }) => chunks) },
  };
}

const renewed = <Piece extends object>(piece: Piece): Piece => ({ ...piece, bulkId: randomId() });

/** The same plan as if just opened, so that no projection, transfer or field is found in a cache. */
export const unseen = ({ trees, terrain, canopyMap, ...plan }: Plan): Plan => ({
  ...plan,
  trees: { chunks: trees.chunks.map(renewed) },
  terrain: terrain && { ...terrain, elevation: renewed(terrain.elevation) },
  canopyMap: canopyMap && { ...canopyMap, heights: renewed(canopyMap.heights) },
});

/** Gives the plan as it is after a move of its radios: its trees and rasters are ready, and no path is known. */
export function untraced(plan: Plan): () => ResolvedPlan {
  const resolved = resolvePlan(plan);
  const { scenery, conditions, frame, workspace } = resolved.land;
  return () => ({ ...resolved, land: new Land(scenery, conditions, frame.origin, workspace) });
}
