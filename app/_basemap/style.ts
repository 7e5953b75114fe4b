import type { LayerSpecification, StyleSpecification } from 'maplibre-gl';
import { refuse } from '@/lib/text/message';
import type { Basemap } from './basemaps';

const PATIENCE_MS = 15_000;

const own = (name: string) => `basemap ${name}`;

/** The map draws all text with the device's fonts, so that its own labels need no server. */
function withLocalFont(layer: LayerSpecification): LayerSpecification {
  if (layer.type !== 'symbol' || !layer.layout?.['text-field']) return layer;
  const [weight = ''] = / (Bold|Italic)/.exec(String(layer.layout['text-font'])) ?? [];
  return {
    ...layer,
    layout: { ...layer.layout, 'text-font': [`Inter${weight}`, 'Inter', 'system-ui', 'sans-serif'] },
  };
}

/** A dark style's names are grey on black, and would be lost over the signal. A road's shield has its own ground. */
function withBrightName(layer: LayerSpecification): LayerSpecification {
  if (layer.type !== 'symbol' || !layer.layout?.['text-field'] || /shield/.test(layer.id)) return layer;
  return {
    ...layer,
    paint: {
      ...layer.paint,
      'text-color': /water/.test(layer['source-layer'] ?? '') ? '#a9cdea' : '#cfd4d0',
      'text-halo-color': '#0c0c0c',
      'text-halo-width': 1.4,
      'text-halo-blur': 0,
    },
  };
}

/** OpenFreeMap's dark style fills its woods with a pattern that its sprite lacks, over a grey that is nearly its ground. */
function withGreenWoods(layer: LayerSpecification): LayerSpecification {
  if (layer.type !== 'fill' || !/wood/.test(String(layer.paint?.['fill-pattern']))) return layer;
  return { ...layer, minzoom: 0, paint: { 'fill-color': '#3f7a48', 'fill-opacity': 0.28 } };
}

/** A MapLibre style, such as one of OpenFreeMap's, as layers to lay under the plan. */
export async function styleBasemap(address: string, dark: boolean): Promise<Basemap> {
  const style: Partial<StyleSpecification> | undefined = await fetch(address, {
    signal: AbortSignal.timeout(PATIENCE_MS),
    credentials: 'omit',
  })
    .then((response) => (response.ok ? response.json() : undefined))
    .catch(() => undefined);
  if (!style?.sources || !Array.isArray(style.layers))
    return refuse('The basemap cannot be reached. Everything else works without it.');
  return {
    sources: Object.fromEntries(Object.entries(style.sources).map(([name, source]) => [own(name), source])),
    layers: style.layers
      .filter(({ type }) => type !== 'fill-extrusion')
      .map(withLocalFont)
      .map((layer) => (dark ? withBrightName(withGreenWoods(layer)) : layer))
      .map((layer) => ({
        ...layer,
        id: own(layer.id),
        ...('source' in layer && { source: own(layer.source) }),
      })),
    sprite: typeof style.sprite === 'string' ? style.sprite : undefined,
  };
}
