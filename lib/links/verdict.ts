import { Frame, type Position } from '../geo/frame';
import { sitingOf, type Plan, type Transmitter } from '../plan/plan';
import { formatNumber, metres, msg, render, type Language, type Message } from '../text/message';
import { lengthText, numberText } from '../text/units';
import { assumptionNotes } from './assumptions';
import { MAX_ADVISED_M, RAISED, type LinkAnswer, type LinkResult, type Raised } from './types';
import { listText, rangeNote } from './wording';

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

const DIRECTIONS = [
  msg('north'),
  msg('north-east'),
  msg('east'),
  msg('south-east'),
  msg('south'),
  msg('south-west'),
  msg('west'),
  msg('north-west'),
];

/** Such as "1.4 km east of Base". */
export function whereNote(place: Position, { id, position }: Transmitter, language: Language): Message {
  const [eastM, northM] = new Frame(position).toLocal(...place);
  return msg('{distance} {direction} of {id}', {
    distance: lengthText(Math.hypot(eastM, northM), language),
    direction: DIRECTIONS[(Math.round((4 * Math.atan2(eastM, northM)) / Math.PI) + 8) % 8],
    id,
  });
}

const named = ({ transmitters }: Plan, id?: string) => transmitters.find((each) => each.id === id);

const isHandHeld = (plan: Plan, link: LinkResult) =>
  Math.max(named(plan, link.transmitter)!.heightM, link.heightM) <= HAND_M;

function headlineNote({ world, canopyMap }: Plan, link: LinkResult): Message {
  const { status, leftOut, receivedLowDbm, receivedHighDbm, sensitivityDbm } = link;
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
        : receivedLowDbm >= sensitivityDbm
          ? msg('It should reach')
          : msg('It will probably reach');
  if (!leftOut.length) return msg('{answer}.', { answer });
  if (leftOut.length > 1) return msg('{answer}, if the land is open and level.', { answer });
  return leftOut[0] === 'forest'
    ? msg('{answer}, if the land is open.', { answer })
    : msg('{answer}, if the land is level.', { answer });
}

function levelNotes(plan: Plan, link: LinkResult, language: Language): Message[] {
  const { to, transmitter, receivedDbm, sensitivityDbm, limitedBy } = link;
  const ends = { from: transmitter, to: to.id };
  if (link.noElevation) return [msg('Elevation is missing between {from} and {to}.', ends)];
  if (receivedDbm === -Infinity) return [msg('{from}, which feeds {to}, is switched off.', ends)];
  const sender = named(plan, transmitter)!;
  const feeder = to.kind === 'node' ? undefined : named(plan, sender.fedBy);
  return [
    msg(
      '{to} hears {from} at about {level} dBm ({range}); it needs {needed} dBm, plus {fade} dB to be safe.',
      {
        ...ends,
        level: numberText(receivedDbm, language, 0),
        range: rangeNote(link, language),
        needed: numberText(sensitivityDbm, language),
        fade: plan.fadeMarginDb,
      },
    ),
    ...(feeder
      ? [
          msg('{id} passes it on from {height} up, {where}.', {
            id: transmitter,
            height: metres(sender.heightM),
            where: whereNote(sender.position, feeder, language),
          }),
        ]
      : []),
    ...(limitedBy ? [msg('But {id} does not hear its own feed well enough.', { id: limitedBy })] : []),
  ];
}

/** For a link that does not pass. Each is worded to stand in a list, and on a button. */
export function listRemedies(plan: Plan, { link, lowestM, relay }: LinkAnswer, language: Language): Remedy[] {
  if (link.status === 'passing') return [];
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
  if (isHandHeld(plan, link) && !sender.fedBy) return [msg('No mast is needed.')];
  const bothM = sender.fedBy ? undefined : lowestM.both;
  return bothM && bothM <= HAND_M
    ? [msg('No mast is needed: it also passes with both antennas at {height}.', { height: metres(bothM) })]
    : [msg('The antennas are high enough as planned.')];
}

/** What would mend a link. It says that a mast is needed only if a search has ruled out a relay in the hand. */
function mendingNote(plan: Plan, answer: LinkAnswer, language: Language): Message | undefined {
  const { link, gainDb, lowestM, relay } = answer;
  const remedies = listRemedies(plan, answer, language);
  if (!remedies.length) {
    if (!gainDb) return undefined;
    const gain = formatNumber(gainDb, language, 1);
    return RAISED.some((raised) => lowestM[raised])
      ? msg('It takes {gain} dB more power or gain.', { gain })
      : msg('No mast up to {height} is enough. It takes {gain} dB more power or gain.', {
          gain,
          height: metres(MAX_ADVISED_M),
        });
  }
  const changes = listText(
    remedies.map(({ note }) => render(note, language)),
    language,
    'disjunction',
  );
  const { lowest, mastHeightM } = sitingOf(plan);
  const needsMore =
    isHandHeld(plan, link) && !remedies.some((remedy) => remedy.raised && remedy.heightM <= HAND_M);
  if (needsMore && relay && relay.heightM <= HAND_M)
    return msg('It needs a mast or a relay: {changes}.', { changes });
  return needsMore && relay !== undefined && lowest && mastHeightM >= HAND_M
    ? msg('It needs a mast: {changes}.', { changes })
    : msg('To make it pass, {changes}.', { changes });
}

/** What became of the search for a relay, unless it found one. */
function searchNote(plan: Plan, { link, relay }: LinkAnswer, searching: boolean): Message | undefined {
  if (relay || searching || !wantsRelay(link)) return undefined;
  if (relay === undefined) return msg('No relay was looked for.');
  const { lowest, mastHeightM } = sitingOf(plan);
  const height = metres(mastHeightM);
  return lowest
    ? msg('No place was found for a relay up to {height} high.', { height })
    : msg('No place was found for a relay {height} high.', { height });
}

function adviceNotes(plan: Plan, answer: LinkAnswer, language: Language, searching: boolean): Message[] {
  const { link } = answer;
  if (link.status === 'unknown') return [msg('Add terrain that covers the path, or use level ground.')];
  if (link.receivedDbm === -Infinity) return [];
  if (link.status === 'passing') return passingNotes(plan, answer);
  return [mendingNote(plan, answer, language), searchNote(plan, answer, searching)].filter(
    (note) => note !== undefined,
  );
}

/** `searching` says that the search for a relay is under way. */
export function wordVerdict(plan: Plan, answer: LinkAnswer, language: Language, searching = false): Verdict {
  const { link } = answer;
  const say = (notes: Message[]) => notes.map((note) => render(note, language)).join(' ');
  return {
    headline: say([headlineNote(plan, link)]),
    levels: say(levelNotes(plan, link, language)),
    advice: say(adviceNotes(plan, answer, language, searching)),
    assumed: say(assumptionNotes(plan, answer, language)),
  };
}

export const verdictText = ({ headline, levels, advice, assumed }: Verdict): string =>
  [headline, levels, advice, assumed].filter(Boolean).join(' ');

/** Whether a relay might mend a link: it falls short, and is not itself the feed of one. */
export const wantsRelay = ({ status, to }: LinkResult): boolean =>
  (status === 'failing' || status === 'marginal') && to.kind !== 'relay';
