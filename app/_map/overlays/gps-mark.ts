import type { Marker } from 'maplibre-gl';
import type { Position } from '@/lib/geo/frame';
import { useGps } from '../../_store/workspace/gps';
import type { PlannerMap } from '../planner-map';

const MAX_RING_PX = 2000;
/** The map moves once the dot comes within this share of its edge. */
const EDGE_SHARE = 0.15;

/** Keeps the dot in sight as the user walks, unless they have moved the map away from it. */
function followWalk({ map }: PlannerMap): void {
  let [last, away]: [Position | undefined, boolean] = [useGps.getState().fix?.position, false];
  function isInSight(position: Position, edgeShare: number): boolean {
    const [{ x, y }, { clientWidth, clientHeight }] = [map.project(position), map.getContainer()];
    return Math.max(Math.abs(x / clientWidth - 0.5), Math.abs(y / clientHeight - 0.5)) <= 0.5 - edgeShare;
  }
  map.on('moveend', (event) => {
    if (last && !('walking' in event)) away = !isInSight(last, 0);
  });
  useGps.subscribe(({ fix, following }, before) => {
    if (!following) [last, away] = [undefined, false];
    if (!fix || fix === before.fix) return;
    // The first fix is brought into sight with its surroundings.
    if (last && isInSight(fix.position, 0)) away = false;
    if (last && !away && !map.dragPan.isActive() && !isInSight(fix.position, EDGE_SHARE))
      map.easeTo({ center: fix.position, duration: 300 }, { walking: true });
    last = fix.position;
  });
}

/** Keeps a dot on the GPS position, in a ring as wide as its error. */
export function markGps(view: PlannerMap, MarkerClass: typeof Marker): void {
  const element = Object.assign(document.createElement('div'), { className: 'gps-fix' });
  const marker = new MarkerClass({ element, subpixelPositioning: true });
  function draw(): void {
    const { fix } = useGps.getState();
    if (!fix) return void marker.remove();
    element.style.width = `${Math.min(MAX_RING_PX, (2 * fix.accuracyM) / view.metresPerPixel())}px`;
    marker.setLngLat(fix.position);
    if (!element.isConnected) marker.addTo(view.map);
    // The same facts stand in words below the map.
    element.ariaHidden = 'true';
  }
  followWalk(view);
  useGps.subscribe(draw);
  view.map.on('zoom', draw);
  draw();
}
