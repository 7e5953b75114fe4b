import type { Structure } from '../network/network';
import { areaNotes, namesText, routeNotes, structureNotes } from '../network/wording';
import { metres, msg, type Language, type Message } from '../text/message';
import { lengthText, numberText, percentText } from '../text/units';
import type { MastCurve } from './mast-curve';
import type { Outcome, SiteRequest } from './types';

/** A taller mast is worth naming only if it covers this much more. */
const WORTH = 0.02;

/** What the mast covers now, and the lowest of the heights tried that covers about the most. */
export function mastCurveNote({ transmitter: id, heightM, points }: MastCurve): Message {
  const now = points.find((point) => point.heightM === heightM)!;
  const most = Math.max(...points.map(({ share }) => share));
  const best = points.find(({ share }) => share >= most - WORTH / 4)!;
  const values = { id, height: metres(heightM), share: percentText(now.share) };
  return now.share < most - WORTH
    ? msg('With {id} at {height}, {share} of the area is safely covered. At {better} it is {more}.', {
        ...values,
        better: metres(best.heightM),
        more: percentText(best.share),
      })
    : msg('With {id} at {height}, {share} of the area is safely covered. A taller mast adds little.', values);
}

type Goal = SiteRequest['goal']['kind'];

/** Whether some sites do more than the plan does without them. */
const helps = ({ sites, covered, area, structure }: Outcome, before?: Outcome): boolean =>
  sites.length > 0 &&
  (covered > (before?.covered ?? 0) ||
    (area?.locatedShare ?? 0) > (before?.area?.locatedShare ?? 0) ||
    (area?.medianErrorM ?? Infinity) < (before?.area?.medianErrorM ?? 0) ||
    Boolean(structure && before?.structure && harmOf(structure) < harmOf(before.structure)));

const harmOf = ({ stations, groups }: Structure): number =>
  stations.reduce((sum, { cutStations }) => sum + cutStations.length, stations.length * (groups.length - 1));

/** It says so if the sites fall short. */
export function headingNote(outcome: Outcome, before?: Outcome): Message {
  const count = outcome.sites.length;
  if (outcome.enough)
    return count > 1
      ? msg('{count} sites found', { count })
      : count
        ? msg('One site found')
        : msg('No new site is needed');
  if (!helps(outcome, before)) return msg('No site will do');
  return count > 1
    ? msg('{count} sites help, but are not enough', { count })
    : msg('One site helps, but is not enough');
}

/** In a few words, for a list of steps. */
export function gainNote(outcome: Outcome, goal: Goal, language: Language): Message {
  const { targets, covered, routes, area, outOfReach, sure } = outcome;
  if (sure === undefined)
    return goal === 'join'
      ? msg('{covered} of {targets} joined', { covered, targets })
      : msg('{covered} of {targets} safe', { covered, targets });
  if (area?.locatedShare !== undefined)
    return msg('{share} located', { share: percentText(area.locatedShare) });
  if (!routes.length) return msg('{covered} of {targets} reached', { covered, targets });
  const length = lengthText(
    routes.reduce((sum, { coveredM }) => sum + coveredM, 0),
    language,
  );
  const missed = outOfReach.filter(({ onRoute }) => !onRoute).length;
  return missed
    ? msg('{length} covered, {missed} places missed', { length, missed })
    : msg('{length} covered', { length });
}

/** What some sites achieve, in sentences. */
export function outcomeNotes(outcome: Outcome, goal: Goal, language: Language): Message[] {
  const { targets, covered, sure, worstMarginDb, outOfReach, routes, area, structure, links, sites } =
    outcome;
  const margin = numberText(worstMarginDb, language, 1);
  const ofNetwork = structure ? structureNotes(structure, language) : [];
  if (sure === undefined) {
    const exposed = outOfReach.filter(({ id }) => structure!.groups[0].includes(id)).map(({ id }) => id);
    return [
      ...ofNetwork,
      goal === 'survive' &&
        (exposed.length
          ? msg('One failure can still cut off {names}.', { names: namesText(exposed, language) })
          : outcome.enough && msg('No single failure cuts off a station.')),
      links.length > 0 && msg('The weakest new link has a margin of {margin} dB.', { margin }),
    ].filter((note) => note !== false);
  }
  return [
    Number.isFinite(worstMarginDb)
      ? msg('Targets reached: {covered} of {targets}. The worst margin is {margin} dB.', {
          covered,
          targets,
          margin,
        })
      : msg('Targets reached: {covered} of {targets}.', { covered, targets }),
    ...(sure < covered
      ? [msg('Those that are still heard at the low end of their range: {sure}.', { sure })]
      : []),
    ...routes.flatMap((route) => routeNotes(route, language)),
    ...(area ? areaNotes(area, language) : []),
    ...ofNetwork,
    ...(structure && !sites.length && !outcome.enough
      ? [msg('No place for a mast reaches the network.')]
      : []),
  ];
}
