import type { Coverage } from '../coverage/result';
import type { Plan } from '../plan/plan';

type Range = [low: number, high: number];

const MAX_SAMPLED = 4000;
const up = (level: number) => 10 * Math.ceil(level / 10);
const down = (level: number) => 10 * Math.floor(level / 10);

/** Gives the level under which a share of the map lies. It is NaN for an empty map. */
function levelsOf(
  { receivedDbm }: Coverage,
  levelAt = (cell: number) => receivedDbm[cell],
): (share: number) => number {
  const step = Math.max(1, receivedDbm.length / MAX_SAMPLED);
  // The golden ratio scatters the samples, so that they follow no row or column.
  const sorted = Array.from({ length: receivedDbm.length / step }, (_, i) =>
    levelAt(Math.floor(step * (i + ((i * 0.618034) % 1)))),
  )
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  return (share) => sorted[Math.floor(share * sorted.length)] ?? NaN;
}

/** 15 dB around the thresholds. Where that would leave much of the map in one colour, it moves to the map's levels above `floorDbm`. */
export function powerRangeDbm({ thresholdsDbm }: Plan, coverage: Coverage, floorDbm = -Infinity): Range {
  const [low, high] = thresholdsDbm.length
    ? [Math.min(...thresholdsDbm) - 15, Math.max(...thresholdsDbm) + 15]
    : [-110, -20];
  const { receivedDbm } = coverage;
  const level = levelsOf(coverage, (cell) => (receivedDbm[cell] < floorDbm ? NaN : receivedDbm[cell]));
  const top = level(0.8) > high || level(0.98) < low ? up(level(0.99)) : high;
  const bottom = level(0.45) < low || level(0.02) > high ? down(level(0.05)) : low;
  return [Math.min(bottom, top - 20), top];
}

/** Even about zero, and wide enough that most of the map is inside. */
export function marginRangeDb(coverage: Coverage, marginDb: (cell: number) => number): Range {
  const level = levelsOf(coverage, marginDb);
  const furthestDb = Math.max(...[0.2, 0.8].map((share) => Math.abs(level(share))));
  const reachDb = furthestDb > 40 ? up(furthestDb + 10) : 40;
  return [-reachDb, reachDb];
}
