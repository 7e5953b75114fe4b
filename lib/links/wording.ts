import type { Omission } from '../analysis/omissions';
import type { Way } from '../propagation/path';
import type { Reception } from '../propagation/prediction';
import {
  centimetres,
  formatNumber,
  metres,
  msg,
  render,
  sizeText,
  type Language,
  type Message,
} from '../text/message';
import { lengthText, numberText, treeCountNote, unbroken } from '../text/units';
import type { Mesh } from './mesh';
import { weakerLeg } from './status';
import {
  MAX_ADVISED_M,
  RAISED,
  type LinkAnswer,
  type LinkExplanation,
  type LinkResult,
  type LinkStatus,
} from './types';

export const STATUS_WORDS: Record<LinkStatus, Message> = {
  passing: msg('passes'),
  marginal: msg('marginal'),
  failing: msg('fails'),
  unknown: msg('no elevation'),
};

/** Its status with its margin. Where a feed decides, the link's own margin would mislead, so the feed is named instead. */
export function resultText(link: LinkResult, language: Language): string {
  const status = render(statusNote(link), language);
  if (link.feederOff) return render(msg('its feeder is off'), language);
  if (link.limitedBy)
    return render(msg('{status} at the feed of {id}', { status, id: link.limitedBy }), language);
  const { marginDb } = weakerLeg(link);
  return Number.isFinite(marginDb) ? `${status}, ${signedText(marginDb, language)} dB` : status;
}

/** A link that works says what that rests on, if the plan has no forest, no canopy data or no terrain there. */
export function statusNote(
  { status, leftOut }: Pick<LinkResult, 'status' | 'leftOut'>,
  word = STATUS_WORDS[status],
): Message {
  const values = { status: word };
  if (!leftOut.length || status === 'failing' || status === 'unknown') return values.status;
  if (leftOut.includes('canopy')) return msg('{status} on missing data', values);
  if (leftOut.length > 1) return msg('{status} if open and level', values);
  return leftOut[0] === 'forest' ? msg('{status} if open', values) : msg('{status} if level', values);
}

/** Ends a hopeful answer with what it rests on. */
export function onConditions(answer: Message, leftOut: Omission[]): Message {
  if (leftOut.includes('canopy')) return msg('{answer}, but canopy data is missing on the way.', { answer });
  if (!leftOut.length) return msg('{answer}.', { answer });
  if (leftOut.length > 1) return msg('{answer}, if the land is open and level.', { answer });
  return leftOut[0] === 'forest'
    ? msg('{answer}, if the land is open.', { answer })
    : msg('{answer}, if the land is level.', { answer });
}

const ARROWS = { out: '→', back: '←', both: '↔' };

/** Its two ends, with an arrow for the ways that it needs. */
export const linkTitle = ({ transmitter, ways, to }: LinkResult, shown = (id: string) => id): string =>
  `${shown(transmitter)} ${ARROWS[ways]} ${shown(to.id)}`;

/** A gain or a loss, to a tenth of a decibel. */
export const signedText = (db: number, language: Language): string =>
  `${db >= 0.05 ? '+' : ''}${numberText(db, language, 1)}`;

/** A link's length, its forest, its trees, and whether it is extrapolated. */
export const pathText = (
  { distanceM, forestM, treesCrossed, extrapolated, backhaulMHz }: LinkResult,
  language: Language,
): string =>
  [
    lengthText(distanceM, language),
    ...(backhaulMHz ? [`${formatNumber(backhaulMHz, language)} MHz`] : []),
    ...(forestM >= 1
      ? [render(msg('{length} over forest', { length: lengthText(forestM, language) }), language)]
      : []),
    render(treeCountNote(treesCrossed), language),
    ...(extrapolated ? [render(msg('extrapolated'), language)] : []),
  ].join(' · ');

/** In whole decibels, which is all that a range deserves. */
export const rangeNote = ({ receivedLowDbm, receivedHighDbm }: Reception, language: Language): Message =>
  msg('{low} to {high}', {
    low: numberText(receivedLowDbm, language, 0),
    high: numberText(receivedHighDbm, language, 0),
  });

export const RANGE_NOTE = msg('The likely range should hold four measurements in five.');

export const WAY_NOTES: Record<Way, Message> = {
  open: msg('No trees are in the signal’s way.'),
  through: msg('The signal goes through the trees.'),
  over: msg('The signal goes over the tree tops, since the way through them costs more.'),
};

/** The lowest heights that pass, whether or not the link does now. */
export function lowestNote({ link, lowestM }: LinkAnswer, language: Language): Message {
  const names = { transmitter: link.transmitter, receiver: link.to.id, both: render(msg('both'), language) };
  const list = RAISED.flatMap((raised) =>
    lowestM[raised] ? `${names[raised]} (${unbroken(sizeText(metres(lowestM[raised]), language))})` : [],
  );
  if (list.length) return msg('Lowest that passes: {list}.', { list: list.join('; ') });
  // Its radios are carried, or another station reaches it too.
  return link.status === 'passing'
    ? msg('It passes as it stands.')
    : msg('No height up to {height} passes.', { height: metres(MAX_ADVISED_M) });
}

export const MESH_KEY = msg('Each row sends and each column listens. A number is the margin in dB.');

/** What a result over several paths rests on. */
export const leftOutNotes = (leftOut: Omission[]): Message[] => [
  ...(leftOut.includes('forest')
    ? [msg('Some of these paths are taken for open land, with no forest.')]
    : []),
  ...(leftOut.includes('canopy')
    ? [msg('Some of these paths cross a gap in the canopy map, so do not rely on them.')]
    : []),
  ...(leftOut.includes('terrain') ? [msg('Hills are left out.')] : []),
];

const MAX_NAMED = 8;

export const listText = (
  items: string[],
  language: Language,
  type: 'conjunction' | 'disjunction' = 'conjunction',
) => new Intl.ListFormat(language.tag, { type }).format(items);

/** Whether the nodes make one network, and who is cut off. */
export function meshNotes({ nodes, groups, leftOut }: Mesh, language: Language): Message[] {
  const [joined, ...apart] = groups;
  const cutOff = apart.flat();
  const names = listText(
    [...cutOff.slice(0, MAX_NAMED), ...(cutOff.length > MAX_NAMED ? ['…'] : [])],
    language,
  );
  const count = nodes.length;
  const notes = [
    !apart.length
      ? msg('All {count} nodes make one network, in which each link passes both ways.', { count })
      : joined.length > 1
        ? msg('{joined} of {count} nodes make one network. Cut off from it: {names}.', {
            joined: joined.length,
            count,
            names,
          })
        : msg('No two nodes have a link that passes both ways.'),
  ];
  return [...notes, ...leftOutNotes(leftOut)];
}

/** Nothing if no tree costs anything. */
export function costliestNote({ costliest }: LinkExplanation, language: Language): Message | undefined {
  const dearest = costliest.slice(0, 3).map(({ tree, alongM, lossDb }) =>
    msg('{db} dB ({diameter}, at {along})', {
      db: formatNumber(lossDb, language, 1),
      diameter: centimetres(Math.round(tree.diameterCm)),
      along: lengthText(alongM, language),
    }),
  );
  if (!dearest.length) return undefined;
  return msg('Trees that cost most, marked in pink: {list}.', {
    list: dearest.map((tree) => render(tree, language)).join('; '),
  });
}
