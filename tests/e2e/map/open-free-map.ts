// OpenFreeMap's real styles and sprites, over synthetic vector tiles.
import { readFileSync } from 'node:fs';
import { GeoJSONVT } from '@maplibre/geojson-vt';
import { fromGeojsonVt } from '@maplibre/vt-pbf';
import { at } from '../../support/plans';
import { sharedData } from '../../support/shared';

const HOST = 'tiles.openfreemap.org';
const headers = { 'Access-Control-Allow-Origin': '*' };
const file = (name) => readFileSync(sharedData('services/openfreemap', name));

/** Roads, a river, a lake, a wood and villages, in units of `unitM` from a site. A straight main road runs east, one unit north of it. */
function syntheticLayers(site, unitM) {
  const place = ([x, y]) => at(unitM * x, unitM * y, site);
  const feature = (type, coordinates, properties) => ({
    type: 'Feature',
    geometry: { type, coordinates },
    properties,
  });
  const curve = (point, properties) =>
    feature(
      'LineString',
      Array.from({ length: 121 }, (_, i) => place(point(i / 5 - 12))),
      properties,
    );
  const blob = (x, y, radius, properties) => {
    const ring = Array.from({ length: 40 }, (_, i) => (i * Math.PI) / 20).map((turn) => {
      const out = radius * (1 + 0.2 * Math.sin(3 * turn));
      return place([x + out * Math.cos(turn), y + out * Math.sin(turn)]);
    });
    return feature('Polygon', [[...ring, ring[0]]], properties);
  };
  const named = (name) => ({ name, 'name:latin': name, name_en: name });
  const roads = [
    curve((s) => [s, 1], { class: 'primary', ...named('Synthetic Road') }),
    curve((s) => [-2 + 0.5 * Math.sin(s), s], { class: 'secondary' }),
    curve((s) => [2.6 + 0.4 * s + 0.3 * Math.sin(2 * s), s], { class: 'tertiary' }),
  ];
  return {
    transportation: roads,
    transportation_name: roads.slice(0, 1),
    waterway: [
      curve((s) => [s, -1.4 + 0.4 * Math.sin(1.3 * s)], { class: 'river', ...named('Synthetic River') }),
    ],
    water: [blob(1.5, -1.2, 0.5, { class: 'lake' })],
    landcover: [blob(-4, 3, 2.5, { class: 'wood', subclass: 'forest' })],
    place: [
      [-2, 1.3, 'Northcross'],
      [3.2, 1.4, 'Eastfield'],
      [0.2, -2.6, 'Lakeside'],
    ].map(([x, y, name]) => feature('Point', place([x, y]), { class: 'town', rank: 5, ...named(name) })),
  };
}

/** Answers a browser's requests for the public basemap. Call it after the `app` fixture has set its own. */
export async function mockOpenFreeMap(context, site, unitM) {
  const layers = Object.entries(syntheticLayers(site, unitM)).map(([name, features]) => [
    name,
    new GeoJSONVT({ type: 'FeatureCollection', features }, { maxZoom: 14 }),
  ]);
  await context.route(`https://${HOST}/**`, (route) => {
    const [, kind, ...rest] = new URL(route.request().url()).pathname.split('/');
    const reply = (body) => route.fulfill({ headers, body });
    if (kind === 'styles')
      return reply(String(file(`${rest[0]}.json`)).replaceAll('__TILEJSON_DOMAIN__', HOST));
    if (kind === 'sprites') return reply(file(rest[1].replace('@2x', '')));
    if (kind !== 'planet') return route.fulfill({ headers, status: 204 });
    if (!rest.length)
      return reply(
        JSON.stringify({
          tiles: [`https://${HOST}/planet/{z}/{x}/{y}`],
          maxzoom: 14,
          attribution: 'OpenFreeMap style, synthetic tiles',
        }),
      );
    const tiles = layers
      .map(([name, index]) => [name, index.getTile(...rest.map(Number))])
      .filter(([, tile]) => tile);
    return reply(Buffer.from(fromGeojsonVt(Object.fromEntries(tiles), { version: 2 })));
  });
}
