import { tag } from '../../charts/svg';
import type { Coverage } from '../../coverage/result';
import { designOf, withDirection, type ResolvedPlan } from '../../land/resolve';
import { isOneLink } from '../../plan/network';
import { ENGLISH, msg, type Language } from '../../text/message';
import { answerSection } from './answer';
import { adviceSection, budgetSection, linkSection, profileSection } from './links';
import { mapSection } from './maps';
import { element, renderMarkup, shortened } from './markup';
import { meshSection } from './mesh';
import { modelSections } from './model';
import { appendixSections, networkSections } from './network';
import { scenarioSection } from './scenarios';
import { settingsSection } from './settings';
import { styleSheet } from './style';
import { createSubject } from './subject';
import { summarySection, titleBlock } from './summary';
import { mastSection, thresholdSection } from './thresholds';

const FOOTER_LETTERS = 60;
const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

interface ReportOptions {
  language?: Language;
  date?: Date;
  signal?: AbortSignal;
}

/** A network is judged in every direction that it needs, whichever its other maps show. */
export const forReport = (resolved: ResolvedPlan): ResolvedPlan =>
  isOneLink(designOf(resolved)) ? resolved : withDirection(resolved, 'both');

/** A report to print on A4 and sign: one HTML file, with no script and no outside request. */
export async function htmlReport(
  resolved: ResolvedPlan,
  coverage: Coverage,
  { language = ENGLISH, date = new Date(), signal }: ReportOptions = {},
): Promise<string> {
  const { plan } = resolved;
  const subject = await createSubject(resolved, coverage, language, signal);
  const footer = subject.say(
    msg('{name} · Predicted with Understory', { name: shortened(plan.name, FOOTER_LETTERS) }),
  );
  const head = [
    '<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="${POLICY}">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    '<link rel="icon" href="data:,">',
    renderMarkup(element('title', plan.name || subject.say(msg('Radio coverage report')))),
    tag('style', {}, styleSheet(footer)),
  ];
  const { network, statistics, say } = subject;
  const maps = statistics.cells > 0 && [mapSection(subject), thresholdSection(subject), mastSection(subject)];
  const main = network
    ? [
        element('main.network', networkSections({ ...subject, network })),
        element(
          'aside.appendix',
          element('h1', say(msg('Appendix'))),
          modelSections(subject),
          settingsSection(subject),
          appendixSections({ ...subject, network }),
          budgetSection(subject),
          adviceSection(subject),
          linkSection(subject),
          meshSection(subject),
          maps,
        ),
      ]
    : element(
        'main',
        answerSection(subject),
        summarySection(subject),
        scenarioSection(subject),
        maps,
        settingsSection(subject),
        linkSection(subject),
        profileSection(subject),
        modelSections(subject),
      );
  const body = renderMarkup(element('body', titleBlock(subject, date), main));
  return `<!doctype html>\n${tag('html', { lang: language.tag }, tag('head', {}, head.join('\n')) + body)}\n`;
}
