import type { Feature } from 'geojson';
import type { LayerSpecification, SymbolLayerSpecification } from 'maplibre-gl';
import { longitudeNear, type Position } from '@/lib/geo/frame';

/** Shapes carry their own look, so a new kind of mark needs no new layer. */
interface Look {
  colour: string;
  width?: number;
  opacity?: number;
  dashed?: boolean;
  fill?: string;
}

/** So that a line takes the short way across the antimeridian. */
const unwrapped = (positions: Position[]) =>
  positions.map(([x, y]) => [longitudeNear(x, positions[0][0]), y]);

export const line = (positions: Position[], look: Look): Feature => ({
  type: 'Feature',
  properties: look,
  geometry: { type: 'LineString', coordinates: unwrapped(positions) },
});

export const lines = (parts: Position[][], look: Look): Feature => ({
  type: 'Feature',
  properties: look,
  geometry: { type: 'MultiLineString', coordinates: parts.map(unwrapped) },
});

export const dot = (coordinates: Position, radius: number, look: Look): Feature => ({
  type: 'Feature',
  properties: { ...look, radius },
  geometry: { type: 'Point', coordinates },
});

export const label = (
  coordinates: Position,
  text: string,
  side: 'on' | 'above' | 'below' = 'on',
): Feature => ({
  type: 'Feature',
  properties: { text, side },
  geometry: { type: 'Point', coordinates },
});

const TEXT = {
  'text-field': ['get', 'text'],
  'text-font': ['Inter', 'system-ui', 'sans-serif'],
} satisfies SymbolLayerSpecification['layout'];

/** Dark on light, or the reverse, as the map's global state `dark` says. */
const TEXT_PAINT: SymbolLayerSpecification['paint'] = {
  'text-color': ['case', ['to-boolean', ['global-state', 'dark']], '#f4f7f4', '#16211b'],
  'text-halo-color': ['case', ['to-boolean', ['global-state', 'dark']], '#0f1411', '#ffffff'],
  'text-halo-width': 1.6,
};

/** An empty image, one pixel wide. */
export const BLANK = 'blank';

/** A point's name. It gives way to those of lower `rank`, and keeps clear of every symbol that has a `sizePx`. */
export const pointName = (
  coordinates: Position,
  properties: { text?: string; rank: number; sizePx?: number; chosen?: true },
): Feature => ({
  type: 'Feature',
  properties,
  geometry: { type: 'Point', coordinates },
});

/** Later layers are placed first. */
const nameLayers = (source: string): LayerSpecification[] => [
  {
    id: `${source}-giving-way`,
    type: 'symbol',
    source,
    filter: ['all', ['has', 'text'], ['!', ['has', 'chosen']]],
    layout: {
      ...TEXT,
      'text-size': ['case', ['has', 'sizePx'], 12, 11],
      'text-variable-anchor': ['top', 'left', 'right', 'bottom'],
      'text-radial-offset': ['+', 0.45, ['/', ['coalesce', ['get', 'sizePx'], 9], 24]],
      'text-max-width': 20,
      'symbol-sort-key': ['get', 'rank'],
    },
    paint: TEXT_PAINT,
  },
  {
    id: `${source}-standing`,
    type: 'symbol',
    source,
    filter: ['has', 'sizePx'],
    layout: {
      ...TEXT,
      'text-field': ['case', ['has', 'chosen'], ['get', 'text'], ''],
      'text-font': ['Inter Bold', ...TEXT['text-font']],
      'text-size': 13,
      'text-anchor': 'top',
      'text-radial-offset': ['+', 0.6, ['/', ['get', 'sizePx'], 26]],
      'text-max-width': 20,
      'text-allow-overlap': true,
      'icon-image': BLANK,
      'icon-size': ['*', 0.8, ['get', 'sizePx']],
      'icon-padding': 0,
      'icon-allow-overlap': true,
    },
    paint: TEXT_PAINT,
  },
];

function shapeLayers(source: string): LayerSpecification[] {
  const stroke = (dashed: boolean): LayerSpecification => ({
    id: `${source}-${dashed ? 'dashes' : 'lines'}`,
    type: 'line',
    source,
    filter: ['all', ['!=', ['geometry-type'], 'Point'], ['==', ['has', 'dashed'], dashed]],
    layout: { 'line-join': 'round', ...(!dashed && { 'line-cap': 'round' }) },
    paint: {
      'line-color': ['get', 'colour'],
      'line-width': ['coalesce', ['get', 'width'], 1],
      'line-opacity': ['coalesce', ['get', 'opacity'], 1],
      ...(dashed && { 'line-dasharray': [3, 3] }),
    },
  });
  return [
    stroke(false),
    stroke(true),
    {
      id: `${source}-dots`,
      type: 'circle',
      source,
      filter: ['has', 'radius'],
      paint: {
        'circle-radius': ['get', 'radius'],
        'circle-color': ['coalesce', ['get', 'fill'], 'transparent'],
        'circle-stroke-color': ['get', 'colour'],
        'circle-stroke-width': ['coalesce', ['get', 'width'], 2],
      },
    },
    {
      id: `${source}-labels`,
      type: 'symbol',
      source,
      filter: ['has', 'text'],
      layout: {
        ...TEXT,
        'text-size': 12,
        // A site's label moves to another side before it gives way.
        'text-variable-anchor-offset': [
          'match',
          ['get', 'side'],
          'below',
          ['literal', ['top', [0, 1.1], 'left', [1.1, 0], 'right', [-1.1, 0], 'bottom', [0, -1.1]]],
          'above',
          ['literal', ['bottom', [0, -1.7], 'top', [0, 1.7]]],
          ['literal', ['center', [0, 0]]],
        ],
      },
      paint: TEXT_PAINT,
    },
  ];
}

const SHAPE_SOURCES = ['plan', 'routes', 'survey', 'backbone', 'links', 'pointer'] as const;
export const SOURCES = [...SHAPE_SOURCES, 'names'] as const;

/** From the bottom up. Words lie above the lines of every source. */
export const listLayers = (): LayerSpecification[] =>
  [...SHAPE_SOURCES.flatMap(shapeLayers), ...nameLayers('names')].sort(
    (a, b) => Number(a.type === 'symbol') - Number(b.type === 'symbol'),
  );
