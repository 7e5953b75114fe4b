import { NO_TREES } from '@/lib/forest/tree-set';
import { withFetching } from '@/lib/plan/edits/rasters';
import type { Plan } from '@/lib/plan/plan';
import { listDesigns } from '@/lib/plan/scenarios/design';
import { canopyShare, WORLD_PARTS, type WorldPart } from '@/lib/plan/world';
import { msg, type Message } from '@/lib/text/message';
import { percentText } from '@/lib/text/units';
import { fingerprint } from '@/lib/threads/bulk';
import { Connection } from '@/lib/threads/remote';
import { withArrival, type Arrival } from '@/lib/world/arrival';
import type { Addresses } from '@/lib/world/fetch-world';
import { fetchedOf, findNeeds, type Needs } from '@/lib/world/needs';
import type { Tasks } from '../../_workers/tasks';
import { startWorker } from '../../_workers/threads';
import { amend, currentPlan, edit, storedPlan, usePlanStore } from '../plan/store';
import { notify, reportFault } from '../workspace/notices';
import { prefer, usePreferences } from '../workspace/preferences';
import { agreedAddresses, hostsToAskAbout, planAddresses, setConsent } from '../workspace/servers';
import { openAboutData } from '../workspace/store';
import { useWorld } from './world';

/** Longer than the gaps in a drag, so that only where a mast comes to rest is fetched. */
const REST_MS = 400;

let worker: Connection<Tasks> | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;
let opening: number | undefined;
let running: { key: string } | undefined;
/** What the last round could not bring. It is not asked for again until the user or the network says so. */
let failed: { key: string; parts: WorldPart[]; antennas?: string } | undefined;

const wantedAddresses = (plan: Plan, parts: readonly WorldPart[] = WORLD_PARTS): Addresses =>
  planAddresses(
    plan,
    parts.filter((part) => plan.world?.[part]),
  );

const addressesOf = (plan: Plan) => agreedAddresses(wantedAddresses(plan));

const keyOf = (plan: Plan, { area }: Needs) => fingerprint([area, addressesOf(plan)]);

/** It stays the same when the user gives up on one part, so that the other is not tried again for that. */
const failureKeyOf = (plan: Plan, { area }: Needs) =>
  fingerprint([area, agreedAddresses(planAddresses(plan))]);
const antennasOf = (plan: Plan) =>
  fingerprint(listDesigns(plan).map(({ transmitters, receivers }) => [transmitters, receivers]));

/** Trees play no part in fetching, and would be slow to copy to the worker. */
export const withoutTrees = (plan: Plan): Plan => ({ ...plan, trees: NO_TREES, layers: [] });

function stop(): void {
  if (running) void worker?.call((tasks) => tasks.stopFetching()).catch(() => undefined);
  running = undefined;
}

function announce(plan: Plan, { terrain: before }: Plan): void {
  const { terrain } = plan;
  if (!terrain?.fetched) return;
  const tell = (message: Message) =>
    notify({ message, action: { label: msg('Details'), run: openAboutData } });
  const share = canopyShare(plan);
  const stoodIn = useWorld.getState().troubles.some(({ part }) => part === 'terrain');
  if (before?.fetched && before.name !== terrain.name && !stoodIn)
    tell(msg('The hills now come from {name}, so the results may have changed.', { name: terrain.name }));
  if (!before?.canopy?.heights && terrain.canopy?.heights && share)
    tell(
      msg('The public terrain holds part of the forest here, so {share} of the canopy was taken off it.', {
        share: percentText(share),
      }),
    );
}

async function fetchRound(plan: Plan, needs: Needs, addresses: Addresses): Promise<void> {
  const round = (running = { key: keyOf(plan, needs) });
  if (!worker || worker.closed) worker = new Connection<Tasks>(startWorker('tasks'));
  const asked = worker;
  const whileWanted = <Value>(listener: (value: Value) => void) =>
    asked.callback(
      (value: Value) => running === round && opening === usePlanStore.getState().openings && listener(value),
    );
  // A gap stays a gap until its part is fetched again.
  const stays = (part: WorldPart) =>
    failed?.parts.includes(part) || (!needs.parts.includes(part) && fetchedOf(plan, part)?.unknown);
  const kept = useWorld.getState().troubles.filter(({ part }) => stays(part));
  useWorld.setState({ status: 'fetching', progress: undefined, troubles: kept });
  const troubles = await asked
    .call((tasks) =>
      tasks.fetchWorld(
        withoutTrees(plan),
        needs,
        addresses,
        whileWanted((progress: number) => useWorld.setState({ progress })),
        whileWanted((arrival: Arrival) => amend((now) => withArrival(now, arrival))),
      ),
    )
    .catch((error) => void (running === round && reportFault(error)));
  if (running !== round) return;
  running = undefined;
  const left = findNeeds(storedPlan());
  failed =
    left && keyOf(storedPlan(), left) === round.key
      ? { ...left, key: failureKeyOf(plan, needs), antennas: antennasOf(plan) }
      : undefined;
  if (failed) addEventListener('online', retryOnline, { once: true });
  // In the forest, a nudged mast makes do with what is stored.
  const quiet = !needs.parts.length && navigator.onLine === false;
  const told = [...kept, ...(quiet ? [] : (troubles ?? []))];
  useWorld.setState({
    troubles: WORLD_PARTS.flatMap((part) => told.find((each) => each.part === part) ?? []),
  });
  if (needs.parts.length) announce(storedPlan(), plan);
  review();
}

/** Starts, stops or leaves the fetching, to suit the plan as it stands. */
function review(): void {
  clearTimeout(timer);
  const { stored: plan, openings } = usePlanStore.getState();
  if (openings !== opening) {
    [opening, failed] = [openings, undefined];
    stop();
    useWorld.setState({ status: 'idle', troubles: [] });
  }
  useWorld.setState(({ troubles }) => ({ troubles: troubles.filter(({ part }) => plan.world?.[part]) }));
  const needs = findNeeds(plan);
  if (running && plan.world && (!needs || running.key === keyOf(plan, needs))) return;
  stop();
  if (!needs) return useWorld.setState({ status: 'idle' });
  if (useWorld.getState().status === 'paused') return;
  // The canopy's server is asked in any round, for its details.
  const wanted = wantedAddresses(plan, ['canopy', ...needs.parts]);
  const hosts = hostsToAskAbout(wanted);
  if (hosts.length) {
    const fromLink = WORLD_PARTS.some((part) => plan.world?.[part]?.address);
    const declined = usePreferences.getState().declinedFetching && !fromLink;
    const optional = Object.values(agreedAddresses(wanted)).every(({ length }) => length);
    return useWorld.setState({ status: declined ? 'paused' : 'asking', hosts, optional });
  }
  if (failed?.key !== failureKeyOf(plan, needs)) failed = undefined;
  const parts = needs.parts.filter((part) => !failed?.parts.includes(part));
  const { canopy, terrain } = addressesOf(plan);
  const detailsToTry = canopy && !failed?.parts.includes('canopy') && failed?.antennas !== antennasOf(plan);
  if (!parts.length && !detailsToTry) return useWorld.setState({ status: 'idle' });
  void fetchRound(
    plan,
    { ...needs, parts },
    { terrain, canopy: failed?.parts.includes('canopy') ? undefined : canopy },
  );
}

export function reviewSoon(): void {
  clearTimeout(timer);
  if (usePlanStore.getState().openings === opening) timer = setTimeout(review, REST_MS);
  else review();
}

/** Tries again whatever failed or was put off. It asks first, if a host has not been agreed to. */
export function resumeFetching(): void {
  failed = undefined;
  prefer({ declinedFetching: undefined });
  useWorld.setState({ status: running ? 'fetching' : 'idle', troubles: [] });
  review();
}

export function agreeToFetch(): void {
  setConsent(useWorld.getState().hosts, true);
  resumeFetching();
}

/** Goes on with the servers that were agreed to before. */
export function fetchWithout(): void {
  setConsent(useWorld.getState().hosts, false);
  resumeFetching();
}

/** What has arrived stays. */
export function pauseFetching(): void {
  if (useWorld.getState().status === 'asking') prefer({ declinedFetching: true });
  stop();
  useWorld.setState({ status: 'paused' });
}

/** Makes the plan fetch these parts, in place of any that it has from a file. */
export function startFetching(parts: readonly WorldPart[]): void {
  edit(withFetching(currentPlan(), parts));
  resumeFetching();
}

function retryOnline(): void {
  if (failed && useWorld.getState().status === 'idle') resumeFetching();
}
