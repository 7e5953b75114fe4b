import { chooseRadio } from '../plan/edits/transmitters';
import { sitingOf, type Plan, type Transmitter } from '../plan/plan';
import { leastHeightM } from '../plan/presets/devices';
import { scenarioTitle } from '../plan/scenarios/wording';
import { formatNumber, metres, msg, render, type Language, type Message } from '../text/message';
import { assumptionNotes } from './assumptions';
import { feederOf, levelNotes, named, whereNote } from './levels';
import { isSure, neediestOf, wantsRelay, weakerLeg } from './status';
import { MAX_ADVISED_M, RAISED, type LinkAnswer, type LinkResult, type Raised } from './types';
import { listText, onConditions, resultText } from './wording';

/** An antenna this low needs no mast. */
const HAND_M = 3;

/** The answer to "will it reach?", in the order it is read. */
export interface Verdict {
  headline: string;
  /** The level with its range, against what is needed. */
  levels: string;
  /** What to do, or that nothing need be done. */
  advice: string;
  assumed: string;
}

/** One thing to do that makes the link pass. */
export type Remedy = { note: Message } & (
  { raised: Raised; heightM: number } | { raised?: undefined; relay: Transmitter }
);

const isHandHeld = (plan: Plan, link: LinkResult) =>
  Math.max(named(plan, link.transmitter)!.heightM, link.heightM) <= HAND_M;

function headlineNote({ world, canopyMap }: Plan, link: LinkResult): Message {
  const { status, leftOut } = link;
  const { receivedHighDbm, sensitivityDbm } = weakerLeg(link);
  if (status === 'unknown') return msg('There is no answer yet.');
  if (status === 'failing')
    return receivedHighDbm >= sensitivityDbm
      ? msg('Unlikely as it stands.')
      : msg('It will not reach as it stands.');
  if (leftOut.includes('canopy'))
    return status === 'marginal'
      ? msg('It may reach, but not reliably, and canopy data is missing on the way.')
      : msg('It may reach, but canopy data is missing on the way.');
  // The land is open only because the canopy that the plan asks for has not come.
  const unfetched = world?.canopy && !canopyMap && leftOut.includes('forest');
  const answer =
    status === 'marginal'
      ? msg('It may reach, but not reliably')
      : unfetched
        ? msg('It may reach')
        : isSure(link)
          ? msg('It should reach')
          : msg('It will probably reach');
  return onConditions(answer, leftOut);
}

/** For a link that does not pass. Each is worded to stand in a list, and on a button. */
export function listRemedies(plan: Plan, answer: LinkAnswer, language: Language): Remedy[] {
  const { link, lowestM, relay } = answer;
  if (neediestOf(answer).status === 'passing') return [];
  const sender = named(plan, link.transmitter)!;
  const remedies = RAISED.flatMap((raised): Remedy[] => {
    const heightM = lowestM[raised];
    if (heightM === undefined) return [];
    const height = metres(heightM);
    if (raised === 'both')
      return heightM > Math.max(sender.heightM, link.heightM)
        ? [{ raised, heightM, note: msg('raise both to {height}', { height }) }]
        : [];
    const [id, nowM] = raised === 'transmitter' ? [sender.id, sender.heightM] : [link.to.id, link.heightM];
    const note =
      heightM > nowM
        ? msg('raise {id} to {height}', { id, height })
        : msg('lower {id} to {height}', { id, height });
    return [{ raised, heightM, note }];
  });
  if (!relay) return remedies;
  const note = msg('put a relay {height} up, {where}', {
    height: metres(relay.heightM),
    where: whereNote(relay.position, named(plan, relay.fedBy) ?? sender, language),
  });
  return [...remedies, { relay, note }];
}

function passingNotes(plan: Plan, { link, lowestM }: LinkAnswer): Message[] {
  const sender = named(plan, link.transmitter)!;
  if (link.leftOut.includes('canopy'))
    return [msg('Draw the forest that stands in the gap, or get the data, before you rely on this.')];
  if (link.leftOut.includes('forest'))
    return [msg('If trees stand in the way, add them before you rely on this.')];
  const relayed = Boolean(feederOf(plan, sender));
  if (isHandHeld(plan, link) && !relayed) return [msg('No mast is needed.')];
  const bothM = relayed ? undefined : lowestM.both;
  return bothM && bothM <= HAND_M
    ? [msg('No mast is needed: it also passes with both antennas at {height}.', { height: metres(bothM) })]
    : [msg('The antennas are high enough as planned.')];
}

/** What would mend a link. It says that a mast is needed only if a search has ruled out a relay in the hand. */
function mendingNote(plan: Plan, answer: LinkAnswer, language: Language): Message | undefined {
  const { link, gainDb, lowestM, relay } = answer;
  const remedies = listRemedies(plan, answer, language);
  if (!remedies.length) {
    if (!gainDb) return answer.shortfall && msg('No height or gain makes it pass in all scenarios.');
    const gain = formatNumber(gainDb, language, 1);
    const more =
      link.ways === 'both'
        ? msg('It takes {gain} dB more antenna gain, which helps both ways.', { gain })
        : msg('It takes {gain} dB more power or gain.', { gain });
    const isCarried = (named(plan, link.transmitter)!.carried ?? 'clear') !== 'clear';
    return isCarried || RAISED.some((raised) => lowestM[raised])
      ? more
      : msg('No mast up to {height} is enough. {more}', { more, height: metres(MAX_ADVISED_M) });
  }
  const changes = listText(
    remedies.map(({ note }) => render(note, language)),
    language,
    'disjunction',
  );
  if (answer.inAllScenarios) return msg('To make it pass in all scenarios, {changes}.', { changes });
  const { lowest, mastHeightM, leastHeightM: leastM = leastHeightM(chooseRadio(plan)) } = sitingOf(plan);
  const needsMore =
    isHandHeld(plan, link) && !remedies.some((remedy) => remedy.raised && remedy.heightM <= HAND_M);
  if (needsMore && relay && relay.heightM <= HAND_M)
    return msg('It needs a mast or a relay: {changes}.', { changes });
  return needsMore && relay !== undefined && lowest && leastM <= HAND_M && mastHeightM >= HAND_M
    ? msg('It needs a mast: {changes}.', { changes })
    : msg('To make it pass, {changes}.', { changes });
}

/** What became of the search for a relay, unless it found one. */
function searchNote(plan: Plan, answer: LinkAnswer, searching: boolean): Message | undefined {
  const { relay } = answer;
  if (relay || searching || !wantsRelay(plan, neediestOf(answer))) return undefined;
  if (relay === undefined) return msg('No relay was looked for.');
  const { lowest, mastHeightM } = sitingOf(plan);
  const height = metres(mastHeightM);
  return lowest
    ? msg('No place was found for a relay up to {height} high.', { height })
    : msg('No place was found for a relay {height} high.', { height });
}

function adviceNotes(plan: Plan, answer: LinkAnswer, language: Language, searching: boolean): Message[] {
  const { link } = answer;
  if (link.status === 'unknown')
    return [
      plan.terrain?.fetched
        ? msg('Fetch terrain that covers the path, or use level ground.')
        : msg('Add terrain that covers the path, or use level ground.'),
    ];
  if (weakerLeg(link).marginDb === -Infinity) return [];
  if (link.status === 'passing' && !answer.shortfall)
    return [
      ...(answer.inAllScenarios ? [msg('It passes in all scenarios.')] : []),
      ...passingNotes(plan, answer),
    ];
  return [mendingNote(plan, answer, language), searchNote(plan, answer, searching)].filter(
    (note) => note !== undefined,
  );
}

function shortfallNotes({ shortfall }: LinkAnswer, language: Language): Message[] {
  if (!shortfall) return [];
  const result = shortfall.link ? resultText(shortfall.link, language) : msg('no station is left');
  return [msg('It is weakest in “{name}”: {result}.', { name: scenarioTitle(shortfall.scenario), result })];
}

/** `searching` says that the search for a relay is under way. */
export function wordVerdict(plan: Plan, answer: LinkAnswer, language: Language, searching = false): Verdict {
  const { link } = answer;
  const say = (notes: Message[]) => notes.map((note) => render(note, language)).join(' ');
  return {
    headline: say([
      answer.shortfall && link.status === 'passing'
        ? msg('It does not pass in every scenario.')
        : headlineNote(plan, link),
    ]),
    levels: say([...levelNotes(plan, link, language), ...shortfallNotes(answer, language)]),
    advice: say(adviceNotes(plan, answer, language, searching)),
    assumed: say(assumptionNotes(plan, answer, language)),
  };
}

export const verdictText = ({ headline, levels, advice, assumed }: Verdict): string =>
  [headline, levels, advice, assumed].filter(Boolean).join(' ');
