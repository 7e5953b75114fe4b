import { metres, msg, type Message } from '../text/message';
import { percentText } from '../text/units';
import type { MastCurve } from './mast-curve';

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
