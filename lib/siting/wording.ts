import type { Structure } from '../network/network';
import { areaNotes, namesText, roughLengthText, routeNotes, structureNotes } from '../network/wording';
import type { Plan } from '../plan/plan';
import { stationName } from '../plan/stations';
import { metres, msg, type Language, type Message } from '../text/message';
import { lengthText, numberText, percentText } from '../text/units';
import type { MastCurve } from './mast-curve';
import type { Outcome, SiteRequest, SiteSearch } from './types';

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
  const { targets, covered, heardBy, routes, area, outOfReach, sure } = outcome;
  const count = { covered, targets, heardBy };
  if (sure === undefined)
    return goal === 'join'
      ? msg('{covered} of {targets} joined', count)
      : msg('{covered} of {targets} safe', count);
  if (area?.locatedShare !== undefined) {
    const share = percentText(area.locatedShare);
    return area.medianErrorM
      ? msg('{share} located, to {error}', { share, error: roughLengthText(area.medianErrorM, language) })
      : msg('none located');
  }
  if (heardBy > 1) return msg('{covered} of {targets} heard by {heardBy}', count);
  if (!routes.length) return msg('{covered} of {targets} reached', count);
  const length = lengthText(
    routes.reduce((sum, { coveredM }) => sum + coveredM, 0),
    language,
  );
  const missed = outOfReach.filter(({ onRoute }) => !onRoute).length;
  return missed
    ? msg('{length} covered; places missed: {missed}', { length, missed })
    : msg('{length} covered', { length });
}

/** How many places some sites reach. Nothing if they are to mend a network. */
export function countNotes(
  { targets, covered, sure, onlyRoutes, worstMarginDb }: Outcome,
  language: Language,
): Message[] {
  if (sure === undefined) return [];
  return [
    ...(onlyRoutes ? [] : [msg('Targets reached: {covered} of {targets}.', { covered, targets })]),
    ...(Number.isFinite(worstMarginDb)
      ? [msg('The worst margin is {margin} dB.', { margin: numberText(worstMarginDb, language, 1) })]
      : []),
  ];
}

function mendingNotes(
  { outOfReach, structure, enough, links, worstMarginDb }: Outcome,
  goal: Goal,
  language: Language,
): Message[] {
  const exposed = outOfReach.filter(({ id }) => structure!.groups[0].includes(id)).map(({ id }) => id);
  return [
    goal === 'survive' &&
      (exposed.length
        ? msg('One failure can still cut off {names}.', { names: namesText(exposed, language) })
        : enough && msg('No single failure cuts off a station.')),
    goal === 'survive' &&
      structure!.stations.some(({ stretchedPairs }) => stretchedPairs) &&
      msg('One failure can still put some pairs beyond the hop limit.'),
    links.length > 0 &&
      msg('The weakest new link has a margin of {margin} dB.', {
        margin: numberText(worstMarginDb, language, 1),
      }),
  ].filter((note) => note !== false);
}

/** What else some sites achieve, in sentences. */
export function outcomeNotes(outcome: Outcome, goal: Goal, language: Language): Message[] {
  const { covered, heardBy, sure, routes, area, structure } = outcome;
  const ofNetwork = [
    ...(structure ? structureNotes(structure, language) : []),
    ...(outcome.inAllScenarios ? [msg('Only what works in all scenarios is counted.')] : []),
    ...(outcome.stranded?.length
      ? [msg('Cut off while a station is down: {names}.', { names: namesText(outcome.stranded, language) })]
      : []),
  ];
  if (sure === undefined) return [...ofNetwork, ...mendingNotes(outcome, goal, language)];
  return [
    ...(heardBy > 1 ? [msg('Each must be heard by {heardBy} stations.', { heardBy })] : []),
    ...routes.flatMap((route) => routeNotes(route, language)),
    ...(area ? areaNotes(area, language) : []),
    ...(sure < covered
      ? [
          msg('At the low end of the likely range, {share} of what is reached would be lost.', {
            share: percentText(1 - sure / covered),
          }),
        ]
      : []),
    ...ofNetwork,
  ];
}

/** Each receiver or station that stays out of reach. The sample points of routes and areas have no name to go by. */
export function shortNotes(plan: Plan, { outOfReach }: Outcome, language: Language): Message[] {
  const names = new Set([...plan.receivers.map(({ id }) => id), ...plan.transmitters.map(stationName)]);
  return outOfReach
    .filter(({ id, onRoute, shortDb }) => !onRoute && shortDb > 0 && names.has(id))
    .map(({ id, shortDb }) => msg('{id} stays {db} dB short.', { id, db: numberText(shortDb, language, 1) }));
}

/** Why no site was proposed, if that is because none could be linked. */
export const unlinkedNote = ({ steps, enough, sure, structure }: SiteSearch): Message | undefined =>
  !steps.length && !enough && structure && sure !== undefined
    ? msg('No place for a mast reaches the network.')
    : undefined;
