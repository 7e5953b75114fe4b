import type { Plan } from '@/lib/plan/plan';
import type { Arrival } from '@/lib/world/arrival';
import type { Addresses } from '@/lib/world/fetch-world';
import type { Needs } from '@/lib/world/needs';
import { AnswerCache } from '@/lib/world/service';
import type { OnProgress } from './imports';

const cache = new AnswerCache();
let round = new AbortController();

/** The worker that fetches outlives a round, so that a moved mast asks only for tiles that are new. */
export const world = {
  /** Ends any round before it. */
  async fetchWorld(
    plan: Plan,
    needs: Needs,
    addresses: Addresses,
    onProgress: OnProgress,
    onArrival: (arrival: Arrival) => void,
  ) {
    round.abort();
    const { signal } = (round = new AbortController());
    const { fetchWorld } = await import('@/lib/world/fetch-world');
    // Callbacks travel apart from the answer, which must not overtake them.
    const heard: unknown[] = [];
    const options = {
      signal,
      cache,
      onProgress,
      onArrival: (arrival: Arrival) => heard.push(onArrival(arrival)),
    };
    const { troubles } = await fetchWorld(plan, needs, addresses, options);
    await Promise.all(heard);
    return troubles;
  },

  stopFetching: () => round.abort(),

  findHeldCanopy: async (plan: Plan) => (await import('@/lib/world/held-canopy')).findHeldCanopy(plan),
};
