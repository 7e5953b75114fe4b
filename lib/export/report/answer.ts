import { sideViewSvg } from '../../charts/side-view';
import { LINK_COLOURS } from '../../links/link-colours';
import { neediestOf } from '../../links/status';
import { wordVerdict } from '../../links/verdict';
import { WAY_NOTES } from '../../links/wording';
import { msg } from '../../text/message';
import { barred, element, section, type Content, type Html } from './markup';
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
  return barred(LINK_COLOURS[neediestOf(study).status], content);
}

/** For a plan of one link: will it reach, and if not what to do. With relays, its weakest hop comes first. */
export function answerSection(subject: Subject): Content {
  const { studies, say, language } = subject;
  const [first, ...others] = studies.slice(0, MAX_ANSWERS);
  return (
    first &&
    section(
      'answer',
      say(msg('Will it reach?')),
      verdictBlock(first, subject),
      first.explanation &&
        element(
          'figure',
          { markup: sideViewSvg(first.explanation, PICTURE_SIZE, language) },
          element('figcaption.note', say(WAY_NOTES[first.explanation.way])),
        ),
      others.map((study) => verdictBlock(study, subject)),
    )
  );
}
