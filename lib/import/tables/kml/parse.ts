import { decodeHTML } from 'entities/decode';
import type { Point } from '../../../geo/frame';
import { countWord } from '../../count';
import type { Cell, Layer } from '../../table';
import { FeatureTable, type Shape } from '../features';
import { checkRowCount, type Progress } from '../layer';
import { findAll, findChild, numberIn, readXml, type XmlElement } from '../xml';

/** ArcGIS and others write the attributes as a two-column HTML table in the description. */
const TABLE_ROW = /<tr[^<>]*>\s*<t[dh][^<>]*>([^<]+)<\/t[dh]>\s*<td[^<>]*>([^<]*)<\/td>\s*<\/tr>/gi;

function readPoints(element: XmlElement): Point[] {
  const text = findAll(element, 'coordinates')[0]?.text ?? '';
  return text
    .replace(/\s+/g, ' ')
    .replace(/ ?, ?/g, ',')
    .trim()
    .split(' ')
    .map((tuple) => {
      const parts = tuple.split(',');
      // More than three parts come from decimal commas.
      return parts.length > 3 ? [NaN, NaN] : [numberIn(parts[0]), numberIn(parts[1])];
    });
}

/** A recorded track gives each place by itself, with spaces between its parts. */
const readTrack = (track: XmlElement): Point[] =>
  findAll(track, 'coord').map(({ text }) => {
    const [x, y] = text.trim().split(/\s+/);
    return [numberIn(x), numberIn(y)];
  });

const shapeOf = (placemark: XmlElement): Shape => ({
  points: findAll(placemark, 'Point')
    .map(readPoints)
    .map((found) => (found.length === 1 ? found[0] : [NaN, NaN])),
  polygons: findAll(placemark, 'Polygon').map((polygon) =>
    ['outerBoundaryIs', 'innerBoundaryIs']
      .flatMap((side) => findAll(polygon, side))
      .flatMap((boundary) => findAll(boundary, 'LinearRing').map(readPoints)),
  ),
  lines: [
    ...findAll(placemark, 'LineString').map(readPoints),
    ...(findAll(placemark, 'Polygon').length ? [] : findAll(placemark, 'LinearRing').map(readPoints)),
    ...findAll(placemark, 'Track').map(readTrack),
  ],
});

function readFields(placemark: XmlElement): [string, Cell][] {
  const fields: [string, Cell][] = [];
  const add = (name: string | undefined, text: string | undefined) => {
    if (name && text !== undefined) fields.push([name.trim(), text.trim() || undefined]);
  };
  for (const name of ['name', 'description']) add(name, findChild(placemark, name)?.text);
  for (const [, name, text] of findChild(placemark, 'description')?.text.matchAll(TABLE_ROW) ?? [])
    add(decodeHTML(name), decodeHTML(text));
  for (const data of findAll(placemark, 'Data')) add(data.attributes.name, findChild(data, 'value')?.text);
  for (const data of findAll(placemark, 'SimpleData')) add(data.attributes.name, data.text);
  return fields;
}

/** The whole file is the first layer. Where placemarks lie in several folders, each is a layer too. */
export function openKml(name: string, bytes: Uint8Array, onProgress?: Progress): Layer[] {
  checkRowCount(countWord(bytes, '</Placemark>'));
  const whole = new FeatureTable();
  const folders = new Map<XmlElement | undefined, FeatureTable>();
  const take = (element: XmlElement) => {
    if (element.name !== 'Placemark') return false;
    const folder = folders.get(element.parent) ?? new FeatureTable();
    folders.set(element.parent, folder);
    const [fields, shape] = [readFields(element), shapeOf(element)];
    for (const table of [whole, folder]) table.add(fields, shape);
    return true;
  };
  readXml(bytes, take, onProgress);
  if (!folders.size) return [];
  const parts = folders.size > 1 ? [...folders] : [];
  return [
    whole.layer(name, 'EPSG:4326'),
    ...parts.map(([folder, table]) =>
      table.layer(findChild(folder, 'name')?.text.trim() || name, 'EPSG:4326'),
    ),
  ];
}
