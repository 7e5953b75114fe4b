// What `place` prints.
import type { Plan } from '../../plan/plan';
import type { SiteRequest, SiteSearch } from '../../siting/types';
import { gainNote, headingNote, outcomeNotes, unlinkedNote } from '../../siting/wording';
import { ENGLISH, render } from '../../text/message';
import { decibels, print, table } from '../print';

const degrees = (position: number[]) => [position[1].toFixed(6), position[0].toFixed(6)];

export function printSearch(found: SiteSearch, { goal }: SiteRequest, { fadeMarginDb }: Plan): void {
  const { sites, targets, covered, sure, worstMarginDb, outOfReach, links, before, steps } = found;
  const notes = [...outcomeNotes(found, goal.kind, ENGLISH), unlinkedNote(found) ?? []].flat();
  const ofPlaces = sure !== undefined;
  print(`${render(headingNote(found, before))}.`);
  if (ofPlaces)
    print(
      `Covered: ${covered} of ${targets}   Worst margin: ${decibels(worstMarginDb)} dB   Needed: ${fadeMarginDb} dB`,
    );
  for (const each of notes) print(render(each));
  const linksOf = (id: string) => links.flatMap(({ from, to }) => (from === id ? to : to === id ? from : []));
  if (sites.length)
    print(
      table([
        ['Site', 'Latitude', 'Longitude', 'Height (m)', links.length ? 'Linked to' : 'Fed by'],
        ...sites.map(({ id, position, heightM, inTree, fedBy }) => [
          id,
          ...degrees(position),
          `${heightM}${inTree ? ', in a tree' : ''}`,
          linksOf(id).join(', ') || (fedBy ?? '-'),
        ]),
      ]),
    );
  const counts = [before ?? [], steps].flat();
  if (counts.length > 1)
    print(
      `\n${table([
        ['New sites', 'Result'],
        ...counts.map((step) => [String(step.sites.length), render(gainNote(step, goal.kind, ENGLISH))]),
      ])}`,
    );
  const missed = ofPlaces ? outOfReach.filter(({ onRoute }) => !onRoute) : [];
  if (missed.length)
    print(
      `\n${table([
        ['Out of reach', 'Latitude', 'Longitude', 'Short by (dB)'],
        ...missed.map(({ id, position, shortDb }) => [id, ...degrees(position), decibels(shortDb)]),
      ])}`,
    );
}
