import type { Marker } from 'maplibre-gl';
import { useGps } from '../../_store/workspace/gps';
import type { PlannerMap } from '../planner-map';

const MAX_RING_PX = 2000;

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
  useGps.subscribe(draw);
  view.map.on('zoom', draw);
}
