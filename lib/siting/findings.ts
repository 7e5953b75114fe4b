import { createAdviser } from '../links/advice';
import { createNetwork } from '../links/links';
import type { LinkResult, LinkStatus } from '../links/types';
import { wantsRelay, type Findings } from '../links/verdict';
import type { Plan, Transmitter } from '../plan/plan';
import { InputError } from '../text/message';
import { findSites } from './find-sites';
import type { SearchOptions } from './search';
import { SITE_DEFAULTS, type SiteRequest } from './types';

/** A search takes up to a few seconds, so a list of links gets one for so many. */
const MAX_RELAY_SEARCHES = 3;

/** Two nodes alone, the second as a receiver. */
function asReceiver(plan: Plan, { to, transmitter, position, sensitivityDbm }: LinkResult): Plan {
  const [from, node] = [transmitter, to.id].map((id) => plan.transmitters.find((each) => each.id === id)!);
  const { heightM, gainDbi, cableLossDb } = node;
  return {
    ...plan,
    transmitters: [{ ...from, fedBy: undefined }],
    receiver: { heightM, gainDbi, cableLossDb, sensitivityDbm },
    receivers: [{ id: to.id, position }],
  };
}

/** What `findSites` is given to find a link's relay. */
export const relaySearch = (
  plan: Plan,
  link: LinkResult,
  settings: Partial<SiteRequest>,
): [Plan, SiteRequest] => [
  link.to.kind === 'node' ? asReceiver(plan, link) : plan,
  { ...SITE_DEFAULTS, lowest: true, ...settings, goal: { kind: 'relay', receiver: link.to.id } },
];

/**
 * The lowest single relay that makes a link pass. Null if there is none, and nothing if the link has no use for one or
 * the plan has no room for it.
 */
export async function findRelay(
  plan: Plan,
  link: LinkResult,
  settings: Partial<SiteRequest> = {},
  options?: SearchOptions,
): Promise<Transmitter | null | undefined> {
  if (!wantsRelay(link)) return undefined;
  try {
    const { covered, sites } = await findSites(...relaySearch(plan, link, settings), options);
    return covered ? sites[0] : null;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** `findRelay` for the first few links that fall short, and nothing for the others. */
export async function findRelays(
  plan: Plan,
  links: LinkResult[],
  options?: SearchOptions,
): Promise<Findings['relay'][]> {
  const relays: Findings['relay'][] = [];
  let searches = 0;
  for (const link of links) {
    const relay = searches < MAX_RELAY_SEARCHES ? await findRelay(plan, link, {}, options) : undefined;
    if (relay !== undefined) searches++;
    relays.push(relay);
  }
  return relays;
}

/** What to do about each link. The first few that fall short get a search for a relay too. */
export async function adviseLinks(
  plan: Plan,
  links: LinkResult[],
  options?: SearchOptions,
): Promise<Findings[]> {
  const network = createNetwork(plan);
  const relays = await findRelays(plan, links, options);
  return links.map((link, i) => {
    const hop = network.find(link.to)?.hop;
    return {
      link,
      relay: relays[i],
      ...(hop ? createAdviser(plan, network, link, hop).advise() : { lowestM: {} }),
    };
  });
}

const NEEDIEST_FIRST: LinkStatus[] = ['failing', 'marginal', 'unknown', 'passing'];

/** Those that work least come first. Among links of one status, a relay's feed comes after the receivers. */
export const weakestFirst = (links: LinkResult[]): LinkResult[] =>
  links.toSorted(
    (a, b) =>
      NEEDIEST_FIRST.indexOf(a.status) - NEEDIEST_FIRST.indexOf(b.status) ||
      Number(a.to.kind === 'relay') - Number(b.to.kind === 'relay') ||
      a.marginDb - b.marginDb ||
      0,
  );
