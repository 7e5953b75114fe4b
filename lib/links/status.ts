import type { Plan } from '../plan/plan';
import { marginOf, type Reception } from '../propagation/prediction';
import type { LinkAnswer, LinkResult, LinkStatus } from './types';

export function statusOf(marginDb: number, fadeMarginDb: number): LinkStatus {
  if (Number.isNaN(marginDb)) return 'unknown';
  return marginDb >= fadeMarginDb ? 'passing' : marginDb >= 0 ? 'marginal' : 'failing';
}

/** One direction of a link. */
export interface Leg extends Reception {
  direction: 'out' | 'back';
  sender: string;
  listener: string;
  /** With the listener's noise. */
  sensitivityDbm: number;
}

/** The directions that a link needs, the way out first. */
export function legsOf(link: LinkResult): Leg[] {
  const { transmitter, to, back, ways, pathLossDb, receivedDbm, receivedLowDbm, receivedHighDbm } = link;
  const levels = { pathLossDb, receivedDbm, receivedLowDbm, receivedHighDbm, marginDb: link.marginDb };
  const { sensitivityDbm } = link;
  const out: Leg = { ...levels, sensitivityDbm, direction: 'out', sender: transmitter, listener: to.id };
  if (!back) return [out];
  return [
    ...(ways === 'back' ? [] : [out]),
    { ...back, direction: 'back', sender: to.id, listener: transmitter },
  ];
}

/** Rounding must not make one of two like directions the weaker. */
const ROUNDING_DB = 1e-9;

/** The direction that decides a link. */
export const weakerLeg = (link: LinkResult): Leg =>
  legsOf(link).reduce((out, back) => (marginOf(link) < out.marginDb - ROUNDING_DB ? back : out));

/** Whether it passes, and it and every feed on its way are still heard at the low end of their ranges. */
export function isSure(link: LinkResult): boolean {
  const { receivedLowDbm, sensitivityDbm } = weakerLeg(link);
  return link.status === 'passing' && receivedLowDbm >= sensitivityDbm && !link.doubtfulFeed;
}

/** A link between two nodes as the other has it. `heightM` is that of the one that sent. */
export function turnedRound(link: LinkResult, heightM: number): LinkResult {
  const [out, back] = legsOf(link).map(({ direction: _, sender: __, listener: ___, ...levels }) => levels);
  const { transmitter, to, from, position } = link;
  const ends = { transmitter: to.id, from: position, position: from, heightM };
  return { ...link, ...back, ...ends, back: out, to: { kind: 'node', id: transmitter, from: to.id } };
}

const NEEDIEST_FIRST: LinkStatus[] = ['failing', 'marginal', 'unknown', 'passing'];

/** Those that work least come first. Among links of one status, a relay's feed usually comes after the receivers. */
export const weakestFirst = (links: LinkResult[], feedsLast = true): LinkResult[] =>
  links.toSorted(
    (a, b) =>
      NEEDIEST_FIRST.indexOf(a.status) - NEEDIEST_FIRST.indexOf(b.status) ||
      (feedsLast && Number(a.to.kind === 'relay') - Number(b.to.kind === 'relay')) ||
      marginOf(a) - marginOf(b) ||
      0,
  );

/** Whether a relay might mend a link. None is put into a feed or a backhaul, nor before a station that cannot answer. */
export const wantsRelay = (plan: Plan, link: LinkResult): boolean =>
  (link.status === 'failing' || link.status === 'marginal') &&
  link.to.kind !== 'relay' &&
  !link.backhaulMHz &&
  plan.transmitters.find(({ id }) => id === link.transmitter)?.only !== 'listens' &&
  weakerLeg(link).marginDb > -Infinity;

/** The link that advice must mend: the one on show, unless it is weaker in another scenario. */
export const neediestOf = ({ link, shortfall }: LinkAnswer): LinkResult => shortfall?.link ?? link;
