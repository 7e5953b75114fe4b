import type { Position } from '@/lib/geo/frame';
import { MeasuredLine } from '@/lib/geo/line';
import { planBox } from '@/lib/plan/bounds';
import { positionsOf } from '@/lib/plan/extent';
import type { Plan } from '@/lib/plan/plan';
import { routeOutline } from '@/lib/plan/routes';
import { stationName } from '@/lib/plan/stations';
import { canopyPicture } from '@/lib/render/canopy-picture';
import { useCalibrating } from '../_store/jobs/calibrating';
import { coalesced } from '../_store/jobs/coalesced';
import { askPlanner, useResults } from '../_store/jobs/planner';
import { useSearch } from '../_store/jobs/search';
import { currentCovers, useStudies } from '../_store/jobs/studies';
import { currentPlan, usePlanStore } from '../_store/plan/store';
import { useLanguage } from '../_store/workspace/i18n';
import { reportFault } from '../_store/workspace/notices';
import { usePreferences } from '../_store/workspace/preferences';
import { routeIndexOf, useWorkspace } from '../_store/workspace/store';
import { listenToGestures } from './gestures';
import { aimHandles, aimMarks } from './overlays/aim';
import { linkMarks, meshMarks, proposalMarks } from './overlays/link-marks';
import { planMarks, probeMarks, sketchMarks } from './overlays/marks';
import { cursorMarks, failureMarks, lostStations, routeMarks } from './overlays/network-marks';
import { isCrowded, planHandles } from './overlays/plan-handles';
import { shapeHandles } from './overlays/shape-marks';
import { surveyMarks } from './overlays/survey-marks';
import type { PlannerMap } from './planner-map';
import { watch } from './watch';

/** Keeps up an answer of the planner's: when the picked parts of the plan change, and after a crash. */
function followPlanner(pick: (plan: Plan) => unknown[], ask: () => Promise<void>): () => void {
  const refresh = coalesced(ask);
  watch(
    usePlanStore,
    ({ plan }) => pick(plan),
    () => refresh(),
  );
  useResults.subscribe((state, before) => state.plannersStarted !== before.plannersStarted && refresh());
  return refresh;
}

function followForest(view: PlannerMap): void {
  const refresh = followPlanner(
    (plan) => [
      plan.trees,
      plan.layers,
      plan.stands,
      plan.clearings,
      plan.tracks,
      plan.cover,
      plan.canopyMap,
      plan.model.id,
    ],
    async () => {
      const seen = await askPlanner((planner) => planner.treesInView(view.viewBox(), view.viewWidthPx()));
      view.trees.show(seen?.dots);
      for (const layer of [view.crowd, view.crowdStipple]) layer.show(seen?.density);
      const forest = await askPlanner((planner) => planner.coverInView(view.viewBox()));
      for (const layer of [view.cover, view.stipple]) layer.show(forest?.cover);
      view.gaps.show(forest?.gaps);
    },
  );
  const canopy = () => currentPlan().layers.findLast((layer) => layer.canopy && !layer.hidden)?.canopy;
  watch(
    usePlanStore,
    ({ plan }) => plan.layers.map((layer) => !layer.hidden && layer.canopy),
    () => view.canopy.show(canopy() && canopyPicture(canopy()!)),
  );
  view.map.on('moveend', () => refresh());
}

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
    view.reveal([...positionsOf([...chosen.sites, ...linked]), ...covered], true);
  } else if (link) view.reveal([link.from, link.position]);
  else if (route) view.reveal(routeOutline([route]), true);
}

const ROUTE_REACH_PX = 24;

/** The selected route's chart follows a pointer that is near it. */
function pointAlongRoute(position: Position, reachM: number): void {
  const route = currentPlan().routes?.[routeIndexOf(useWorkspace.getState().selection) ?? -1];
  const near = route && new MeasuredLine(route.line).nearest(position);
  if (near && near.awayM <= reachM) useWorkspace.setState({ alongM: near.alongM });
}

/** Below this zoom, the outline of the world shows. */
const WORLD_ZOOM = 9;

/** An example on its plain background needs none of the backdrop's code, so that is loaded when first wanted. */
function loadBackdrop(view: PlannerMap): void {
  let loading = false;
  function check(): void {
    const { canopyMap, terrain } = currentPlan();
    const wanted =
      usePreferences.getState().basemap !== 'none' || view.map.getZoom() < WORLD_ZOOM || canopyMap || terrain;
    if (loading || !wanted) return;
    loading = true;
    import('./backdrop').then(({ followBackdrop }) => followBackdrop(view), reportFault);
  }
  view.map.on('moveend', check);
  view.map.on(
    'error',
    (event) =>
      ('sourceId' in event && String(event.sourceId).startsWith('basemap')) || console.error(event.error),
  );
  for (const store of [usePreferences, usePlanStore]) store.subscribe(check);
  check();
}

/** A transmitter placed on a map of the world would have a heatmap too small to see. */
function followFirstTransmitter(view: PlannerMap): void {
  usePlanStore.subscribe(({ plan }, before) => {
    const first = plan.transmitters.length > 0 && !before.plan.transmitters.length;
    if (first && plan.grid.radiusM < 30 * view.metresPerPixel())
      useWorkspace.setState({ focus: planBox(plan) });
  });
}

/** Keeps the map in step with the stores, for the life of the page. */
export function connectMap(view: PlannerMap): void {
  const drawPlan = () => {
    const { selection, failed } = useWorkspace.getState();
    view.setShapes('plan', [
      ...planMarks(currentPlan(), selection),
      ...aimMarks(currentPlan(), selection, view.metresPerPixel()),
    ]);
    view.handles.set([
      ...planHandles(currentPlan(), selection, lostStations(useStudies.getState().network, failed)),
      ...aimHandles(currentPlan(), selection, view.metresPerPixel()),
      ...shapeHandles(currentPlan(), selection, view.metresPerPixel()),
    ]);
  };
  const drawPointer = () => {
    const { sketch, selection, alongM } = useWorkspace.getState();
    const { probe } = useResults.getState();
    view.setShapes('pointer', [
      ...(sketch.length ? sketchMarks(sketch, probe?.prediction.position) : probeMarks(currentPlan(), probe)),
      ...cursorMarks(currentPlan().routes?.[routeIndexOf(selection) ?? -1]?.line, alongM),
    ]);
  };
  view.map.on('mousemove', ({ lngLat }) =>
    pointAlongRoute(lngLat.wrap().toArray(), ROUTE_REACH_PX * view.metresPerPixel()),
  );
  view.map.on('moveend', () => useWorkspace.setState({ centre: view.map.getCenter().wrap().toArray() }));
  watch(
    useWorkspace,
    ({ focus }) => [focus],
    ({ focus }) => focus && view.fit(focus),
  );
  watch(
    usePlanStore,
    ({ openings }) => [openings],
    ({ plan }) => useWorkspace.setState({ focus: planBox(plan) }),
  );
  watch(usePlanStore, ({ plan }) => [plan], drawPlan);
  watch(useWorkspace, ({ selection, tool, centre, failed }) => [selection, tool, centre, failed], drawPlan);
  watch(
    useStudies,
    ({ network }) => [network],
    () => useWorkspace.getState().failed !== undefined && drawPlan(),
  );
  watch(useWorkspace, ({ sketch, alongM }) => [sketch, alongM], drawPointer);
  watch(useResults, ({ probe }) => [probe], drawPointer);
  const drawHeatmap = () =>
    view.heatmap.show(useSearch.getState().proposal?.picture ?? useResults.getState().drawing?.picture);
  const drawRoutes = () => {
    const plan = currentPlan();
    const proposed = useSearch.getState().proposal?.chosen.routes;
    view.setShapes('routes', routeMarks(plan, proposed?.length ? proposed : currentCovers(plan)));
  };
  const drawLinks = () => {
    const [plan, { failed }, { mesh, network }] = [
      currentPlan(),
      useWorkspace.getState(),
      useStudies.getState(),
    ];
    const silent = plan.transmitters.filter((each) => stationName(each) === failed).map(({ id }) => id);
    view.setShapes('links', [
      ...meshMarks(mesh, silent),
      ...linkMarks(useResults.getState().answers, isCrowded(plan)),
      ...failureMarks(plan, currentCovers(plan), network, failed),
      ...proposalMarks(useSearch.getState().proposal?.chosen),
    ]);
  };
  watch(usePlanStore, ({ plan }) => [plan.routes], drawRoutes);
  watch(useStudies, ({ routes }) => [routes], drawRoutes);
  watch(useWorkspace, ({ failed }) => [failed], drawLinks);
  watch(useResults, ({ drawing }) => [drawing], drawHeatmap);
  watch(useResults, ({ answers }) => [answers], drawLinks);
  watch(useStudies, ({ mesh, network }) => [mesh, network], drawLinks);
  watch(
    useLanguage,
    ({ imperial }) => [imperial],
    ({ imperial }) => view.scale.setUnit(imperial ? 'imperial' : 'metric'),
  );
  watch(
    useSearch,
    ({ proposal }) => [proposal],
    () => {
      drawHeatmap();
      drawRoutes();
      drawLinks();
      revealAnswer(view);
    },
  );
  watch(
    usePreferences,
    ({ opacity }) => [opacity],
    ({ opacity }) => view.heatmap.setOpacity(opacity),
  );
  followPlanner(
    (plan) => [plan.terrain, plan.groundFix],
    async () => view.relief.show(await askPlanner((planner) => planner.hillshade())),
  );
  const drawSurvey = () => view.setShapes('survey', surveyMarks(currentPlan(), useCalibrating.getState()));
  watch(usePlanStore, ({ plan }) => [plan.survey], drawSurvey);
  useCalibrating.subscribe(drawSurvey);
  useLanguage.subscribe(() => [drawPlan(), drawLinks(), drawSurvey()]);
  followForest(view);
  loadBackdrop(view);
  followFirstTransmitter(view);
  // The inspector and the found sites take room from the map.
  view.map.on('resize', () => setTimeout(revealAnswer, 0, view));
  listenToGestures(view);
}
