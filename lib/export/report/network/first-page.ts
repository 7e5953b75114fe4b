import { neediestOf } from '../../../links/status';
import { wordVerdict } from '../../../links/verdict';
import { leftOutNotes, linkTitle, listText, resultText } from '../../../links/wording';
import { doubtNote, inAllNote, jobTable } from '../../../network/comparison-wording';
import { JOB_COLOURS, jobNotes, jobState } from '../../../network/job';
import { areaNotes, failureNotes, flightNotes, namesText, structureNotes } from '../../../network/wording';
import { radioWarnings } from '../../../plan/radio-warnings';
import { listIdleNotes, scenarioTitle } from '../../../plan/scenarios/wording';
import { msg, type Message } from '../../../text/message';
import { unbroken } from '../../../text/units';
import { cableRunNote } from '../../network/schedule-wording';
import { barred, element, points, section, shortened, table, type Content } from '../markup';
import type { NetworkSubject } from '../subject';
import { basisNotes } from '../summary';
import { listCritical } from './failures';

/** So many masts are named one by one, and so many links have their advice here. */
const [MAX_MASTS, MAX_ADVICE] = [6, 2];
const MAX_LETTERS = 32;
const LENGTH = /\d (m|km|ft|mi)\b/g;

function scenarioSentences({ comparison, say, language }: NetworkSubject): Message[] {
  if (!comparison) return [];
  const short = comparison.scenarios
    .filter(({ job }) => job !== 'done')
    .map(({ name }) => say(scenarioTitle(name)));
  if (!short.length) return [msg('It does the whole job in every scenario.')];
  return [
    ...(short.length < comparison.scenarios.length
      ? [msg('It falls short in these scenarios: {names}.', { names: namesText(short, language) })]
      : []),
    inAllNote(comparison, language) ?? [],
  ].flat();
}

function verdictSection(subject: NetworkSubject): Content {
  const { plan, network, say, sayAll, language } = subject;
  const [headline, ...notes] = jobNotes(plan, network);
  const { headings, rows } = jobTable(plan, network, language);
  const [gravest] = network.stations.length > 1 ? listCritical(subject) : [];
  const doubt = doubtNote(network, language);
  return section(
    'job',
    say(msg('Does it do its job?')),
    barred(JOB_COLOURS[jobState(network) ?? 'partly'], element('strong', say(headline)), sayAll(notes)),
    table(
      rows,
      headings.map((heading, i) => ({ heading, kind: i ? 'number' : 'word', cell: (row) => row[i] })),
    ),
    points([
      network.area?.locatedShare !== undefined && sayAll(areaNotes(network.area, language)),
      sayAll(flightNotes(plan, language)),
      sayAll(structureNotes(network, language)),
      doubt && say(doubt),
      gravest && sayAll(failureNotes(gravest, language)),
      sayAll([...scenarioSentences(subject), ...listIdleNotes(subject.resolved.stored).slice(0, MAX_ADVICE)]),
    ]),
  );
}

function mastsNote({ sites, say, size, language }: NetworkSubject): Message {
  const heightsM = sites.map(({ mastM }) => mastM);
  if (sites.length > MAX_MASTS)
    return msg('Stations: {count}, from {low} to {high} high. Their masts come to {total}.', {
      count: sites.length,
      low: size(Math.min(...heightsM)),
      high: size(Math.max(...heightsM)),
      total: size(sites.reduce((sum, { mastM, inTree }) => sum + (inTree ? 0 : mastM), 0)),
    });
  const each = sites.map(({ name, mastM, inTree }) => {
    const values = { id: shortened(name, MAX_LETTERS), height: size(mastM) };
    return say(inTree ? msg('{id} at {height} in a tree', values) : msg('{id} at {height}', values));
  });
  return msg('Stations: {list}.', { list: listText(each, language) || '–' });
}

function buildSection(subject: NetworkSubject): Content {
  const { plan, resolved, sites, studies, say, sayAll, size, language } = subject;
  const antennas = sites.flatMap((site) => site.antennas);
  const backhauls = antennas.filter(({ frequencyMHz }) => frequencyMHz !== plan.radio.frequencyMHz).length;
  const cables = [...new Set(antennas.flatMap(({ cableType }) => cableType ?? []))].map((type) => {
    const lengthM = antennas.reduce(
      (sum, { cableType, cableM = 0 }) => sum + (cableType === type ? cableM : 0),
      0,
    );
    return say(cableRunNote({ cableType: type, cableM: lengthM })!);
  });
  const count = plan.receivers.length;
  const highest = size(resolved.receivers.reduce((most, { heightM }) => Math.max(most, heightM), 0));
  const mending = studies
    .filter((study) => neediestOf(study).status !== 'passing')
    .slice(0, MAX_ADVICE)
    .map((study) => [
      element(
        'strong',
        linkTitle(study.link, (id) => shortened(id, MAX_LETTERS)),
      ),
      `: ${resultText(study.link, language)}. ${wordVerdict(plan, study, language).advice}`.replace(
        LENGTH,
        unbroken,
      ),
    ]);
  return section(
    'build',
    say(msg('What must be built')),
    points([
      say(mastsNote(subject)),
      sayAll([
        backhauls
          ? msg('Antennas: {count}, with {backhauls} for backhauls.', { count: antennas.length, backhauls })
          : msg('Antennas: {count}.', { count: antennas.length }),
        ...(cables.length ? [msg('Cable: {list}.', { list: listText(cables, language) })] : []),
        msg('The schedule of sites has the details.'),
      ]),
      count > 0 && say(msg('Receivers: {count}, none higher than {highest}.', { count, highest })),
    ]),
    mending.length > 0 && [element('h3', say(msg('What would mend the weakest links'))), points(mending)],
  );
}

function basisSection(subject: NetworkSubject): Content {
  const { plan, network, links, stationLinks, say, sayAll, amount } = subject;
  const all = [...links, ...stationLinks];
  const count = all.filter(({ extrapolated }) => extrapolated).length;
  const leftOut = network.leftOut.filter((omission) => omission !== 'terrain');
  return section(
    'basis',
    say(msg('What this rests on')),
    points([
      sayAll([...basisNotes(subject), ...leftOutNotes(leftOut)]),
      plan.ground === 'terrain' &&
        plan.terrain &&
        say(msg('The hills are those of “{name}”.', { name: plan.terrain.name })),
      sayAll([
        msg('A link counts only with {margin} to spare, in every direction that it needs.', {
          margin: amount(plan.fadeMarginDb, 'dB'),
        }),
        ...(count
          ? [
              msg('Of {total} links, {count} lie outside what the model was measured for.', {
                count,
                total: all.length,
              }),
            ]
          : []),
        msg('Try the weakest links with real radios before you build.'),
      ]),
      sayAll(radioWarnings(plan)),
    ]),
  );
}

/** Whether the network does its job, what must be built, and what that rests on. */
export const firstPage = (subject: NetworkSubject): Content =>
  element('div.first', verdictSection(subject), buildSection(subject), basisSection(subject));
