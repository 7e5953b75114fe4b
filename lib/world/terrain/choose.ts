import { settle } from '../../import/terrain/elevation';
import type { TerrainMap } from '../../plan/world';
import { msg } from '../../text/message';
import { randomId } from '../../threads/bulk';
import { unknownShare } from '../fetch-part';
import { fillFrom } from '../mosaic';
import { isPassing } from '../service';
import { faultNote, troubleOf, type Trouble } from '../trouble';
import type { TerrainFetch } from './fetch';

/** One server's try, and what came of it. */
export interface Try {
  fetch: TerrainFetch;
  terrain?: TerrainMap;
}

/** About the pixel of the satellites' models. Coarser tiles that are finer than this lose little. */
const FAIR_PIXEL_M = 40;

const hasHoles = ({ elevation }: TerrainMap) => elevation.valuesM.includes(NaN);

/** Whether no other server need be asked. */
export const serves = ({ fetch: { mosaic }, terrain }: Try): boolean =>
  Boolean(terrain && !hasHoles(terrain)) &&
  mosaic.coarsestM <= Math.max(FAIR_PIXEL_M, 2 * mosaic.grid().pixelM);

/** The one that leaves least unknown, and then the finest. */
const bestOf = (tries: Try[]): Try | undefined =>
  tries
    .filter(({ terrain }) => terrain)
    .sort(
      (a, b) =>
        Number(hasHoles(a.terrain!)) - Number(hasHoles(b.terrain!)) ||
        a.terrain!.fetched!.unknown - b.terrain!.fetched!.unknown ||
        a.fetch.mosaic.coarsestM - b.fetch.mosaic.coarsestM,
    )[0];

function filledFrom(terrain: TerrainMap, other: TerrainMap): TerrainMap {
  const elevation = { ...terrain.elevation, bulkId: randomId(), valuesM: terrain.elevation.valuesM.slice() };
  fillFrom(elevation, other.elevation);
  const gained = elevation.valuesM.some(
    (m, cell) => !Number.isNaN(m) && Number.isNaN(terrain.elevation.valuesM[cell]),
  );
  if (!gained) return terrain;
  settle(elevation);
  const origins = [terrain, other].flatMap(({ fetched }) => fetched!.origins ?? [fetched!.host]);
  return {
    ...terrain,
    credit: [terrain.credit, other.credit].filter(Boolean).join(' ') || undefined,
    elevation,
    fetched: {
      ...terrain.fetched!,
      unknown: unknownShare(elevation.valuesM),
      origins: [...new Set(origins)],
    },
  };
}

/** Sources differ by the height of the forest or more, so one that is whole is taken whole. Others only fill its holes. */
export function chooseTerrain(tries: Try[]): TerrainMap | undefined {
  const best = bestOf(tries);
  return tries.reduce(
    (chosen, { terrain }) =>
      chosen && terrain && terrain !== best?.terrain && hasHoles(chosen)
        ? filledFrom(chosen, terrain)
        : chosen,
    best?.terrain,
  );
}

/** What went wrong with the servers that were tried, and with those that could not say whether they had better ground. */
export function terrainTrouble(tries: Try[], untried: TerrainFetch[]): Trouble | undefined {
  const best = bestOf(tries);
  const troubles = [
    ...untried.flatMap(({ host, doubt }) =>
      doubt ? { messages: [faultNote('terrain', host, doubt)], passing: isPassing(doubt) } : [],
    ),
    ...tries.flatMap((each) => troubleOf('terrain', each.fetch, each !== best) ?? []),
  ];
  if (!troubles.length) return undefined;
  const stoodIn = best && (best !== tries[0] || untried.some(({ doubt }) => doubt));
  return {
    part: 'terrain',
    messages: [
      ...troubles.flatMap(({ messages }) => messages),
      ...(stoodIn ? [msg('The terrain of {host} stands in.', { host: best.fetch.host })] : []),
    ],
    empty: !best,
    passing: troubles.some(({ passing }) => passing),
  };
}
