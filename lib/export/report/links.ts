import { sideViewSvg } from '../../charts/link';
import { explainLink } from '../../links/explain';
import { LINK_COLOURS } from '../../links/link-colours';
import type { LinkExplanation, LinkResult } from '../../links/types';
import {
  costliestNote,
  heldBackNote,
  pathText,
  RANGE_NOTE,
  rangeNote,
  remedyNote,
  signedText,
  STATUS_WORDS,
  WAY_NOTES,
} from '../../links/wording';
import { msg, type Message } from '../../text/message';
import { element, section, shortened, swatch, table, type Column, type Content } from './markup';
import type { Subject } from './subject';

/** Three or four fit a page. */
const MAX_PROFILES = 60;
const PROFILE_SIZE = { width: 420, height: 190 };
/** A name stands in full once, where it is defined. */
const [MAX_LETTERS, MAX_LETTERS_IN_TABLE] = [40, 24];

const statusOf = ({ status }: LinkResult, { say }: Subject): Content => [
  swatch(LINK_COLOURS[status], 'dot'),
  say(STATUS_WORDS[status]),
];

const marginOf = ({ marginDb }: LinkResult, { language }: Subject): string =>
  Number.isFinite(marginDb) ? signedText(marginDb, language) : '–';

function budgetTable({ link, budget }: LinkExplanation, subject: Subject): Content {
  const { plan, say, number, language } = subject;
  const line = (name: Message, value: string, unit: string, row = 'tr') =>
    element(row, element('td', say(name)), element('td.number', value), element('td.unit', unit));
  return element(
    'table.budget',
    element(
      'tbody',
      budget.map(({ label, db }, i) => line(label, signedText(db, language), i ? 'dB' : 'dBm')),
      line(msg('Received'), number(link.receivedDbm, 1), 'dBm', 'tr.total'),
      line(msg('Likely range'), say(rangeNote(link, language)), 'dBm'),
      line(msg('Sensitivity'), number(plan.receiver.sensitivityDbm, 1), 'dBm'),
      line(msg('Margin'), marginOf(link, subject), 'dB', 'tr.total'),
    ),
  );
}

function describeRemedies({ link, remedies }: LinkExplanation, { say, language }: Subject): string {
  const notes = [
    ...(link.limitedBy === undefined ? [] : [heldBackNote(link.limitedBy)]),
    ...remedies.filter(({ kind }) => kind === 'gain').map((remedy) => remedyNote(remedy, link, language)),
  ];
  const heights = remedies
    .filter(({ kind }) => kind !== 'gain')
    .map((remedy) => remedyNote(remedy, link, language));
  if (heights.length === 1) notes.push(msg('{change}, and it passes.', { change: heights[0] }));
  if (heights.length === 2)
    notes.push(msg('{first}. {second}. Either makes it pass.', { first: heights[0], second: heights[1] }));
  return notes.map(say).join(' ');
}

function linkSheet(link: LinkResult, subject: Subject): Content {
  const { plan, links, say, number, language } = subject;
  const explanation = link.noElevation ? undefined : explainLink(plan, link.to);
  const dearest = explanation && costliestNote(explanation, language);
  const advice = explanation && describeRemedies(explanation, subject);
  const ends = [link.transmitter, link.to.id].map((id) => shortened(id, MAX_LETTERS)).join(' → ');
  return element(
    'article',
    element(
      'div.head',
      element('h3', element('span.index', number(links.indexOf(link) + 1)), ends),
      element('span.note', link.noElevation ? undefined : pathText(link, language)),
      element('span.status', statusOf(link, subject)),
    ),
    explanation
      ? element(
          'div.beside',
          element(
            'div',
            { markup: sideViewSvg(explanation, PROFILE_SIZE, language) },
            element('p.note', say(WAY_NOTES[explanation.way]), dearest && ` ${say(dearest)}`),
          ),
          budgetTable(explanation, subject),
        )
      : element(
          'p',
          say(
            link.noElevation
              ? msg('Elevation is missing along this path, so it has no prediction.')
              : msg('The transmitter that feeds this relay is switched off.'),
          ),
        ),
    advice && element('p.advice', advice),
  );
}

/** The links in their order, or, of too many, those with the least margin. */
function profiled(links: LinkResult[]): LinkResult[] {
  if (links.length <= MAX_PROFILES) return links;
  const known = links.filter(({ marginDb }) => Number.isFinite(marginDb));
  const weakest = new Set(known.sort((a, b) => a.marginDb - b.marginDb).slice(0, MAX_PROFILES));
  return links.filter((link) => weakest.has(link));
}

export function linkSections(subject: Subject): Content {
  const { plan, links, say, number, amount, length, place } = subject;
  if (!links.length) return undefined;
  const figure = (heading: Message, cell: (link: LinkResult) => string): Column<LinkResult> => ({
    heading: say(heading),
    kind: 'number',
    cell,
  });
  const shown = profiled(links);
  const [first, ...others] = shown.map((link) => linkSheet(link, subject));
  const rule = msg(
    'A link passes with {margin} or more above the sensitivity of {sensitivity}, and is marginal with less. One through a relay is no better than the relay’s feed.',
    { margin: amount(plan.fadeMarginDb, 'dB'), sensitivity: amount(plan.receiver.sensitivityDbm, 'dBm') },
  );
  return [
    section(
      'links',
      say(msg('Links')),
      element('p.lead', say(rule)),
      table(links, [
        figure(msg('No.'), (link) => number(links.indexOf(link) + 1)),
        {
          heading: say(msg('Transmitter')),
          kind: 'name',
          cell: ({ transmitter }) => shortened(transmitter, MAX_LETTERS_IN_TABLE),
        },
        {
          heading: say(msg('Receiver')),
          kind: 'name',
          cell: ({ to, position, heightM }) => [
            to.id,
            element('small', `${place(position)} · ${amount(heightM, 'm')}`),
          ],
        },
        figure(msg('Distance'), ({ distanceM }) => length(distanceM)),
        figure(msg('Path loss (dB)'), ({ pathLossDb }) => number(pathLossDb, 1)),
        figure(msg('Received (dBm)'), ({ receivedDbm }) => number(receivedDbm, 1)),
        figure(msg('Margin (dB)'), (link) => marginOf(link, subject)),
        {
          heading: say(msg('Result')),
          kind: 'word',
          cell: (link) => [statusOf(link, subject), link.extrapolated && ' †'],
        },
      ]),
      links.some(({ extrapolated }) => extrapolated) &&
        element('p.note.foot', say(msg('† Extrapolated: outside what the model was measured for.'))),
    ),
    first &&
      element(
        'section.profiles',
        element(
          'div.together',
          element('h2', say(msg('Profiles and budgets'))),
          element(
            'p',
            say(
              msg(
                'Each profile shows the ray, its first Fresnel zone, the canopy and the trunks near it; in dense forest, only those that cost most. Heights and distances have different scales.',
              ),
            ),
            ` ${say(RANGE_NOTE)}`,
            shown.length < links.length &&
              ` ${say(msg('Of {count} links, the {shown} with the least margin are drawn.', { count: links.length, shown: shown.length }))}`,
          ),
          first,
        ),
        others,
      ),
  ];
}
