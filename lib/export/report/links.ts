import { heightCurvesSvg } from '../../charts/link';
import { sideViewSvg } from '../../charts/side-view';
import { LINK_COLOURS } from '../../links/link-colours';
import { legsOf, neediestOf, type Leg } from '../../links/status';
import type { BudgetLine, LinkExplanation, LinkResult } from '../../links/types';
import {
  costliestNote,
  linkTitle,
  lowestNote,
  pathText,
  RANGE_NOTE,
  rangeNote,
  signedText,
  resultText,
  statusNote,
  WAY_NOTES,
} from '../../links/wording';
import { msg, type Message } from '../../text/message';
import { verdictBlock } from './answer';
import { element, section, shortened, swatch, table, type Column, type Content } from './markup';
import { MAX_PROFILES, type Study } from './studies';
import type { Subject } from './subject';

const PROFILE_SIZE = { width: 673, height: 175 };
const CHART_SIZE = { width: 420, height: 160 };
/** Beside a budget of two directions. */
const NARROW_CHART_SIZE = { width: 315, height: 220 };
/** A name stands in full once, where it is defined. */
const [MAX_LETTERS, MAX_LETTERS_IN_TABLE] = [40, 24];

const statusOf = (link: LinkResult, { say, language }: Subject): Content => [
  swatch(LINK_COLOURS[link.status], 'dot'),
  link.limitedBy || link.feederOff ? resultText(link, language) : say(statusNote(link)),
];

const marginOf = ({ marginDb }: Pick<Leg, 'marginDb'>, { language }: Subject): string =>
  Number.isFinite(marginDb) ? signedText(marginDb, language) : '–';

function budgetTable({ link, budget, needs }: LinkExplanation, subject: Subject): Content {
  const { say, number, language } = subject;
  const legs = legsOf(link);
  const line = (name: Message, values: string[], unit: string, row = 'tr') =>
    element(
      row,
      element('td', say(name)),
      values.map((value) => element('td.number', value)),
      element('td.unit', unit),
    );
  const lines = (all: BudgetLine[]) =>
    all.map(({ label, db, backDb }, i) =>
      line(
        label,
        [db, backDb ?? []].flat().map((value) => signedText(value, language)),
        i ? 'dB' : 'dBm',
      ),
    );
  return element(
    legs.length > 1 ? 'table.budget.wide' : 'table.budget',
    element(
      'tbody',
      legs.length > 1 && line({ text: '' }, [say(msg('Out')), say(msg('Back'))], ''),
      lines(budget),
      line(
        msg('Received'),
        legs.map((leg) => number(leg.receivedDbm, 1)),
        'dBm',
        'tr.total',
      ),
      line(
        msg('Likely range'),
        legs.map((leg) => say(rangeNote(leg, language))),
        'dBm',
      ),
      lines(needs),
      line(
        msg('Margin'),
        legs.map((leg) => marginOf(leg, subject)),
        'dB',
        'tr.total',
      ),
    ),
  );
}

function linkHead(link: LinkResult, subject: Subject): Content {
  const { links, number, language } = subject;
  return element(
    'div.head',
    element(
      'h3',
      links.includes(link) && element('span.index', number(links.indexOf(link) + 1)),
      linkTitle(link, (id) => shortened(id, MAX_LETTERS)),
    ),
    element('span.note', link.noElevation ? undefined : pathText(link, language)),
    element('span.status', statusOf(link, subject)),
  );
}

/** Its margin against the height of each end, beside its budget. */
function figures(study: Study, subject: Subject): Content {
  const { link, explanation } = study;
  const { say, language } = subject;
  const size = link.ways === 'both' ? NARROW_CHART_SIZE : CHART_SIZE;
  return (
    explanation &&
    element(
      'div.beside',
      element(
        'div',
        { markup: heightCurvesSvg(explanation, size, language) },
        element('p.note', say(lowestNote(study, language))),
      ),
      budgetTable(explanation, subject),
    )
  );
}

/** A network's report leaves the figures to its appendix. */
function linkSheet(study: Study, subject: Subject): Content {
  const { link, explanation } = study;
  const { network, say, language } = subject;
  const dearest = explanation && costliestNote(explanation, language);
  return element(
    'article',
    linkHead(link, subject),
    verdictBlock(study, subject),
    explanation && [
      { markup: sideViewSvg(explanation, PROFILE_SIZE, language) },
      element('p.note', say(WAY_NOTES[explanation.way]), dearest && ` ${say(dearest)}`),
    ],
    !network && figures(study, subject),
  );
}

export function budgetSection(subject: Subject): Content {
  const explained = subject.studies.filter(({ explanation }) => explanation);
  return (
    explained.length > 0 &&
    section(
      'budgets',
      subject.say(msg('Budgets of the weakest links')),
      explained.map((study) => element('article', linkHead(study.link, subject), figures(study, subject))),
    )
  );
}

/** The weakest links, each with its verdict and its side view. */
export function profileSection(subject: Subject): Content {
  const { links, studies, network, say } = subject;
  const drawn = studies.slice(0, MAX_PROFILES);
  const [first, ...others] = drawn.map((study) => linkSheet(study, subject));
  return (
    first &&
    element(
      'section.profiles',
      element(
        'div.together',
        element('h2', say(network ? msg('The weakest links') : msg('Profiles and budgets'))),
        element(
          'p',
          say(
            msg(
              'Each profile shows the ground, the canopy and the trunks near the path, the signal at every height as colour, and in yellow the way that it takes. Heights and distances have different scales.',
            ),
          ),
          ` ${say(RANGE_NOTE)}`,
          links.length > drawn.length &&
            ` ${say(msg('The appendix lists all {count} links.', { count: links.length }))}`,
        ),
        first,
      ),
      others,
    )
  );
}

/** The verdicts on the next weakest links that fall short. */
export function adviceSection(subject: Subject): Content {
  const further = subject.studies
    .slice(MAX_PROFILES)
    .filter((study) => neediestOf(study).status !== 'passing');
  const count = subject.links.filter(
    (link) => link.status !== 'passing' && !subject.studies.some((study) => study.link === link),
  ).length;
  return (
    further.length > 0 &&
    section(
      'further',
      subject.say(msg('Further links that fall short')),
      further.map((study) => element('article', linkHead(study.link, subject), verdictBlock(study, subject))),
      count > 0 &&
        element(
          'p.last',
          subject.say(
            msg('More links that fall short, and are only in the table below: {count}.', { count }),
          ),
        ),
    )
  );
}

export function linkSection(subject: Subject): Content {
  const { plan, say, number, amount, size, length, place } = subject;
  const links = [...subject.links, ...(subject.mesh ? [] : subject.stationLinks)];
  if (!links.length) return undefined;
  const figure = (heading: Message, cell: (link: LinkResult) => string): Column<LinkResult> => ({
    heading: say(heading),
    kind: 'number',
    cell,
  });
  const twoWay = links.some(({ ways }) => ways === 'both');
  const rule = msg(
    'A link passes with {margin} or more above the sensitivity and any noise, and is marginal with less. One through a relay is no better than the relay’s feed.',
    { margin: amount(plan.fadeMarginDb, 'dB') },
  );
  const ways = twoWay
    ? msg('A two-way link is judged by its weaker direction. Out is from the transmitter to the receiver.')
    : links.every(({ ways }) => ways === 'out') &&
      msg('The links are one-way, from the transmitter to the receiver.');
  const levels = twoWay
    ? [
        figure(msg('Margin out (dB)'), (link) => (link.ways === 'back' ? '–' : marginOf(link, subject))),
        figure(msg('Margin back (dB)'), ({ back }) => (back ? marginOf(back, subject) : '–')),
      ]
    : [
        figure(msg('Received (dBm)'), ({ receivedDbm }) => number(receivedDbm, 1)),
        figure(msg('Margin (dB)'), (link) => marginOf(link, subject)),
      ];
  const numbers = new Map(links.map((link, i) => [link, i + 1]));
  return section(
    'links',
    say(msg('Links')),
    element('p.lead', say(rule), ways && ` ${say(ways)}`),
    table(links, [
      figure(msg('No.'), (link) => number(numbers.get(link)!)),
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
          element('small', `${place(position)} · ${size(heightM)}`),
        ],
      },
      figure(msg('Distance'), ({ distanceM }) => length(distanceM)),
      figure(msg('Path loss (dB)'), ({ pathLossDb }) => number(pathLossDb, 1)),
      ...levels,
      {
        heading: say(msg('Result')),
        kind: 'word',
        cell: (link) => [statusOf(link, subject), link.extrapolated && ' †'],
      },
    ]),
    links.some(({ extrapolated }) => extrapolated) &&
      element('p.note.foot', say(msg('† Extrapolated: outside what the model was measured for.'))),
  );
}
