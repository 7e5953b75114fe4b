import type { ExpressionSpecification, LayerSpecification } from 'maplibre-gl';

// Mid tones that let the background through, so one style suits both themes and stays behind the heatmap.
const [BLUE, GREEN, BROWN, GREY] = ['#5b9bc4', '#6a9e6c', '#a08c6e', '#87908a'];

/** Bottom to top. The names are those of Protomaps, OpenMapTiles and Shortbread; any other layer is grey. */
const LOOKS: [names: RegExp, colour: string, fill: number][] = [
  [/^(earth|land)$/, GREY, 0.06],
  [/land|park|natur|wood|forest|veget/, GREEN, 0.16],
  [/water|ocean|river|lake|hydro/, BLUE, 0.45],
  [/road|street|transport|transit|track|path|contour/, BROWN, 0.2],
  [/building/, GREY, 0.4],
];
/** They exist to carry text, which needs fonts that the file does not hold. */
const LABELS = /label|_name$|^(places?|pois?|housenumber|addresses)$/;

const isA = (type: string): ExpressionSpecification => ['in', type, ['geometry-type']];

/** A plain style for whichever layers a vector file has. */
export function vectorLayers(names: string[]): LayerSpecification[] {
  const rank = (name: string) => LOOKS.findIndex(([pattern]) => pattern.test(name.toLowerCase()));
  const order = (name: string) => (rank(name) < 0 ? LOOKS.length : rank(name));
  return names
    .filter((name) => !LABELS.test(name))
    .sort((a, b) => order(a) - order(b))
    .flatMap((name): LayerSpecification[] => {
      const [known, colour, fill] = LOOKS[rank(name)] ?? [undefined, GREY, 0.15];
      const from = (id: string) => ({ id: `basemap ${id} ${name}`, source: 'basemap', 'source-layer': name });
      return [
        {
          ...from('areas'),
          type: 'fill',
          filter: isA('Polygon'),
          paint: { 'fill-color': colour, 'fill-opacity': fill },
        },
        {
          ...from('lines'),
          type: 'line',
          filter: isA('LineString'),
          layout: { 'line-cap': 'round', 'line-join': 'round' },
          paint: {
            'line-color': colour,
            'line-opacity': 0.75,
            'line-width': ['interpolate', ['linear'], ['zoom'], 8, 0.5, 14, 1.2, 19, 4],
          },
        },
        {
          ...from('points'),
          type: 'circle',
          filter: !known && isA('Point'),
          paint: { 'circle-color': colour, 'circle-radius': 2 },
        },
      ];
    });
}
