import { feedFinder, hopMarginDb } from '../land/hops';
import { serving, type ResolvedPlan } from '../land/resolve';
import { listenersInArea } from '../network/samples';
import { waysOf } from '../radio/budget';
import { createCheckpoint } from '../threads/checkpoint';
import { known, marginsOver, quickPaths, UNKNOWN_DB } from './margins';

const SAMPLES = 900;
const HEIGHTS_M = [1.5, 3, 6, 10, 15, 20, 25, 30, 35, 40, 50, 60, 80, 100];

/** How much of the area of interest is covered, as one transmitter's mast grows. */
export interface MastCurve {
  transmitter: string;
  /** Its height in the plan, which is among the points. */
  heightM: number;
  /** `share` passes with the fade margin, and `heardShare` without it. Both are of the places that have a prediction. */
  points: { heightM: number; share: number; heardShare: number }[];
}

/** For the shown transmitter with this id, or else the first. The others stay as they are. Nothing without an area. */
export async function sweepMast(
  { land, transmitters: shown, receiver, areas, fadeMarginDb }: ResolvedPlan,
  id?: string,
  checkpoint = createCheckpoint(),
): Promise<MastCurve | undefined> {
  const mast = serving(shown).find((each) => each.id === id) ?? serving(shown).at(0);
  if (!mast || !areas.length) return undefined;
  const places = listenersInArea({ areas, receiver }, SAMPLES);
  const paths = quickPaths(land);
  const reach = async (from: typeof mast) => {
    await checkpoint();
    return marginsOver(paths(from, places), from, places);
  };

  const othersDb = new Map<typeof mast, number[]>();
  for (const other of serving(shown)) if (other !== mast) othersDb.set(other, await reach(other));
  const points: MastCurve['points'] = [];
  for (const heightM of [...new Set([...HEIGHTS_M, mast.heightM])].sort((a, b) => a - b)) {
    const raised = { ...mast, heightM };
    // The mast's height also changes the feed of every relay behind it.
    const changed = shown.map((each) => (each === mast ? raised : each));
    let bestDb = places.map(() => UNKNOWN_DB);
    const feedDb = feedFinder(changed, (hop) => hopMarginDb(land, hop));
    for (const from of serving(changed)) {
      const maxDb = known(feedDb(from, waysOf(receiver)));
      const ownDb = othersDb.get(from) ?? (await reach(from));
      bestDb = bestDb.map((db, i) => Math.max(db, Math.min(ownDb[i], maxDb)));
    }
    const knownDb = bestDb.filter((db) => db > UNKNOWN_DB);
    const shareOver = (leastDb: number) =>
      knownDb.filter((db) => db >= leastDb).length / (knownDb.length || 1);
    points.push({ heightM, share: shareOver(fadeMarginDb), heardShare: shareOver(0) });
  }
  return { transmitter: mast.id, heightM: mast.heightM, points };
}
