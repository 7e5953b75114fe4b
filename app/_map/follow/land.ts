import type { Plan } from '@/lib/plan/plan';
import { canopyPicture } from '@/lib/render/canopy-picture';
import { coalesced } from '../../_store/jobs/coalesced';
import { askPlanner, useResults } from '../../_store/jobs/planner';
import { currentPlan, usePlanStore } from '../../_store/plan/store';
import type { PlannerMap } from '../planner-map';
import { watch } from '../watch';

/** Keeps up an answer of the planner's: when the picked parts of the plan change, and after a crash. */
function followPlanner(pick: (plan: Plan) => unknown[], ask: () => Promise<void>): () => void {
  const refresh = coalesced(ask);
  watch(
    usePlanStore,
    ({ shown }) => pick(shown),
    () => refresh(),
  );
  useResults.subscribe((state, before) => state.plannersStarted !== before.plannersStarted && refresh());
  return refresh;
}

/** All that the forest is drawn from. */
export const forestParts = (plan: Plan): unknown[] => [
  plan.trees,
  plan.layers,
  plan.stands,
  plan.clearings,
  plan.tracks,
  plan.cover,
  plan.canopyMap,
  plan.model.id,
  // It shows the years of growth in a scenario.
  plan.canopyHeightM,
];

/** Keeps the trees, the cover and the hills drawn. */
export function followLand(view: PlannerMap): void {
  const refresh = followPlanner(forestParts, async () => {
    const seen = await askPlanner((planner) => planner.treesInView(view.viewBox(), view.viewWidthPx()));
    view.trees.show(seen?.dots);
    view.crowd.show(seen?.density);
    const forest = await askPlanner((planner) => planner.coverInView(view.viewBox()));
    view.cover.show(forest?.cover);
    view.gaps.show(forest?.gaps);
  });
  const canopy = () => currentPlan().layers.findLast((layer) => layer.canopy && !layer.hidden)?.canopy;
  watch(
    usePlanStore,
    ({ plan }) => plan.layers.map((layer) => !layer.hidden && layer.canopy),
    () => view.canopy.show(canopy() && canopyPicture(canopy()!)),
  );
  view.map.on('moveend', () => refresh());
  followPlanner(
    (plan) => [plan.terrain, plan.groundFix],
    async () => view.relief.show(await askPlanner((planner) => planner.hillshade())),
  );
}
