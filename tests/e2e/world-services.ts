import { canopyOf, startCanopyServer } from '../support/canopy-server';
import { startService } from '../support/loopback';
import { at } from '../support/plans';
import { startMapterhorn, startTileServer } from '../support/tile-server';
import { CORNER, inMetres } from '../support/world';

const json = (response, body) =>
  response.writeHead(200, { 'Content-Type': 'application/json' }).end(JSON.stringify(body));

/** The colours of the mock styles' land. */
export const MAP_COLOURS = { light: [240, 200, 160], dark: [60, 30, 90] };

/** In metres from where four canopy files meet. */
export const TOWN_M = [-400, -400];

/** A synthetic town, as Photon would give it. */
const TOWN = {
  type: 'Feature',
  geometry: { type: 'Point', coordinates: at(...TOWN_M, CORNER) },
  properties: {
    name: 'Quatro <b>Cantos</b>',
    state: 'Amazonas',
    country: 'Brasil',
    extent: [-60.2, -2.7, -60, -2.9],
  },
};

/** In the same metres: a ridge to the east, and forest everywhere but in the south-west. */
export const SYNTHETIC = {
  ground: (x) => 100 + 80 * Math.exp(-(((x - 1000) / 200) ** 2)),
  forest: (x, y) => (x < 100 && y < 100 ? 0 : 25),
};

/** Every public service, mocked on loopback, and the preferences that point a browser at them. Mapterhorn is there if `isBare` is given. */
export async function startWorld({
  land = SYNTHETIC,
  canopyFault,
  terrainFault,
  blockBytes,
  isBare,
  mapterhornFault,
} = {}) {
  const canopy = await startCanopyServer(canopyOf(inMetres(land.forest), blockBytes), canopyFault);
  const terrain = await startTileServer(
    inMetres((x, y) => land.ground(x, y) + 0.8 * (land.forest(x, y) || 0)),
    terrainFault,
  );
  const mapterhorn = isBare && (await startMapterhorn(inMetres(land.ground), isBare, mapterhornFault));
  const asked: URL[] = [];
  const other = await startService((request, response) => {
    const url = new URL(request.url, other.root);
    asked.push(url);
    const [, kind, name] = url.pathname.split('/');
    if (kind === 'api')
      return json(response, { features: /^quatro/i.test(url.searchParams.get('q')) ? [TOWN] : [] });
    if (kind === 'planet' && !name)
      return json(response, {
        tiles: [`${other.root}/planet/week/{z}/{x}/{y}.pbf`],
        maxzoom: 14,
        attribution: 'OpenFreeMap mock',
      });
    if (kind === 'planet') return void response.end();
    json(response, {
      version: 8,
      glyphs: `${other.root}/fonts/{fontstack}/{range}.pbf`,
      sources: { openmaptiles: { type: 'vector', url: `${other.root}/planet` } },
      layers: [
        { id: 'background', type: 'background', paint: { 'background-color': `rgb(${MAP_COLOURS[name]})` } },
        { id: 'water', type: 'fill', source: 'openmaptiles', 'source-layer': 'water' },
        {
          id: 'towns',
          type: 'symbol',
          source: 'openmaptiles',
          'source-layer': 'place',
          layout: { 'text-field': '{name}', 'text-font': ['Noto Sans Bold'] },
        },
      ],
    });
  });
  const preferences = {
    canopyUrl: canopy.url,
    terrainUrl: terrain.url,
    mapterhornUrl: mapterhorn?.url,
    placesUrl: `${other.root}/api/`,
    lightMapUrl: `${other.root}/styles/light`,
    darkMapUrl: `${other.root}/styles/dark`,
  };
  return {
    canopy,
    terrain,
    mapterhorn,
    asked,
    close: () => Promise.all([canopy.close(), terrain.close(), mapterhorn?.close(), other.close()]),
    /** Writes the settings before the app first starts, but for those left out. */
    pointAt: (context, ...without: string[]) =>
      context.addInitScript(
        (state) => (localStorage.understory ??= JSON.stringify({ state, version: 0 })),
        Object.fromEntries(Object.entries(preferences).filter(([key]) => !without.includes(key))),
      ),
  };
}
