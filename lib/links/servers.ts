import { lazy } from '../cache/lazy';
import type { Radio, Transceiver } from '../land/ends';
import { leastLosses } from '../land/least-loss';
import { serving, type ResolvedPlan } from '../land/resolve';
import { groupStations } from '../plan/stations';
import { waysOf, weakerMarginDb } from '../radio/budget';
import type { Steps } from '../threads/checkpoint';

/** Up to so many pairs of a station and a receiver, every one is traced. */
const MAX_PAIRS = 64_000;
/** With more, a receiver looks at its nearest stations, and traces those that the bare ground favours. */
const [NEAREST, TRACED] = [32, 6];

/** The indices of the `count` least values, in any order. */
function leastOf(values: Float64Array, count: number): number[] {
  const limit = values.toSorted()[Math.min(count, values.length) - 1];
  const least: number[] = [];
  for (let i = 0; i < values.length && least.length < count; i++) if (values[i] <= limit) least.push(i);
  return least;
}

/** Gives the antennas that may serve one of `count` receivers. Leaving any out can only make its answer worse than it is. */
export function serverFinder(
  { land, transmitters, receivers }: ResolvedPlan,
  count = receivers.length,
): (to: Radio) => Transceiver[] {
  const all = serving(transmitters);
  const stations = [...groupStations(all).values()];
  if (stations.length <= TRACED || stations.length * count <= MAX_PAIRS) return () => all;
  const { spotOf, lossDb } = leastLosses(land);
  const masts = lazy(() => stations.map(([first]) => spotOf(first)));
  const awayM2 = new Float64Array(stations.length);
  return (to) => {
    const spot = spotOf(to);
    masts().forEach(
      ({ eastM, northM }, i) => (awayM2[i] = (eastM - spot.eastM) ** 2 + (northM - spot.northM) ** 2),
    );
    const near = leastOf(awayM2, NEAREST);
    const shortDb = Float64Array.from(near, (i) => {
      const path = { lossDb: lossDb(masts()[i], spot) };
      return Math.min(...stations[i].map((from) => -weakerMarginDb(path, from, to, waysOf(to))));
    });
    return leastOf(shortDb, TRACED).flatMap((k) => stations[near[k]]);
  };
}

/** For each antenna on show, the numbers of the listeners that it may serve. Paths from one place are quickest together. */
export function* listenersByServer(
  resolved: ResolvedPlan,
  listeners: Radio[],
): Steps<Map<Transceiver, number[]>> {
  const serversOf = serverFinder(resolved);
  const served = new Map(resolved.transmitters.map((from): [Transceiver, number[]] => [from, []]));
  for (const [i, to] of listeners.entries()) {
    for (const from of serversOf(to)) served.get(from)!.push(i);
    yield;
  }
  return served;
}
