import { feedFinder, hopMarginDb } from '../land/hops';
import { serving, type ResolvedPlan } from '../land/resolve';
import { mapBudget, SAME_DB, type MapBudget } from '../radio/budget';
import { msg, type Message } from '../text/message';

/** All that a map depends on. */
export type MapInputs = Pick<
  ResolvedPlan,
  | 'land'
  | 'transmitters'
  | 'receiver'
  | 'grid'
  | 'direction'
  | 'fadeMarginDb'
  | 'spreadDb'
  | 'flightSpots'
  | 'scenario'
>;

/** One for each transmitter on show. In both directions, a relay whose feed falls short is no better than that feed. */
export function mapBudgets({
  land,
  transmitters,
  receiver,
  direction,
  fadeMarginDb,
}: MapInputs): MapBudget[] {
  const findFeedDb = feedFinder(transmitters, (hop) => hopMarginDb(land, hop));
  return transmitters.map((station) => {
    const feedDb = direction === 'both' ? findFeedDb(station, 'both') : Infinity;
    // A feed that lacks elevation is not counted on.
    const mostDb = feedDb >= fadeMarginDb ? Infinity : Number.isNaN(feedDb) ? -Infinity : feedDb;
    return mapBudget(direction, station, receiver, mostDb);
  });
}

/** Which way the radios make the weaker, for a two-way receiver. Nothing if the two are alike. */
export function weakerWayNote({ transmitters, receiver }: MapInputs): Message | undefined {
  const leadsDb = serving(transmitters)
    .map((station) => mapBudget('both', station, receiver))
    .map(({ outDbm, backDbm }) => outDbm - backDbm || 0);
  const [least, most] = [Math.min(...leadsDb), Math.max(...leadsDb)];
  if (least > -SAME_DB && most < SAME_DB) return undefined;
  if (least > -SAME_DB) return msg('The way back is weaker, by up to {db} dB.', { db: Math.round(most) });
  if (most < SAME_DB) return msg('The way out is weaker, by up to {db} dB.', { db: Math.round(-least) });
  return msg('The way back is weaker at some stations, and the way out at others.');
}
