import { escaped, tag } from '../charts/svg';
import type { ResolvedPlan } from '../land/resolve';
import { round } from '../text/numbers';
import { sourcesText } from '../world/sources';
import { warpedPng, type PaintedMap } from './image';
import { chooseMapGrid } from './map-grid';
import { fields, parent } from './xml';

/** The picture on the GeoTIFF's grid, its world file, and the file from which GDAL takes its coordinate system. */
export async function placedPng({ plan, direction }: ResolvedPlan, map: PaintedMap) {
  const { epsg, westM, northM, cellM, warp } = await chooseMapGrid(plan);
  // A world file places the centre of the first pixel.
  const world = [cellM, 0, 0, -cellM, round(westM + cellM / 2, 7), round(northM - cellM / 2, 7)];
  const items = Object.entries({
    Copyright: sourcesText(plan),
    DIRECTION: direction !== 'out' && direction,
  }).flatMap(([key, text]) => (text ? tag('MDI', { key }, escaped(text)) : []));
  const metadata = items.length ? [parent('Metadata', items)] : [];
  const dataset = parent('PAMDataset', [fields({ SRS: `EPSG:${epsg}` }), ...metadata]);
  return [
    { extension: '.png', content: warpedPng(map, warp) },
    { extension: '.pgw', content: `${world.join('\n')}\n` },
    { extension: '.png.aux.xml', content: `${dataset}\n` },
  ];
}
