// Links as JSON, for the command line and the library alike.
import { tunedTo } from '../../land/hops';
import type { ResolvedPlan } from '../../land/resolve';
import { weakestInAll } from '../../links/advice';
import type { Mesh } from '../../links/mesh';
import { isSure } from '../../links/status';
import type { LinkAnswer, LinkResult } from '../../links/types';
import { verdictText, wordVerdict } from '../../links/verdict';
import { ENGLISH } from '../../text/message';
import { sameContent } from '../../threads/bulk';

/** Advice takes hundreds of predictions for each link, so only the weakest get it. */
const MAX_ADVISED = 20;

/** The links that would join a mesh come first, and then the weakest of the plan's own. */
export const chooseAdvised = (resolved: ResolvedPlan, own: LinkResult[], mesh?: Mesh): LinkResult[] =>
  [...(mesh?.bridges ?? []), ...weakestInAll(resolved, own)].slice(0, MAX_ADVISED);

export const linksJson = (resolved: ResolvedPlan, links: LinkResult[], answers: LinkAnswer[]) =>
  links.map((link) => {
    const advised = answers.find((each) => sameContent(each.link.to, link.to));
    const answer = advised ?? { link, lowestM: {}, calibration: tunedTo(resolved, link).calibration };
    const verdict = wordVerdict(resolved.plan, answer, ENGLISH);
    const { lowestM, gainDb, relay, shortfall } = advised ?? {};
    return {
      ...link,
      shouldReach: isSure(link) && !link.leftOut.length && !shortfall,
      verdict: verdictText(advised ? verdict : { ...verdict, advice: '' }),
      lowestM,
      gainDb,
      relay,
      shortfall: shortfall && {
        scenario: shortfall.scenario ?? null,
        status: shortfall.link?.status ?? 'failing',
      },
    };
  });
