// Asks each public service for one known place, as a page would, and says whether it still answers as the app expects.
// Only a maintainer runs this. To check other addresses, give them as arguments, such as canopy=https://…/{quadkey}.tif
import { distanceM, type Position } from '@/lib/geo/frame';
import { elevationReader } from '@/lib/geo/raster';
import { parseProject } from '@/lib/plan/file/parse';
import type { Plan } from '@/lib/plan/plan';
import type { WorldPart } from '@/lib/plan/world';
import { render } from '@/lib/text/message';
import { fetchWorld } from '@/lib/world/fetch-world';
import { findNeeds } from '@/lib/world/needs';
import { findPlaces } from '@/lib/world/places';
import { PUBLIC_ADDRESSES } from '@/lib/world/services';
import type { TerrainSource } from '@/lib/world/terrain/source';
import { TERRAIN_SOURCES } from '@/lib/world/terrain/sources';
import { tileAddress, tileAt } from '@/lib/world/tile-grid';

/** In the old forest of the Ducke reserve, which lies 40 to 140 m above the sea, beside Manaus. */
const DUCKE: Position = [-59.93, -2.96];
const [FELDBERG, FELDBERG_M]: [Position, number] = [[8.0046, 47.8739], 1493];
const ORIGIN = 'https://understory.example';
const PATIENCE_MS = 30_000;

function demand(holds: unknown, problem: string): asserts holds {
  if (!holds) throw new Error(problem);
}

/** Node does not enforce CORS, so every answer is checked here as a browser would. */
const plainFetch = fetch;
const closedToPages = new Set<string>();
globalThis.fetch = async (url, options) => {
  const response = await plainFetch(url, {
    signal: AbortSignal.timeout(PATIENCE_MS),
    ...options,
    headers: { ...options?.headers, Origin: ORIGIN },
  });
  // A page cannot tell a missing tile without the header from a server that is down.
  if (
    (response.ok || response.status === 404) &&
    !['*', ORIGIN].includes(response.headers.get('Access-Control-Allow-Origin') ?? '')
  )
    closedToPages.add(new URL(String(url)).host);
  return response;
};

async function fetchAt(position: Position, part: WorldPart, address: string): Promise<Plan> {
  const blank = parseProject({
    format: 'understory',
    version: 1,
    radio: { frequencyMHz: 155 },
    transmitters: [{ position }],
    grid: { radiusM: 100, cellM: 20 },
    world: { [part]: {} },
  });
  const { plan, troubles } = await fetchWorld(
    blank,
    findNeeds(blank)!,
    { [part]: [address] },
    { timeoutMs: PATIENCE_MS },
  );
  demand(
    !troubles.length,
    troubles.flatMap(({ messages }) => messages.map((each) => render(each))).join(' '),
  );
  return plan;
}

function checkHeights(plan: Plan, [lowM, highM]: number[]): string {
  const heightM = elevationReader(plan.canopyMap?.heights ?? plan.terrain!.elevation)(DUCKE);
  demand(
    heightM >= lowM && heightM <= highM,
    `It gives ${heightM} m, where ${lowM} to ${highM} m is expected.`,
  );
  return `${heightM.toFixed(0)} m in the Ducke reserve`;
}

/** Beside its heights, a set must still tell what it is made from: bare ground in the Black Forest if it has that, and none at Manaus. */
async function checkTerrain(address: string, { patchy }: TerrainSource): Promise<string> {
  const plan = await fetchAt(DUCKE, 'terrain', address);
  const found = checkHeights(plan, [30, 180]);
  const { surface, origins } = plan.terrain!.fetched!;
  demand(surface === 'canopy', 'It is taken for bare ground in the Ducke reserve, where it has none.');
  if (!patchy) return `${found}, from ${origins?.join(', ') ?? 'no source that it names'}`;
  const { terrain } = await fetchAt(FELDBERG, 'terrain', address);
  demand(terrain!.fetched!.surface === 'bare', 'It has no bare ground in the Black Forest.');
  const summitM = elevationReader(terrain!.elevation)(FELDBERG);
  demand(Math.abs(summitM - FELDBERG_M) < 20, `It gives ${summitM} m for the Feldberg, of ${FELDBERG_M} m.`);
  return `${found}, and bare ground in the Black Forest`;
}

async function get(url: string): Promise<Response> {
  const response = await fetch(url);
  demand(response.ok, `${url} answers with ${response.status}.`);
  return response;
}

async function checkStyle(address: string): Promise<string> {
  const { sources, layers } = (await (await get(address)).json()) as {
    sources: Record<string, { type: string; url?: string }>;
    layers: unknown[];
  };
  const url = Object.values(sources).find(({ type }) => type === 'vector')?.url;
  demand(url, 'The style has no vector source.');
  const { tiles, attribution } = (await (await get(url)).json()) as { tiles: string[]; attribution?: string };
  demand(attribution, 'Its tiles name no credit for the map to show.');
  await get(tileAddress(tiles[0], tileAt(DUCKE, 10)));
  return `${layers.length} layers, and a tile`;
}

const CHECKS: Record<string, (address: string) => Promise<string>> = {
  canopy: async (address) => checkHeights(await fetchAt(DUCKE, 'canopy', address), [10, 60]),
  ...Object.fromEntries(
    TERRAIN_SOURCES.map((source) => [source.service, (address: string) => checkTerrain(address, source)]),
  ),
  async places(address) {
    const places = await findPlaces(address, 'Manaus', 'en');
    demand(
      places.some(({ position }) => distanceM(position, DUCKE) < 100_000),
      'It does not find Manaus.',
    );
    return 'finds Manaus';
  },
  lightMap: checkStyle,
  darkMap: checkStyle,
};

if (process.env.CI) throw new Error('This asks public services, so it does not run in CI.');
const given = process.argv.slice(2).map((argument) => /^(\w+)=(.+)/.exec(argument)?.slice(1) ?? [argument]);
for (const [service, address] of given.length ? given : Object.entries(PUBLIC_ADDRESSES)) {
  closedToPages.clear();
  try {
    demand(
      service in CHECKS && address,
      `Give NAME=ADDRESS, with a name of: ${Object.keys(CHECKS).join(', ')}.`,
    );
    const found = await CHECKS[service](address);
    demand(
      !closedToPages.size,
      `No page may read ${[...closedToPages].join(', ')}: it sends no CORS header.`,
    );
    console.log(`${service}: works (${found})`);
  } catch (error) {
    console.log(`${service}: FAILS. ${(error as Error).message}`);
    process.exitCode = 1;
  }
}
