import { missingCanopyNote } from '../../analysis/map-makeup';
import { jointOmissions } from '../../analysis/omissions';
import { shareOfKnown } from '../../analysis/shares';
import { terrainDoubts } from '../../analysis/terrain-origins';
import { outdatedNote } from '../../calibration/outdated-note';
import { weakerWayNote } from '../../coverage/budgets';
import { meets } from '../../coverage/result';
import { signedText, statusNote } from '../../links/wording';
import { coverNote } from '../../plan/cover-note';
import { usesCover } from '../../plan/models';
import { absoluteCalibration } from '../../plan/plan';
import { radioWarnings } from '../../plan/radio-warnings';
import { scenarioNotes } from '../../plan/scenarios/wording';
import { MODELS } from '../../propagation/models';
import { marginOf } from '../../propagation/prediction';
import { waysOf } from '../../radio/budget';
import { msg, type Message } from '../../text/message';
import { percentText } from '../../text/units';
import { element, section, type Content, type Html } from './markup';
import type { Subject } from './subject';

const LONG_TITLE = 70;

export function titleBlock(
  { resolved: { stored, scenario }, plan, network, say, sayAll, language }: Subject,
  date: Date,
): Html {
  const field = (name: Message, value?: string) =>
    element('div', element('dt', say(name)), element('dd', value));
  return element(
    'header',
    element('p.kind', say(network ? msg('Radio network report') : msg('Radio coverage report'))),
    element(plan.name.length > LONG_TITLE ? 'h1.long' : 'h1', plan.name),
    scenario &&
      element(
        'p.scenario',
        element('strong', say(msg('This report is of the scenario “{name}”.', { name: scenario.name }))),
        ` ${sayAll(scenarioNotes(stored, scenario, language))}`,
      ),
    element(
      'dl.signing',
      field(msg('Date'), new Intl.DateTimeFormat(language.tag, { dateStyle: 'long' }).format(date)),
      field(msg('Engineer')),
      field(msg('Registration')),
      field(msg('Signature')),
    ),
  );
}

/** What the map leaves out, and so what its areas understate. */
export function gapNotes({ plan, statistics, amount }: Subject): Message[] {
  const { rimDbm, noElevation, interest } = statistics;
  const cut = plan.thresholdsDbm.filter((level) => meets(rimDbm, level));
  const notes: Message[] = [];
  if (cut.length)
    notes.push(
      msg(
        'Coverage at {level} and below runs past the edge of the grid, so it reaches further than the map shows.',
        {
          level: amount(Math.max(...cut), 'dBm'),
        },
      ),
    );
  if (interest?.outsideGrid)
    notes.push(
      msg('{share} of the area of interest lies outside the grid, and counts as not covered.', {
        share: percentText(interest.outsideGrid),
      }),
    );
  if (noElevation)
    notes.push(
      msg('{share} of the map lacks elevation and has no prediction. Shares are of the rest.', {
        share: percentText(noElevation),
      }),
    );
  return notes;
}

/** Which way the map and its shares are for. */
export function directionNotes({ resolved, coverage }: Subject): Message[] {
  const shown = {
    out: msg('The map and its shares are for the way out only, from the stations.'),
    back: msg('The map and its shares are for the way back, as the stations hear it.'),
    both: msg('The map and its shares follow the weaker of the two ways.'),
  }[coverage.direction ?? 'out'];
  const weaker = waysOf(resolved.receiver) === 'both' && weakerWayNote(resolved);
  return weaker ? [shown, weaker] : [shown];
}

function headlines({ plan, statistics, links, say, language, amount }: Subject): Html {
  const figure = (value: string, meaning: Message) => element('li', element('strong', value), say(meaning));
  const [weakest] = (statistics.interest ?? statistics).thresholds.toSorted(
    (a, b) => a.thresholdDbm - b.thresholdDbm,
  );
  const level = weakest && amount(weakest.thresholdDbm, 'dBm');
  const passing = links.filter(({ status }) => status === 'passing');
  const marginsDb = links.map((link) => marginOf(link)).filter(Number.isFinite);
  return element(
    'ul.headlines',
    weakest &&
      figure(
        percentText(shareOfKnown(weakest, statistics.interest ?? statistics)),
        statistics.interest
          ? msg('of the area of interest receives {level} or more', { level })
          : msg('of the map receives {level} or more', { level }),
      ),
    links.length > 0 &&
      figure(
        say(msg('{passing} of {links}', { passing: passing.length, links: links.length })),
        msg('links {pass}, with a fade margin of {margin}', {
          pass: statusNote(
            { status: 'passing', leftOut: jointOmissions(passing.map(({ leftOut }) => leftOut)) },
            msg('pass'),
          ),
          margin: amount(plan.fadeMarginDb, 'dB'),
        }),
      ),
    marginsDb.length > 0 &&
      figure(
        `${signedText(Math.min(...marginsDb), language)} dB`,
        msg('is the lowest margin over the sensitivity'),
      ),
    figure(percentText(statistics.extrapolated.any), msg('of the map is extrapolated')),
  );
}

/** The model, the land and the measurements that all results rest on. */
export function basisNotes(subject: Subject): Message[] {
  const { plan, openLand, amount, language } = subject;
  const calibration = absoluteCalibration(subject.calibration);
  return [
    msg('A prediction at {frequency}, with the model “{model}”.', {
      frequency: amount(plan.radio.frequencyMHz, 'MHz'),
      model: MODELS[plan.model.id].name,
    }),
    MODELS[plan.model.id].use,
    ...(usesCover(plan) ? [msg('Forest cover: {cover}.', { cover: coverNote(plan) })] : []),
    ...(openLand ? [msg('{warning}, so the real reach may be far shorter.', { warning: openLand })] : []),
    ...[missingCanopyNote(subject.resolved) ?? []].flat(),
    ...(plan.ground === 'terrain' ? terrainDoubts(plan) : [msg('Hills are left out.')]),
    calibration
      ? msg('The prediction is calibrated on a survey, with a held-out error of {error}.', {
          error: amount(calibration.spreadDb, 'dB', 1),
        })
      : (outdatedNote(subject.calibration, language) ?? msg('The levels are not calibrated for this site.')),
  ];
}

export function summarySection(subject: Subject): Content {
  const { plan, statistics, say, sayAll } = subject;
  const title = say(msg('Summary'));
  if (!statistics.cells)
    return section(
      'summary',
      title,
      element('p', say(msg('The plan has no transmitter switched on, so nothing is predicted.'))),
    );
  const notes = [
    ...basisNotes(subject),
    ...directionNotes(subject),
    ...gapNotes(subject),
    ...radioWarnings(plan),
  ];
  return section('summary', title, headlines(subject), element('p', sayAll(notes)));
}
