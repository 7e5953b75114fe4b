// The middle of a verdict: who hears whom, and how well.
import { Frame, type Position } from '../geo/frame';
import { wholeReceiver } from '../plan/devices';
import type { Plan, Transmitter } from '../plan/plan';
import { antennasWith, stationName } from '../plan/stations';
import { SAME_DB } from '../radio/budget';
import { metres, msg, type Language, type Message } from '../text/message';
import { lengthText, numberText } from '../text/units';
import { legsOf, statusOf, weakerLeg } from './status';
import type { LinkResult } from './types';
import { rangeNote } from './wording';

const COMPASS = [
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
export function whereNote(place: Position, from: Transmitter, language: Language): Message {
  const [eastM, northM] = new Frame(from.position).toLocal(...place);
  return msg('{distance} {direction} of {id}', {
    distance: lengthText(Math.hypot(eastM, northM), language),
    direction: COMPASS[(Math.round((4 * Math.atan2(eastM, northM)) / Math.PI) + 8) % 8],
    id: stationName(from),
  });
}

export const named = ({ transmitters }: Plan, id?: string) => transmitters.find((each) => each.id === id);

/** The transmitter that feeds an antenna's station, if that is a relay. */
export const feederOf = (plan: Plan, antenna: Transmitter): Transmitter | undefined =>
  named(plan, antenna.fedBy ?? antennasWith(plan.transmitters, antenna).find(({ fedBy }) => fedBy)?.fedBy);

/** Whether a link's way back is unchecked only because the plan gives the receiver no power. */
export function lacksWayBack(plan: Plan, { ways, to }: LinkResult): boolean {
  const own = to.kind === 'receiver' && plan.receivers.find(({ id }) => id === to.id);
  return ways === 'out' && !(own ? wholeReceiver(plan, own) : plan.receiver).only;
}

/** Why nothing at all is heard, if that is so. */
function silenceNote(plan: Plan, link: LinkResult): Message | undefined {
  const ends = { from: link.transmitter, to: link.to.id };
  if (link.pathLossDb === Infinity)
    return named(plan, link.transmitter)?.hidden
      ? msg('{from}, which feeds {to}, is switched off.', ends)
      : msg('{to} is fed by {from}, which has no antenna on its frequency.', ends);
  const { sender, listener, receivedDbm, marginDb } = weakerLeg(link);
  if (marginDb > -Infinity) return undefined;
  return receivedDbm === -Infinity
    ? msg('{sender} only listens, so {listener} cannot hear it.', { sender, listener })
    : msg('{listener} only sends, so it cannot hear {sender}.', { sender, listener });
}

/** Names the weaker of two directions that differ. */
function contrastNote({ fadeMarginDb }: Plan, link: LinkResult): Message | undefined {
  const weaker = weakerLeg(link);
  const stronger = legsOf(link).find(({ direction }) => direction !== weaker.direction);
  if (!stronger) return undefined;
  const [weak, strong] = [weaker, stronger].map(({ marginDb }) => statusOf(marginDb, fadeMarginDb));
  const ends = { sender: weaker.sender, listener: weaker.listener };
  if (weak !== strong)
    return weak === 'failing'
      ? msg('{sender} hears {listener}, but {listener} does not hear {sender}.', ends)
      : msg('{sender} hears {listener}, but {listener} barely hears {sender}.', ends);
  return stronger.marginDb - weaker.marginDb < SAME_DB
    ? undefined
    : msg('The weaker way is from {sender} to {listener}.', ends);
}

export function levelNotes(plan: Plan, link: LinkResult, language: Language): Message[] {
  const { to, transmitter, ways, limitedBy } = link;
  const ends = { from: transmitter, to: to.id };
  if (link.noElevation) return [msg('Elevation is missing between {from} and {to}.', ends)];
  const silence = silenceNote(plan, link);
  if (silence) return [silence];
  const leg = weakerLeg(link);
  const contrast = contrastNote(plan, link);
  const sender = named(plan, transmitter)!;
  const feeder = to.kind === 'node' ? undefined : feederOf(plan, sender);
  const notes = [
    contrast,
    msg(
      '{to} hears {from} at about {level} dBm ({range}); it needs {needed} dBm, plus {fade} dB to be safe.',
      {
        from: leg.sender,
        to: leg.listener,
        level: numberText(leg.receivedDbm, language, 0),
        range: rangeNote(leg, language),
        needed: numberText(Math.round(100 * leg.sensitivityDbm) / 100, language),
        fade: plan.fadeMarginDb,
      },
    ),
    ways === 'both' && !contrast && msg('The way back is the same.'),
    feeder &&
      msg('{id} passes it on from {height} up, {where}.', {
        id: transmitter,
        height: metres(sender.heightM),
        where: whereNote(sender.position, feeder, language),
      }),
    limitedBy &&
      (link.feederOff
        ? msg('But the feeder of {id} is off.', { id: limitedBy })
        : ways === 'out'
          ? msg('But {id} does not hear its own feed well enough.', { id: limitedBy })
          : msg('But the link from {id} to its feeder falls short.', { id: limitedBy })),
    lacksWayBack(plan, link) && msg('This is one-way: whether {from} hears {to} is not checked.', ends),
  ];
  return notes.filter((note) => typeof note === 'object');
}
