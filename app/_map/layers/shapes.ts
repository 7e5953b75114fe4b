import type { Feature } from 'geojson';
import type { LayerSpecification } from 'maplibre-gl';
import { longitudeNear, type Position } from '@/lib/geo/frame';

export const HIGHLIGHT = '#ff4d6d';
/** For a selected route, since pink would pass for a gap. */
export const POINTER = '#2a86d1';

/** Shapes carry their own look, so a new kind of mark needs no new layer. */
interface Look {
  colour: string;
  width?: number;
  opacity?: number;
  dashed?: boolean;
  fill?: string;
}

/** A line that takes the short way across the antimeridian. */
export const line = (positions: Position[], look: Look): Feature => ({
  type: 'Feature',
  properties: look,
  geometry: {
    type: 'LineString',
    coordinates: positions.map(([x, y]) => [longitudeNear(x, positions[0][0]), y]),
  },
});

export const dot = (coordinates: Position, radius: number, look: Look): Feature => ({
  type: 'Feature',
  properties: { ...look, radius },
  geometry: { type: 'Point', coordinates },
});

export const label = (coordinates: Position, text: string, below = false): Feature => ({
  type: 'Feature',
  properties: { text, below },
  geometry: { type: 'Point', coordinates },
});

export function shapeLayers(source: string): LayerSpecification[] {
  const stroke = (dashed: boolean): LayerSpecification => ({
    id: `${source}-${dashed ? 'dashes' : 'lines'}`,
    type: 'line',
    source,
    filter: ['all', ['!=', ['geometry-type'], 'Point'], ['==', ['has', 'dashed'], dashed]],
    layout: { 'line-join': 'round' },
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
        'text-field': ['get', 'text'],
        'text-size': 13,
        'text-offset': ['case', ['get', 'below'], ['literal', [0, 1.9]], ['literal', [0, 0]]],
        'text-font': ['Inter', 'system-ui', 'sans-serif'],
      },
      paint: { 'text-color': '#16211b', 'text-halo-color': '#ffffff', 'text-halo-width': 1.6 },
    },
  ];
}
