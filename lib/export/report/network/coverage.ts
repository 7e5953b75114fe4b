import { routeStripSvg } from '../../../charts/route';
import { leftOutNotes } from '../../../links/wording';
import type { AreaPart } from '../../../network/area';
import { jobWays } from '../../../network/job';
import type { ReceiverCover } from '../../../network/receivers';
import type { RouteCover } from '../../../network/routes';
import { totalM } from '../../../network/stretches';
import { namesText, receiverNotes, routeNotes, settingNote, stretchNote } from '../../../network/wording';
import { msg, type Message } from '../../../text/message';
import { percentText } from '../../../text/units';
import { element, section, table, type Column, type Content } from '../markup';
import type { NetworkSubject } from '../subject';
import { signalMap } from './site-maps';

/** So many routes are drawn, and so many routes or areas listed, before the appendix. The least covered come first. */
const [MAX_STRIPS, MAX_ROWS] = [2, 8];
const STRIP_SIZE = { width: 673, height: 130 };

const routeShare = ({ coveredM, lengthM }: RouteCover) => coveredM / (lengthM || 1);

const figure = <Row>(
  heading: Message,
  cell: (row: Row) => Content,
  { say }: NetworkSubject,
): Column<Row> => ({
  heading: say(heading),
  kind: 'number',
  cell,
});

function routeTable(routes: RouteCover[], subject: NetworkSubject): Content {
  const { say, number, length } = subject;
  const longestM = ({ gaps }: RouteCover) =>
    Math.round(gaps.reduce((most, gap) => Math.max(most, totalM([gap])), 0));
  return table<RouteCover>(routes, [
    { heading: say(msg('Route')), kind: 'name', cell: ({ name }) => name },
    figure(msg('Length'), ({ lengthM }) => length(lengthM), subject),
    figure(msg('Covered'), ({ coveredM }) => length(coveredM), subject),
    figure(msg('Fraction'), (route) => percentText(routeShare(route)), subject),
    figure(msg('Gaps'), ({ gaps }) => number(gaps.length), subject),
    figure(msg('Longest gap'), (route) => (route.gaps.length ? length(longestM(route)) : '–'), subject),
  ]);
}

function areaTable(areas: AreaPart[], subject: NetworkSubject): Content {
  const { plan, say, area } = subject;
  const share = (heading: Message, shareOf: (part: AreaPart) => number) =>
    figure<AreaPart>(heading, (part) => percentText(shareOf(part)), subject);
  return table<AreaPart>(areas, [
    { heading: say(msg('Area of interest')), kind: 'name', cell: ({ name }) => name },
    figure(msg('Area'), ({ areaM2 }) => area(areaM2), subject),
    ...(jobWays(plan) === 'both'
      ? [
          share(msg('Out'), ({ reachedShare }) => reachedShare.out),
          share(msg('Back'), ({ reachedShare }) => reachedShare.back),
        ]
      : []),
    share(msg('Covered'), ({ coveredShare }) => coveredShare),
    ...(areas.at(0)?.located ? [share(msg('Area with a fix'), ({ locatedShare = 0 }) => locatedShare)] : []),
  ]);
}

export function coverageSection(subject: NetworkSubject): Content {
  const { plan, network, statistics, say, sayAll, language } = subject;
  const { receivers } = network;
  const routes = network.routes.toSorted((a, b) => routeShare(a) - routeShare(b));
  const areas = network.areas.toSorted((a, b) => a.coveredShare - b.coveredShare);
  const unheard = receivers.flatMap(({ id, heardBy }) => (heardBy.length ? [] : id));
  return section(
    'coverage',
    say(msg('Coverage')),
    statistics.cells > 0 && signalMap(subject),
    receivers.length > 0 &&
      element(
        'p',
        sayAll(receiverNotes(receivers, language)),
        unheard.length > 0 &&
          ` ${say(msg('Not reached: {names}.', { names: namesText(unheard, language) }))}`,
      ),
    areaTable(areas.slice(0, MAX_ROWS), subject),
    routes.length > MAX_STRIPS && routeTable(routes.slice(0, MAX_ROWS), subject),
    Math.max(routes.length, areas.length) > MAX_ROWS &&
      element('p.note', say(msg('These are the least covered. The appendix lists them all.'))),
    routes.slice(0, MAX_STRIPS).map((route) =>
      element(
        'figure.strip',
        element('p', sayAll([...routeNotes(route, language), ...leftOutNotes(route.leftOut)])),
        {
          markup: routeStripSvg(route, plan, STRIP_SIZE, language),
        },
      ),
    ),
  );
}

function receiverTable(subject: NetworkSubject): Content {
  const { network, say, number } = subject;
  const heard = (heading: Message, key: 'best' | 'second'): Column<ReceiverCover>[] => [
    { heading: say(heading), kind: 'text', cell: (row) => row[key]?.station ?? '–' },
    figure(msg('Margin (dB)'), (row) => number(row[key]?.marginDb ?? NaN, 1), subject),
  ];
  const setting = (row: ReceiverCover) => say(settingNote(row)!);
  return table<ReceiverCover>(network.receivers, [
    { heading: say(msg('Receiver')), kind: 'name', cell: ({ id }) => id },
    figure(msg('Heard by'), ({ heardBy }) => number(heardBy.length), subject),
    ...heard(msg('Best station'), 'best'),
    ...heard(msg('Second station'), 'second'),
    ...(settingNote(network.receivers[0]) ? [figure(msg('Setting'), setting, subject)] : []),
  ]);
}

/** Every area, route and gap, and each receiver's two best stations. */
export function fullCoverageSections(subject: NetworkSubject): Content {
  const { network, say, length, language } = subject;
  const { routes, areas, receivers, stations } = network;
  const gapped = routes.filter(({ gaps }) => gaps.length);
  const gapsText = ({ gaps, lengthM }: RouteCover) =>
    gaps
      .map((gap) => `${say(stretchNote(gap, lengthM, language))} (${length(Math.round(totalM([gap])))})`)
      .join('; ');
  const told = receivers.length > 0 && (stations.length > 1 || settingNote(receivers[0]));
  return [
    (gapped.length > 0 || Math.max(routes.length, areas.length) > MAX_ROWS) &&
      section(
        'gaps',
        say(msg('Routes, gaps and areas')),
        areas.length > MAX_ROWS && areaTable(areas, subject),
        routeTable(routes, subject),
        gapped.map((route) => [
          element('h3', say(msg('Gaps in {name}', { name: route.name }))),
          element('p', gapsText(route)),
        ]),
      ),
    told && section('heard', say(msg('Who hears each receiver')), receiverTable(subject)),
  ];
}
