import type { ResolvedPlan } from '../../land/resolve';
import { explainAnswer } from '../../links/explain';
import { lastHop } from '../../links/links';
import { fineSignalField } from '../../links/signal-field';
import { weakestFirst } from '../../links/status';
import type { LinkAnswer, LinkExplanation, LinkResult } from '../../links/types';
import { answerLinks } from '../../siting/answers';
import { createCheckpoint } from '../../threads/checkpoint';

/** Two fit a page. */
const MAX_PROFILES = 60;
/** The signal is drawn in full detail for so many, which keeps a long report small and quick. */
const MAX_FINE = 6;

/** What the report says of one link. It has no explanation without a prediction. */
export type Study = LinkAnswer & { explanation?: LinkExplanation };

/** The links that work least, the weakest first. */
export async function studyLinks(
  resolved: ResolvedPlan,
  links: LinkResult[],
  signal?: AbortSignal,
): Promise<Study[]> {
  const checkpoint = createCheckpoint(signal);
  const studies: Study[] = [];
  for (const answer of await answerLinks(resolved, weakestFirst(links).slice(0, MAX_PROFILES), { signal })) {
    await checkpoint();
    const explanation = answer.link.noElevation ? undefined : explainAnswer(resolved, answer);
    if (explanation && studies.length < MAX_FINE)
      explanation.signal = await fineSignalField(
        resolved.land,
        lastHop(resolved, answer.link)!,
        explanation.side,
        checkpoint,
      );
    studies.push({ ...answer, explanation });
  }
  return studies;
}
