import { planBox } from '@/lib/plan/bounds';
import { positionsOf } from '@/lib/plan/extent';
import { routeOutline } from '@/lib/plan/routes';
import { stationName } from '@/lib/plan/stations';
import { useResults } from '../../_store/jobs/planner';
import { useSearch } from '../../_store/jobs/search';
import { currentPlan, usePlanStore } from '../../_store/plan/store';
import { routeIndexOf, useWorkspace } from '../../_store/workspace/store';
import type { PlannerMap } from '../planner-map';
import { watch } from '../watch';

/** Keeps in sight found sites with what they serve, or else the inspected link or route. */
function revealAnswer(view: PlannerMap): void {
  const { routes = [] } = currentPlan();
  const chosen = useSearch.getState().proposal?.chosen;
  const link = useResults.getState().answers.explanation?.link;
  const route = routes[routeIndexOf(useWorkspace.getState().selection) ?? -1];
  if (chosen) {
    const linked = chosen.transmitters.filter((each) =>
      chosen.links.some(({ to }) => to === stationName(each)),
    );
    const covered = routeOutline(chosen.routes.map(({ index }) => routes[index]));
    view.reveal([...positionsOf([...chosen.sites, ...linked]), ...covered]);
  } else if (link) view.reveal([link.from, link.position]);
  else if (route) view.reveal(routeOutline([route]));
}

/** Moves the map to what is asked for, and keeps the answer on it. */
export function followCamera(view: PlannerMap): void {
  view.map.on('moveend', () => useWorkspace.setState({ centre: view.map.getCenter().wrap().toArray() }));
  const cameraText = () => [view.map.getCenter().toArray(), view.map.getZoom()].join();
  let fitted: string | undefined;
  function fitFocus(): void {
    const { focus, front } = useWorkspace.getState();
    if (!focus) return;
    view.fit(focus);
    fitted = front === 'table' ? cameraText() : undefined;
  }
  watch(useWorkspace, ({ focus }) => [focus], fitFocus);
  watch(
    useWorkspace,
    ({ sought }) => [sought],
    ({ sought }) => sought?.length && view.reveal(sought),
  );
  watch(
    usePlanStore,
    ({ openings }) => [openings],
    ({ plan }) => useWorkspace.setState({ focus: planBox(plan) }),
  );
  // A transmitter placed on a map of the world would have a heatmap too small to see.
  usePlanStore.subscribe(({ plan }, before) => {
    const first = plan.transmitters.length > 0 && !before.plan.transmitters.length;
    if (first && plan.grid.radiusM < 30 * view.metresPerPixel())
      useWorkspace.setState({ focus: planBox(plan) });
  });
  watch(
    useSearch,
    ({ proposal }) => [proposal],
    () => revealAnswer(view),
  );
  // A sheet takes room from the map. A list that was fitted as its table opened stays whole, unless the map has moved since.
  view.map.on('resize', () =>
    setTimeout(() => {
      if (useWorkspace.getState().table && fitted === cameraText()) fitFocus();
      revealAnswer(view);
    }),
  );
}
