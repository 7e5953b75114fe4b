import type { Marker } from 'maplibre-gl';
import { useWhereabouts } from '../../_store/workspace/gps';
import type { PlannerMap } from '../planner-map';

const MOST_RING_PX = 2000;

/** Keeps a dot on the GPS position, in a ring as wide as its error. */
export function markWhereabouts(view: PlannerMap, MarkerClass: typeof Marker): void {
  const element = Object.assign(document.createElement('div'), { className: 'whereabouts' });
  const marker = new MarkerClass({ element, subpixelPositioning: true });
  function draw(): void {
    const { fix } = useWhereabouts.getState();
    if (!fix) return void marker.remove();
    element.style.width = `${Math.min(MOST_RING_PX, (2 * fix.accuracyM) / view.metresPerPixel())}px`;
    marker.setLngLat(fix.position);
    if (!element.isConnected) marker.addTo(view.map);
    // The same facts stand in words below the map.
    element.ariaHidden = 'true';
  }
  useWhereabouts.subscribe(draw);
  view.map.on('zoom', draw);
}
