import { onTestFinished } from 'vitest';
import type { Position } from '@/lib/geo/frame';
import { withFetching } from '@/lib/plan/edits/rasters';
import type { Plan } from '@/lib/plan/plan';
import { render } from '@/lib/text/message';
import { fetchWorld, type FetchOptions } from '@/lib/world/fetch-world';
import { findNeeds } from '@/lib/world/needs';
import { planWith } from '../support/plans';

export const planAt = (position: Position, radiusM = 1000, more = {}) =>
  planWith({
    transmitters: [{ position }],
    grid: { radiusM, cellM: radiusM / 100 },
    model: { id: 'canopy' },
    ground: 'flat',
    ...more,
  });

export async function started<Server extends { close(): Promise<void> }>(starting: Promise<Server>) {
  const server = await starting;
  onTestFinished(server.close);
  return server;
}

/** One round of fetching, as the app does it. `said` is all that went wrong, in words. */
export async function fetched(before: Plan, addresses, options?: FetchOptions) {
  const wanting = withFetching(before, Object.keys(addresses));
  const lists = Object.fromEntries(Object.entries(addresses).map(([part, given]) => [part, [given].flat()]));
  const { plan, troubles } = await fetchWorld(wanting, findNeeds(wanting)!, lists, options);
  return {
    plan,
    troubles,
    said: troubles.flatMap(({ messages }) => messages.map((each) => render(each))).join(' '),
  };
}
