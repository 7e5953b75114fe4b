import { lazy } from '@/lib/cache/lazy';
import { checkCalibration, withCalibrationChecked } from '@/lib/calibration/check';
import { compareMeasured } from '@/lib/calibration/compare';
import type { ResolvedPlan } from '@/lib/land/resolve';
import { lastHop, predictLink, traceLinks } from '@/lib/links/links';
import { isMesh, listNeighbours, predictMesh } from '@/lib/links/mesh';
import { fineSignalField } from '@/lib/links/signal-field';
import type { LinkEnd, SideView } from '@/lib/links/types';
import { compareScenarios } from '@/lib/network/comparison';
import { traceNetwork, type Network, type Station } from '@/lib/network/network';
import { coverRoutes, type RouteCover } from '@/lib/network/routes';
import { Service } from '@/lib/network/service';
import { answerLinks } from '@/lib/siting/answers';
import { sweepMast } from '@/lib/siting/mast-curve';
import type { Wording } from '@/lib/siting/relay-request';
import { createCheckpoint, finishWith, runSteps, type Steps } from '@/lib/threads/checkpoint';
import type { Findings } from './findings';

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

function* findRoutes(findings: Findings, resolved: ResolvedPlan): Steps<RouteCover[]> {
  const found = findings.of(resolved);
  return (found.routes ??= yield* coverRoutes(new Service(withCalibrationChecked(resolved))));
}

function* findNetwork(
  findings: Findings,
  resolved: ResolvedPlan,
  onProgress?: (share: number) => void,
): Steps<Network> {
  const found = findings.of(resolved);
  const routes = yield* findRoutes(findings, resolved);
  return (found.network ??= yield* traceNetwork(withCalibrationChecked(resolved), { onProgress, routes }));
}

/** Questions that are too slow to follow a drag. Each stops when the signal says that the plan has changed. */
export function createStudies(
  resolved: ResolvedPlan,
  findings: Findings,
  signal: AbortSignal,
  onProgress: (share: number) => void,
) {
  const routes = lazy(() => finishWith(createCheckpoint(signal), findRoutes(findings, resolved)));
  const links = lazy(() => finishWith(createCheckpoint(signal), traceLinks(resolved)));
  const network = lazy(async () => {
    await routes();
    return runSteps((onProgress) => findNetwork(findings, resolved, onProgress), { signal, onProgress });
  });
  const comparison = lazy(() =>
    runSteps(() => compareScenarios(resolved, { study: (each) => findNetwork(findings, each) }), { signal }),
  );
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
    /** Without its items. */
    comparison: async () => ({ ...(await comparison()), items: [] }),
    compared: inPages(async () => (await comparison()).items, 500),
    calibration: () => ({ outdated: checkCalibration(resolved) }),
    measured: lazy(() => compareMeasured(resolved)),
    signal(end: LinkEnd, side: SideView) {
      const link = predictLink(resolved, end);
      const hop = link && lastHop(resolved, link);
      return hop && fineSignalField(resolved.land, hop, side, createCheckpoint(signal));
    },
    async answer(end: LinkEnd, wording: Wording) {
      const link = predictLink(resolved, end);
      return link && (await answerLinks(resolved, [link], { ...wording, signal }))[0];
    },
    mesh: lazy(async () => {
      if (!isMesh(resolved)) return undefined;
      const found = findings.of(resolved);
      return (found.mesh ??= await predictMesh(withCalibrationChecked(resolved), { signal, onProgress }));
    }),
    neighbours: (station: string) => ({ station, list: listNeighbours(resolved, station) }),
    mastCurve: (id?: string) => sweepMast(resolved, id, createCheckpoint(signal)),
  };
}

export type Studies = ReturnType<typeof createStudies>;
