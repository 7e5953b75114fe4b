import type { Station } from '../../../network/network';
import { failureNotes, gravestFirst, isCritical } from '../../../network/wording';
import { msg } from '../../../text/message';
import { element, points, section, type Content } from '../markup';
import type { NetworkSubject } from '../subject';

const MAX_FAILURES = 6;

export const listCritical = ({ network }: NetworkSubject) =>
  gravestFirst(network.stations.filter(isCritical));

const failureList = (stations: Station[], { sayAll, language }: NetworkSubject): Content =>
  points(stations.map((station) => sayAll(failureNotes(station, language))));

export function failureSection(subject: NetworkSubject): Content {
  const { network, say } = subject;
  const critical = listCritical(subject);
  const last =
    critical.length > MAX_FAILURES
      ? msg('These are the gravest of {count}. The appendix lists them all.', { count: critical.length })
      : critical.length < network.stations.length &&
        (critical.length
          ? msg('Losing any other station cuts off nothing.')
          : msg('Losing any one station cuts off nothing.'));
  return (
    network.stations.length > 0 &&
    section(
      'together',
      say(msg('If a station fails')),
      failureList(critical.slice(0, MAX_FAILURES), subject),
      last && element('p.last', say(last)),
    )
  );
}

export function fullFailureSection(subject: NetworkSubject): Content {
  const critical = listCritical(subject);
  return (
    critical.length > MAX_FAILURES &&
    section('failures', subject.say(msg('Every failure')), failureList(critical, subject))
  );
}
