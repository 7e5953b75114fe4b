// The report of a network: a few pages to sign, and the tables behind them.
import { profileSection } from '../links';
import type { Content } from '../markup';
import { scenarioItemSection, scenarioSection } from '../scenarios';
import type { NetworkSubject } from '../subject';
import { coverageSection, fullCoverageSections } from './coverage';
import { failureSection, fullFailureSection } from './failures';
import { firstPage } from './first-page';
import { siteMapSection } from './site-maps';
import { fitsBeforeAppendix, scheduleSection } from './schedule';

export const networkSections = (subject: NetworkSubject): Content => [
  firstPage(subject),
  siteMapSection(subject),
  coverageSection(subject),
  failureSection(subject),
  scenarioSection(subject),
  fitsBeforeAppendix(subject) && scheduleSection(subject),
  profileSection(subject),
];

/** What those pages had no room for. */
export const appendixSections = (subject: NetworkSubject): Content => [
  !fitsBeforeAppendix(subject) && scheduleSection(subject),
  fullCoverageSections(subject),
  fullFailureSection(subject),
  scenarioItemSection(subject),
];
