import { lazy } from '@/lib/cache/lazy';
import { checkCalibration } from '@/lib/calibration/check';
import type { ResolvedPlan } from '@/lib/land/resolve';
import { lastHop, predictLink, traceLinks } from '@/lib/links/links';
import { isMesh, listNeighbours, predictMesh } from '@/lib/links/mesh';
import { fineSignalField } from '@/lib/links/signal-field';
import type { LinkEnd, SideView } from '@/lib/links/types';
import { studyNetwork, type Station } from '@/lib/network/network';
import { coverRoutes } from '@/lib/network/routes';
import { Service } from '@/lib/network/service';
import { answerLinks } from '@/lib/siting/answers';
import { sweepMast } from '@/lib/siting/mast-curve';
import type { Wording } from '@/lib/siting/relay-request';
import { createCheckpoint, finishWith } from '@/lib/threads/checkpoint';

/** A long list goes to the page in parts, since each message is unpacked in one task. An empty part ends it. */
const inPages =
  <Item>(list: () => Promise<Item[]>, size: number) =>
  async (from: number): Promise<Item[]> =>
    (await list()).slice(from, from + size);

/** A message copies each name anew, and 500 stations list up to 250,000 of each other's. These lists give their numbers. */
function numberNames(stations: Station[]) {
  const numbers = new Map(stations.map(({ id }, i) => [id, i]));
  const numbered = (ids: string[]) => Uint16Array.from(ids, (id) => numbers.get(id)!);
  return stations.map((each) => ({
    ...each,
    neighbours: numbered(each.neighbours),
    beyondLimit: numbered(each.beyondLimit),
  }));
}

/** Questions that are too slow to follow a drag. Each stops when the signal says that the plan has changed. */
export function createStudies(
  resolved: ResolvedPlan,
  signal: AbortSignal,
  onProgress: (share: number) => void,
) {
  const routes = lazy(() => coverRoutes(new Service(resolved), createCheckpoint(signal)));
  const links = lazy(() => finishWith(createCheckpoint(signal), traceLinks(resolved)));
  const network = lazy(async () => studyNetwork(resolved, { signal, onProgress, routes: await routes() }));
  return {
    routes,
    links: inPages(links, 1000),
    /** Without its long lists. */
    network: async () => ({ ...(await network()), stations: [], receivers: [] }),
    stations: inPages(
      lazy(async () => numberNames((await network()).stations)),
      100,
    ),
    receivers: inPages(async () => (await network()).receivers, 1000),
    calibration: () => ({ outdated: checkCalibration(resolved) }),
    signal(end: LinkEnd, side: SideView) {
      const link = predictLink(resolved, end);
      const hop = link && lastHop(resolved, link);
      return hop && fineSignalField(resolved.land, hop, side, createCheckpoint(signal));
    },
    async answer(end: LinkEnd, wording: Wording) {
      const link = predictLink(resolved, end);
      return link && (await answerLinks(resolved, [link], { ...wording, signal }))[0];
    },
    mesh: lazy(async () => (isMesh(resolved) ? predictMesh(resolved, { signal, onProgress }) : undefined)),
    neighbours: (station: string) => ({ station, list: listNeighbours(resolved, station) }),
    mastCurve: (id?: string) => sweepMast(resolved, id, createCheckpoint(signal)),
  };
}

export type Studies = ReturnType<typeof createStudies>;
