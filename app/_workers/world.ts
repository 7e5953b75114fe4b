import type { Plan } from '@/lib/plan/plan';
import { Latest } from '@/lib/threads/latest';
import type { Arrival } from '@/lib/world/arrival';
import type { Addresses } from '@/lib/world/fetch-world';
import type { Needs } from '@/lib/world/needs';
import { AnswerCache } from '@/lib/world/service';
import type { OnProgress } from './imports';

/** The worker that fetches outlives a round, so that a moved mast asks only for tiles that are new. */
export function createWorldTasks() {
  const cache = new AnswerCache();
  const rounds = new Latest();
  return {
    /** Ends any round before it. */
    async fetchWorld(
      plan: Plan,
      needs: Needs,
      addresses: Addresses,
      onProgress: OnProgress,
      onArrival: (arrival: Arrival) => void,
    ) {
      const signal = rounds.renew();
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

    stopFetching: () => void rounds.renew(),

    findHeldCanopy: async (plan: Plan) => (await import('@/lib/world/held-canopy')).findHeldCanopy(plan),
  };
}
