import type { Transceiver } from '../land/ends';
import { estimatorFrom } from '../land/estimates';
import { landFor, shareChannel } from '../land/hops';
import { leastLosses } from '../land/least-loss';
import type { ResolvedPlan } from '../land/resolve';
import { computeBudget, reversed, weakerMarginDb, type Attenuation } from '../radio/budget';
import type { Checkpoint } from '../threads/checkpoint';

/** Square tables in which the row sends and the column listens, row after row. */
export interface MeshMargins {
  /** NaN where the path lacks elevation, and −Infinity for two that share no channel or are far out of reach. */
  marginsDb: Float64Array;
  /** The row's antenna, as an index into the transmitters on show. */
  antennas: Uint16Array;
}

/** A pair whose least loss leaves it this far short, both ways, is looked at no further. */
const HOPELESS_DB = -3;
/** An estimate this near the fade margin is traced in full, since it might lie on the wrong side. */
const DOUBT_DB = 8;
/** Estimates take a listener's height in steps of this ratio, since each height has to be set up. */
const HEIGHT_RATIO = 1.15;

/** Gives the paths from one antenna to others: traced in full, or only as far as their status calls for. */
function pathFinder({ land, transmitters, fadeMarginDb }: ResolvedPlan, exact: boolean) {
  const { spotOf, lossDb } = leastLosses(land);
  const spots = new Map(transmitters.map((each) => [each, spotOf(each)]));
  const manyHeights = new Set(transmitters.map(({ heightM }) => heightM)).size > 32;
  const stepped = (heightM: number) =>
    manyHeights ? HEIGHT_RATIO ** Math.round(Math.log(heightM) / Math.log(HEIGHT_RATIO)) : heightM;
  return (from: Transceiver): ((to: Transceiver) => Attenuation | undefined) => {
    const tuned = landFor(land, from);
    if (exact || tuned !== land) return (to) => tuned.loss(from, to);
    const [estimate, start] = [estimatorFrom(land, from), spots.get(from)!];
    return (to) => {
      const end = spots.get(to)!;
      const least = { lossDb: lossDb(start, end) };
      if (
        Math.max(computeBudget(least, from, to).marginDb, computeBudget(least, to, from).marginDb) <
        HOPELESS_DB
      )
        return undefined;
      const path = estimate([end.eastM, end.northM], stepped(to.heightM));
      const isClear = Math.abs(weakerMarginDb(path, from, to, 'both') - fadeMarginDb) > DOUBT_DB;
      return isClear ? path : land.loss(from, to);
    };
  };
}

/** The margins between stations, each pair by the two antennas that serve its weaker way best. `onRow` is told the share done. */
export async function findMargins(
  resolved: ResolvedPlan,
  stations: Transceiver[][],
  exact: boolean,
  checkpoint: Checkpoint,
  onRow: (share: number) => void,
): Promise<MeshMargins> {
  const count = stations.length;
  const marginsDb = new Float64Array(count * count).fill(-Infinity);
  const antennas = new Uint16Array(count * count);
  const indexOf = new Map(resolved.transmitters.map((each, i) => [each, i]));
  const pathsFrom = pathFinder(resolved, exact);
  for (const [row, senders] of stations.entries()) {
    onRow(1 - (1 - row / count) ** 2);
    await checkpoint();
    const met = new Set<number>();
    for (const from of senders) {
      const pathTo = pathsFrom(from);
      for (let column = row + 1; column < count; column++)
        for (const to of stations[column]) {
          if (!shareChannel(from, to)) continue;
          const [at, back] = [row * count + column, column * count + row];
          const path = pathTo(to);
          const outDb = path ? computeBudget(path, from, to).marginDb : -Infinity;
          const backDb = path ? computeBudget(reversed(path), to, from).marginDb : -Infinity;
          if (met.has(column) && !(Math.min(outDb, backDb) > Math.min(marginsDb[at], marginsDb[back])))
            continue;
          met.add(column);
          [marginsDb[at], marginsDb[back]] = [outDb, backDb];
          [antennas[at], antennas[back]] = [indexOf.get(from)!, indexOf.get(to)!];
        }
    }
  }
  return { marginsDb, antennas };
}
