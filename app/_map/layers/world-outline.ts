import type { ExpressionSpecification, Map as MapLibre } from 'maplibre-gl';
import { listLand } from '@/lib/world/countries';

const SOURCE = 'outline';
/** The outline is good to tens of kilometres, so it fades out before a place could seem to lie in the sea. */
const FADE: ExpressionSpecification = ['interpolate', ['linear'], ['zoom'], 6, 1, 8, 0];

/** Draws Natural Earth's countries below a layer, or hides them. Mid tones suit both themes. */
export function showOutline(map: MapLibre, shown: boolean, below: string): void {
  for (const id of ['outline sea', 'outline land', 'outline borders'])
    if (map.getLayer(id)) map.removeLayer(id);
  if (!shown) return;
  if (!map.getSource(SOURCE)) {
    const features = listLand().map(({ polygon }) => ({
      type: 'Feature' as const,
      properties: {},
      geometry: { type: 'Polygon' as const, coordinates: polygon },
    }));
    map.addSource(SOURCE, { type: 'geojson', data: { type: 'FeatureCollection', features }, maxzoom: 6 });
  }
  const [source, maxzoom] = [SOURCE, 8];
  map.addLayer(
    {
      id: 'outline sea',
      type: 'background',
      maxzoom,
      paint: { 'background-color': '#5b9bc440', 'background-opacity': FADE },
    },
    below,
  );
  map.addLayer(
    {
      id: 'outline land',
      type: 'fill',
      source,
      maxzoom,
      paint: { 'fill-color': '#9db07e88', 'fill-opacity': FADE },
    },
    below,
  );
  map.addLayer(
    {
      id: 'outline borders',
      type: 'line',
      source,
      maxzoom,
      paint: { 'line-color': '#66736a', 'line-width': 0.6, 'line-opacity': FADE },
    },
    below,
  );
}
