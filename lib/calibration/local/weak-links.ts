import { groupBy } from '../../lists/group';
import type { WeakLink } from '../../plan/learned';
import { round } from '../../text/numbers';
import { mean } from '../fitting/least-squares';
import type { Outcome } from '../fitting/noise';
import { errorOf } from '../fitting/strays';
import type { Spot } from '../measured/spots';

const LEAST_DB = 3;

/**
 * The logged pairs that were weaker than the fit by more than its spread. Something that the plan lacks stands in their
 * way, so they are held down to what was measured. A stray counts too, unless the other direction contradicts it.
 */
export function findWeakLinks(
  spots: Spot[],
  outcomes: Outcome[],
  strays: Set<number>,
  spreadDb: number,
): WeakLink[] {
  const logged = [...spots.keys()].filter((i) => spots[i].link && spots[i].entry);
  return [...groupBy(logged, (i) => spots[i].link!.pair).values()].flatMap((ways) => {
    const believed = ways.filter((i) => !strays.has(i));
    const lossDb = -mean((believed.length ? believed : ways).map((i) => errorOf(outcomes[i])));
    if (!(lossDb > Math.max(LEAST_DB, spreadDb))) return [];
    const { from, to, position } = spots[ways[0]];
    const ends: WeakLink['ends'] = [
      { position: from.position, heightM: from.heightM },
      { position: position!, heightM: to.heightM },
    ];
    return { ends, lossDb: round(lossDb, 1) };
  });
}
