import { sideViewSvg } from '../../charts/side-view';
import { tag } from '../../charts/svg';
import { LINK_COLOURS } from '../../links/link-colours';
import { wordVerdict } from '../../links/verdict';
import { meshNotes, WAY_NOTES } from '../../links/wording';
import { msg } from '../../text/message';
import { element, renderMarkup, section, type Content, type Html } from './markup';
import type { Study } from './studies';
import type { Subject } from './subject';

/** So many fit the first page, under its picture. */
const MAX_ANSWERS = 3;
const PICTURE_SIZE = { width: 673, height: 270 };

export function verdictBlock(study: Study, { plan, language, place, say }: Subject): Html {
  const { headline, levels, advice, assumed } = wordVerdict(plan, study, language);
  const relayAt =
    study.relay && msg('The relay would stand at {place}.', { place: place(study.relay.position) });
  const content = [
    element('p', element('strong', headline), ` ${levels}`),
    advice && element('p.advice', advice, relayAt ? ` ${say(relayAt)}` : ''),
    element('p.note', assumed),
  ];
  const style = `border-color:${LINK_COLOURS[study.link.status]}`;
  return { markup: tag('div', { class: 'verdict', style }, renderMarkup(content)) };
}

/** Will it reach, and if not what to do: for the links that work least, with the first of them drawn. */
export function answerSection(subject: Subject): Content {
  const { links, studies, mesh, say, language } = subject;
  if (!studies.length && !mesh) return undefined;
  const [first, ...others] = studies.slice(0, MAX_ANSWERS);
  return section(
    'answer',
    say(msg('Will it reach?')),
    mesh && element('p', meshNotes(mesh, language).map(say).join(' ')),
    first && verdictBlock(first, subject),
    first?.explanation &&
      element(
        'figure',
        { markup: sideViewSvg(first.explanation, PICTURE_SIZE, language) },
        element('figcaption.note', say(WAY_NOTES[first.explanation.way])),
      ),
    others.map((study) => verdictBlock(study, subject)),
    links.length > MAX_ANSWERS &&
      element(
        'p.note',
        say(
          msg('These are the weakest of {count} links. All are listed under Links.', { count: links.length }),
        ),
      ),
  );
}
