import type { Point } from '../../../geo/frame';
import { countWord } from '../../count';
import type { Cell, Layer, Row } from '../../table';
import { FeatureTable } from '../features';
import { checkRowCount, type Progress } from '../layer';
import { findChild, numberIn, readXml, type XmlElement } from '../xml';

const LAYERS = new Map([
  ['wpt', 'waypoints'],
  ['trkpt', 'track_points'],
  ['rtept', 'route_points'],
]);

const readFields = ({ children }: XmlElement): [string, Cell][] =>
  children.flatMap((child) =>
    child.children.length ? readFields(child) : [[child.name, child.text.trim() || undefined]],
  );

export function openGpx(bytes: Uint8Array, onProgress?: Progress): Layer[] {
  for (const tag of LAYERS.keys()) checkRowCount(countWord(bytes, `<${tag} `));
  const tables = new Map([...LAYERS.keys()].map((tag) => [tag, new FeatureTable()]));
  const trails = new Map<XmlElement | undefined, Row['trail']>();
  function trailOf({ name, parent }: XmlElement): Row['trail'] {
    if (name === 'wpt') return undefined;
    const whole = name === 'trkpt' ? parent?.parent : parent;
    if (!trails.has(parent)) trails.set(parent, { name: findChild(whole, 'name')?.text.trim() || undefined });
    return trails.get(parent);
  }
  const take = (element: XmlElement) => {
    const table = tables.get(element.name);
    if (!table) return false;
    const point: Point = [numberIn(element.attributes.lon), numberIn(element.attributes.lat)];
    table.add(readFields(element), { points: [point], polygons: [], trail: trailOf(element) });
    return true;
  };
  readXml(bytes, take, onProgress);
  return [...tables].flatMap(([tag, table]) =>
    table.rows.length ? [table.layer(LAYERS.get(tag) ?? tag, 'EPSG:4326')] : [],
  );
}
