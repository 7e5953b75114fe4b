import type { Point } from '../../geo/frame';
import { groupBy } from '../../lists/group';
import type { Spot } from '../measured/spots';

export const BLOCKS = 10;
/** Up to so many places, each is a block of its own. */
const HANDFUL = 20;

interface Cluster {
  point: Point;
  members: number[];
}

/** Cuts across the longer side, again and again, into parts with equally many places. */
function cut(places: Cluster[], parts: number): Cluster[][] {
  if (parts === 1) return [places];
  const [wide, tall] = [0, 1].map((axis) => places.toSorted((a, b) => a.point[axis] - b.point[axis]));
  const lengthM = (sorted: Cluster[], axis: number) =>
    sorted[sorted.length - 1].point[axis] - sorted[0].point[axis];
  const sorted = lengthM(wide, 0) >= lengthM(tall, 1) ? wide : tall;
  const first = parts >> 1;
  const at = Math.round((places.length * first) / parts);
  return [...cut(sorted.slice(0, at), first), ...cut(sorted.slice(at), parts - first)];
}

/** Indices of the points, in blocks of space. Points at one place are never parted. */
export function splitIntoBlocks(points: Point[]): number[][] {
  const places = [...groupBy(points.keys(), (i) => points[i].join()).values()].map((members) => ({
    point: points[members[0]],
    members,
  }));
  return cut(places, places.length <= HANDFUL ? places.length : BLOCKS).map((block) =>
    block.flatMap(({ members }) => members),
  );
}

/** The blocks of all surveys. Each has a part of every walk and of every log, and both directions of a link. */
export function blocksOf(
  spots: Spot[],
  split = (members: number[]) => splitIntoBlocks(members.map((i) => spots[i].point)),
): number[][] {
  const blocks: number[][] = [];
  for (const members of groupBy(spots.keys(), (i) => spots[i].survey).values()) {
    const parts = spots[members[0]].link ? splitPairs(members.map((i) => spots[i])) : split(members);
    parts.forEach(
      (part, block) => (blocks[block] = (blocks[block] ?? []).concat(part.map((k) => members[k]))),
    );
  }
  return blocks;
}

/** Pairs are dealt out by their length, so that each block has short ones and long ones. */
function splitPairs(spots: Spot[]): number[][] {
  const pairs = [...groupBy(spots.keys(), (i) => spots[i].link!.pair).values()].sort(
    ([a], [b]) => spots[a].distanceM - spots[b].distanceM,
  );
  const count = pairs.length <= HANDFUL ? pairs.length : BLOCKS;
  return Array.from({ length: count }, (_, block) => pairs.filter((_, i) => i % count === block).flat());
}
