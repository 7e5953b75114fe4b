import type { ResolvedPlan } from '../../land/resolve';
import { explainAnswer } from '../../links/explain';
import { lastHop } from '../../links/links';
import { fineSignalField } from '../../links/signal-field';
import type { LinkAnswer, LinkExplanation, LinkResult } from '../../links/types';
import { answerLinks } from '../../siting/answers';
import { wordingIn } from '../../siting/relay-request';
import type { Language } from '../../text/message';
import { createCheckpoint } from '../../threads/checkpoint';

/** So many links get advice, and the weakest of them a side view. */
const MAX_ADVISED = 12;
export const MAX_PROFILES = 4;

/** What the report says of one link. It has no explanation without a prediction. */
export type Study = LinkAnswer & { explanation?: LinkExplanation };

/** The first of some links, which are given the neediest first. */
export async function studyLinks(
  resolved: ResolvedPlan,
  links: LinkResult[],
  language: Language,
  signal?: AbortSignal,
): Promise<Study[]> {
  const checkpoint = createCheckpoint(signal);
  const studies: Study[] = await answerLinks(resolved, links.slice(0, MAX_ADVISED), {
    ...wordingIn(language),
    signal,
  });
  for (const study of studies.slice(0, MAX_PROFILES)) {
    await checkpoint();
    const explanation = study.link.noElevation ? undefined : explainAnswer(resolved, study);
    if (!explanation) continue;
    const signal = await fineSignalField(
      resolved.land,
      lastHop(resolved, study.link)!,
      explanation.side,
      checkpoint,
    );
    study.explanation = { ...explanation, signal };
  }
  return studies;
}
