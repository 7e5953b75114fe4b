// What a fit has to say of single readings and links.
import { excerpt, metres, msg, type Message } from '../text/message';
import { round } from '../text/numbers';
import type { Outcome } from './fitting/noise';
import { aboutSurvey, type Source } from './measured/gather';
import type { Spot } from './measured/spots';
import type { Stray } from './types';
import { someNames } from './wording';

const MAX_NAMED = 5;
/** A link that a log lacks is remarked on if it should have been heard with so many standard deviations to spare. */
const SURE_DEVIATIONS = 3;

function nameOf({ entry, link, distanceM }: Spot, { survey }: Source): Message {
  const what = link
    ? msg('from "{from}" to "{to}"', { from: excerpt(link.from), to: excerpt(link.to) })
    : metres(Math.round(distanceM));
  if (entry?.row) return msg('row {row} ({what})', { row: entry.row, what });
  const entries: readonly unknown[] = survey.links ?? survey.readings;
  return msg('reading {number} ({what})', { number: entries.indexOf(entry) + 1, what });
}

/** Takes the error of each stray by its spot's index. The wildest come first. */
export function describeStrays(
  sources: Source[],
  spots: Spot[],
  errorsDb: Map<number, number>,
): { strays: Stray[]; notes: Message[] } {
  const wildest = [...errorsDb].sort((a, b) => Math.abs(b[1]) - Math.abs(a[1]));
  const strays = wildest.map(([i, errorDb]): Stray => {
    const { survey, entry, link, position, measuredDb } = spots[i];
    const levelDb = entry && 'levelDb' in entry ? (entry.levelDb as number) : measuredDb;
    return {
      survey: sources[survey].survey.name,
      row: entry?.row,
      ...(link ? { from: link.from, to: link.to } : { position }),
      levelDb,
      errorDb: round(errorDb, 1),
    };
  });
  const notes = wildest.slice(0, MAX_NAMED).map(([i, errorDb], k) => {
    const source = sources[spots[i].survey];
    const values = {
      which: nameOf(spots[i], source),
      level: round(strays[k].levelDb, 1),
      db: Math.round(Math.abs(errorDb)),
    };
    const note =
      errorDb > 0
        ? msg(
            'An outlier is left out of the fit: {which} reads {level}, which is {db} dB stronger than the rest suggest.',
            values,
          )
        : msg(
            'An outlier is left out of the fit: {which} reads {level}, which is {db} dB weaker than the rest suggest.',
            values,
          );
    return aboutSurvey(sources, source.survey, note);
  });
  if (strays.length > MAX_NAMED)
    notes.push(msg('Further outliers that are left out: {count}.', { count: strays.length - MAX_NAMED }));
  return { strays, notes };
}

/** Names the pairs of which a log has neither direction, though the fit says that they hear each other well. */
export function missingLinksNote(spots: Spot[], outcomes: Outcome[], spreadDb: number): Message[] {
  const logged = new Set(spots.flatMap(({ link, entry }) => (link && entry ? link.pair : [])));
  const missing = new Map<number, string>();
  spots.forEach(({ link, floorDb }, i) => {
    if (link && !logged.has(link.pair) && outcomes[i].meanDb > floorDb + SURE_DEVIATIONS * spreadDb)
      missing.set(link.pair, `${link.from} – ${link.to}`);
  });
  return missing.size
    ? [
        msg(
          'Pairs that should hear each other, but are not in the log: {count} ({names}). If both were on, do not count on those links, and log them as "none".',
          {
            count: missing.size,
            names: someNames(missing.values()),
          },
        ),
      ]
    : [];
}
