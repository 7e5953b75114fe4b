import type { Position } from '@/lib/geo/frame';
import type { Marker } from 'maplibre-gl';
import { MeasuredLine } from '@/lib/geo/line';
import { currentPlan, usePlanStore } from '../_store/plan/store';
import { useGps } from '../_store/workspace/gps';
import { reportFault } from '../_store/workspace/notices';
import { usePreferences } from '../_store/workspace/preferences';
import { onThemeChange } from '../_store/workspace/screen';
import { routeIndexOf, useWorkspace } from '../_store/workspace/store';
import { followCamera } from './follow/camera';
import { followLand } from './follow/land';
import { pointParts } from './follow/points';
import { keepDrawn, pictureOf, shows, type Part } from './follow/redraw';
import { shapeParts } from './follow/shapes';
import { listenToGestures } from './gestures';
import type { PlannerMap } from './planner-map';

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

/** The GPS position's mark is loaded when it is first followed. */
export function markGpsWhenAsked(view: PlannerMap, MarkerClass: typeof Marker): void {
  function check(): void {
    if (!useGps.getState().following) return;
    stop();
    import('./overlays/gps-mark').then(({ markGps }) => markGps(view, MarkerClass), reportFault);
  }
  const stop = useGps.subscribe(check);
  check();
}

const layerParts = (view: PlannerMap): Part[] => [
  [(state) => [pictureOf(state)], (state) => view.signal.show(pictureOf(state))],
  [
    ({ opacity, hiddenLayers }) => [opacity, hiddenLayers],
    (state) => {
      view.signal.setLook({
        opacity: shows(state, 'signal') ? state.opacity : 0,
        lines: shows(state, 'lines'),
      });
      view.relief.setVisible(shows(state, 'hills'));
      for (const layer of [view.trees, view.crowd]) layer.setVisible(shows(state, 'trees'));
      for (const layer of [view.cover, view.canopy]) layer.setVisible(shows(state, 'forest'));
    },
  ],
  [
    ({ language }) => [language],
    ({ language }) => view.scale.setUnit(language.imperial ? 'imperial' : 'metric'),
  ],
];

/** Keeps the map in step with the stores, for the life of the page. */
export function connectMap(view: PlannerMap): void {
  followCamera(view);
  keepDrawn([...layerParts(view), ...shapeParts(view), ...pointParts(view)]);
  followLand(view);
  loadBackdrop(view);
  onThemeChange(() => view.applyTheme());
  view.map.on('mousemove', ({ lngLat }) =>
    pointAlongRoute(lngLat.wrap().toArray(), ROUTE_REACH_PX * view.metresPerPixel()),
  );
  listenToGestures(view);
}
