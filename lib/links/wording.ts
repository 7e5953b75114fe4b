import type { Way } from '../propagation/path';
import type { Prediction } from '../propagation/prediction';
import { formatNumber, msg, render, type Language, type Message } from '../text/message';
import { lengthText, numberText, treeCountNote } from '../text/units';
import type { LinkExplanation, LinkResult, LinkStatus, Remedy } from './types';

export const STATUS_WORDS: Record<LinkStatus, Message> = {
  passing: msg('passes'),
  marginal: msg('marginal'),
  failing: msg('fails'),
  unknown: msg('no elevation'),
};

/** A gain or a loss, to a tenth of a decibel. */
export const signedText = (db: number, language: Language): string =>
  `${db >= 0.05 ? '+' : ''}${numberText(db, language, 1)}`;

/** A link's length, its forest, its trees, and whether it is extrapolated. */
export const pathText = (
  { distanceM, forestM, treesCrossed, extrapolated }: LinkResult,
  language: Language,
): string =>
  [
    lengthText(distanceM, language),
    ...(forestM >= 1
      ? [render(msg('{length} over forest', { length: lengthText(forestM, language) }), language)]
      : []),
    render(treeCountNote(treesCrossed), language),
    ...(extrapolated ? [render(msg('extrapolated'), language)] : []),
  ].join(' · ');

/** In whole decibels, which is all that a range deserves. */
export const rangeNote = ({ receivedLowDbm, receivedHighDbm }: Prediction, language: Language): Message =>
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

export const heldBackNote = (relay: string): Message =>
  msg('The feed of relay {id} holds it back.', { id: relay });

export const remedyNote = (remedy: Remedy, { transmitter, to }: LinkResult, language: Language): Message =>
  remedy.kind === 'gain'
    ? msg('It needs {db} dB more.', { db: formatNumber(remedy.db, language, 1) })
    : msg('Raise {id} to {height} m', {
        id: remedy.kind === 'transmitterHeight' ? transmitter : to.id,
        height: remedy.heightM,
      });

/** Nothing if no tree costs anything. */
export function costliestNote({ costliest }: LinkExplanation, language: Language): Message | undefined {
  const dearest = costliest.slice(0, 3).map(({ tree, alongM, lossDb }) =>
    msg('{db} dB ({diameter} cm, at {along})', {
      db: formatNumber(lossDb, language, 1),
      diameter: formatNumber(tree.diameterCm, language, 0),
      along: lengthText(alongM, language),
    }),
  );
  if (!dearest.length) return undefined;
  return msg('Trees that cost most, marked in pink: {list}.', {
    list: dearest.map((tree) => render(tree, language)).join('; '),
  });
}
