import { explainLink } from '../../links/explain';
import { createNetwork } from '../../links/links';
import { fineSignalField } from '../../links/signal-field';
import type { LinkExplanation, LinkResult } from '../../links/types';
import type { Findings } from '../../links/verdict';
import type { Plan } from '../../plan/plan';
import { findRelays, weakestFirst } from '../../siting/findings';
import { breathing } from '../../threads/breathe';

/** Two fit a page. */
const MAX_PROFILES = 60;
/** The signal is drawn in full detail for so many, which keeps a long report small and quick. */
const MAX_FINE = 6;

/** What the report says of one link. It has no explanation without a prediction. */
export type Study = Findings & { explanation?: LinkExplanation };

/** The links that work least, the weakest first. */
export async function studyLinks(plan: Plan, links: LinkResult[], signal?: AbortSignal): Promise<Study[]> {
  if (!links.length) return [];
  const breathe = breathing(signal);
  const studies: Study[] = [];
  const weakest = weakestFirst(links).slice(0, MAX_PROFILES);
  const relays = await findRelays(plan, weakest, { signal });
  for (const [i, link] of weakest.entries()) {
    await breathe();
    const { to, noElevation } = link;
    const explanation = noElevation ? undefined : explainLink(plan, to);
    if (explanation && studies.length < MAX_FINE)
      explanation.signal = await fineSignalField(
        plan,
        createNetwork(plan).find(to)!.hop,
        explanation.side,
        breathe,
      );
    studies.push({
      link,
      relay: relays[i],
      gainDb: explanation?.gainDb,
      lowestM: explanation?.lowestM ?? {},
      explanation,
    });
  }
  return studies;
}
