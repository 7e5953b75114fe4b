import { tag } from '../../charts/svg';
import type { Coverage } from '../../coverage/result';
import type { Plan } from '../../plan/plan';
import { ENGLISH, msg, type Language } from '../../text/message';
import { linkSections } from './links';
import { mapSection } from './maps';
import { element, renderMarkup, shortened } from './markup';
import { modelSections } from './model';
import { settingsSection } from './settings';
import { styleSheet } from './style';
import { createSubject } from './subject';
import { summarySection, titleBlock } from './summary';
import { thresholdSection } from './thresholds';

const FOOTER_LETTERS = 60;
const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

/** A report to print on A4 and sign: one HTML file, with no script and no outside request. */
export function htmlReport(
  plan: Plan,
  coverage: Coverage,
  language: Language = ENGLISH,
  date = new Date(),
): string {
  const subject = createSubject(plan, coverage, language);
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
  const main = element(
    'main',
    summarySection(subject),
    subject.statistics.cells > 0 && [mapSection(subject), thresholdSection(subject)],
    settingsSection(subject),
    linkSections(subject),
    modelSections(subject),
  );
  const body = renderMarkup(element('body', titleBlock(subject, date), main));
  return `<!doctype html>\n${tag('html', { lang: language.tag }, tag('head', {}, head.join('\n')) + body)}\n`;
}
