import { strToU8, zipSync } from 'fflate';
import { escaped, tag } from '../charts/svg';
import { distanceM, Frame, wrapLongitude, type Box } from '../geo/frame';
import { boxAround } from '../geo/polygon';
import { createWarp } from '../geo/warp';
import type { Plan } from '../plan/plan';
import { render } from '../text/message';
import { round } from '../text/numbers';
import { sourcesText } from '../world/sources';
import { warpedPng, type PaintedMap } from './image';
import { legendPng, legendTable } from './legend';
import { traceRim } from './map-grid';
import { listSites, type Site } from './sites';
import { fields, parent, xmlFile } from './xml';

/** Viewers hold an overlay as one texture. */
const MAX_PIXELS = 4096;
/** Two pixels to a cell keep a shadow that is one cell wide. */
const PIXELS_PER_CELL = 2;
/** KML writes opacity, blue, green, red. */
const COLOURS = { overlay: 'c0ffffff', transmitter: 'ff0f48d9', receiver: 'ffffffff' };

/** The map's box, in two parts across the antimeridian: KML 2.2's schema has no longitude past 180°. */
function boxesInDegrees(plan: Plan): Box[] {
  const rim = traceRim(plan);
  const [west, south, east, north] = boxAround(rim);
  const [from, to] = [wrapLongitude(west), wrapLongitude(west) + east - west];
  return [
    [from, south, Math.min(to, 180), north],
    [-180, south, to - 360, north],
  ]
    .map((box) => box.map((degrees) => round(degrees, 9)) as Box)
    .filter((box) => box[0] < box[2]);
}

function overlayPng(map: PaintedMap, [west, south, east, north]: Box): Uint8Array {
  const { origin, cellM } = map.lattice;
  const frame = new Frame(origin);
  const middle = (south + north) / 2;
  const [columns, rows] = [
    distanceM([west, middle], [east, middle]),
    distanceM([west, south], [west, north]),
  ].map((sideM) => Math.min(MAX_PIXELS, Math.ceil((PIXELS_PER_CELL * sideM) / cellM)));
  const warp = createWarp(columns, rows, (column, row) =>
    frame.toLocal(west + ((east - west) * column) / columns, north - ((north - south) * row) / rows),
  );
  return warpedPng(map, warp);
}

const icon = (href: string): string => parent('Icon', [fields({ href })]);

const style = (kind: Site['kind']): string =>
  parent('Style', [parent('IconStyle', [fields({ color: COLOURS[kind] })])], { id: kind });

const placemark = ({ id, kind, position, summary }: Site): string =>
  parent('Placemark', [
    fields({ name: id, description: summary, styleUrl: `#${kind}` }),
    parent('Point', [fields({ coordinates: position.map((degrees) => degrees.toFixed(7)).join() })]),
  ]);

const LEGEND_OVERLAY = parent('ScreenOverlay', [
  fields({ name: 'Legend' }),
  icon('legend.png'),
  tag('overlayXY', { x: 0, y: 1, xunits: 'fraction', yunits: 'fraction' }),
  tag('screenXY', { x: 10, y: 10, xunits: 'pixels', yunits: 'insetPixels' }),
]);

/** The map as a ground overlay, its legend, and a placemark for each site. */
export function kmz(plan: Plan, map: PaintedMap): Uint8Array {
  const parts = boxesInDegrees(plan).map((box, i) => ({ box, file: i ? 'coverage-2.png' : 'coverage.png' }));
  const credit = sourcesText(plan);
  const legend = legendPng(map.legend);
  const overlays = parts.map(({ box, file }) => {
    const [west, south, east, north] = box.map((degrees) => degrees.toFixed(9));
    return parent('GroundOverlay', [
      fields({ name: render(map.legend.title), color: COLOURS.overlay }),
      icon(file),
      parent('LatLonBox', [fields({ north, south, east, west })]),
    ]);
  });
  const description = legendTable(map.legend) + (credit ? tag('p', {}, escaped(credit)) : '');
  const document = parent('Document', [
    fields({ name: plan.name, description }),
    style('transmitter'),
    style('receiver'),
    parent('Folder', [fields({ name: 'Coverage' }), ...overlays, ...(legend ? [LEGEND_OVERLAY] : [])]),
    // GDAL reads the overlay as a raster only from a file with a single Folder.
    parent('Document', [fields({ name: 'Sites' }), ...listSites(plan).map(placemark)]),
  ]);
  return zipSync(
    {
      'doc.kml': strToU8(xmlFile(parent('kml', [document], { xmlns: 'http://www.opengis.net/kml/2.2' }))),
      ...Object.fromEntries(parts.map(({ box, file }) => [file, [overlayPng(map, box), { level: 0 }]])),
      ...(legend && { 'legend.png': legend }),
    },
    // With a fixed date, the same plan gives the same bytes.
    { mtime: new Date(2000, 0, 1) },
  );
}
