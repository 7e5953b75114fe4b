import type { LinkExplanation } from '../../links/types';
import { wordVerdict } from '../../links/verdict';
import type { Plan } from '../../plan/plan';
import { msg, render, type Language } from '../../text/message';
import { label, LETTER_PX, picture, tag } from '../svg';
import { sideViewSvg } from '.';

const [WIDTH, CHART_PX, RIM_PX, LINE_PX] = [900, 340, 24, 16];

function wrap(text: string): string[] {
  const lines = [''];
  for (const word of text.split(' ')) {
    if ((lines.at(-1)!.length + word.length) * LETTER_PX > WIDTH - 2 * RIM_PX) lines.push(word);
    else lines[lines.length - 1] += ` ${word}`;
  }
  return lines;
}

/** The side view on its own, to pass on: with the verdict above it, and below it what was assumed and the credits. */
export function sideViewPoster(
  plan: Plan,
  explanation: LinkExplanation,
  language: Language,
  credits: string[],
): string {
  const { headline, levels, assumed } = wordVerdict(plan, explanation, language);
  const made = render(
    msg('Predicted with Understory, at {frequency} MHz.', {
      frequency: explanation.link.backhaulMHz ?? plan.radio.frequencyMHz,
    }),
    language,
  );
  const [above, below] = [wrap(levels), wrap([assumed, made, ...credits].join(' '))];
  const chartY = RIM_PX + 34 + LINE_PX * above.length;
  const size = { width: WIDTH, height: chartY + CHART_PX + LINE_PX * below.length + RIM_PX };
  const lines = (texts: string[], y: number, opacity: number) =>
    texts.map((text, i) => label(text, RIM_PX, y + LINE_PX * i, { opacity })).join('');
  const chart = sideViewSvg(explanation, { width: WIDTH - 2 * RIM_PX + 16, height: CHART_PX }, language);
  return picture(size, headline, [
    tag('rect', { ...size, fill: '#12181a' }),
    tag(
      'g',
      { color: '#e7ece8' },
      label(headline, RIM_PX, RIM_PX + 16, { 'font-size': 21, 'font-weight': 650 }) +
        lines(above, RIM_PX + 37, 1) +
        tag('g', { transform: `translate(${RIM_PX} ${chartY})` }, chart) +
        lines(below, chartY + CHART_PX + LINE_PX + 2, 0.7),
    ),
  ]);
}
