import type { ResolvedPlan } from '../land/resolve';
import { adviseLink } from '../links/advice';
import { neediestOf, wantsRelay } from '../links/status';
import type { LinkAnswer, LinkResult } from '../links/types';
import { InputError } from '../text/message';
import { createCheckpoint } from '../threads/checkpoint';
import { findSites } from './find-sites';
import { relayRequest, type Wording } from './relay-request';
import type { SiteRequest } from './types';

/** A search takes up to a few seconds, so a list of links gets one for so many. */
const MAX_RELAY_SEARCHES = 12;

/** Null if no single relay makes the link pass, and nothing if no search can be made, as when the plan has no room for one. */
async function findRelay(
  resolved: ResolvedPlan,
  request: SiteRequest,
  signal?: AbortSignal,
): Promise<LinkAnswer['relay']> {
  try {
    const { covered, sites } = await findSites(resolved, request, { signal });
    return covered ? sites[0] : null;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/**
 * What to do about each link: the answer of the app, the report and the command line alike. The first dozen that fall
 * short get a search for a relay too.
 */
export async function answerLinks(
  resolved: ResolvedPlan,
  links: LinkResult[],
  { signal, ...wording }: Wording & { signal?: AbortSignal } = {},
): Promise<LinkAnswer[]> {
  const checkpoint = createCheckpoint(signal);
  const answers: LinkAnswer[] = [];
  let searches = 0;
  for (const link of links) {
    await checkpoint();
    const advised = adviseLink(resolved, link, wording.stepM);
    const searched = wantsRelay(resolved.plan, neediestOf(advised)) && searches < MAX_RELAY_SEARCHES;
    const relay = searched
      ? await findRelay(resolved, relayRequest(resolved.siting, link.to, wording), signal)
      : undefined;
    if (relay !== undefined) searches++;
    answers.push({ ...advised, relay });
  }
  return answers;
}
