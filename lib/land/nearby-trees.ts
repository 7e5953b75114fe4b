// Smaller forests that give the same losses on some paths, for following those paths many times.
import { STRIDE } from '../forest/tree-set';
import type { Point } from '../geo/frame';
import { jointBox } from '../geo/polygon';
import type { ModelId } from '../plan/models';
import { crownM, WIDEST_CROWN_M } from '../propagation/crossings/foliage';
import { groupBlocks, type Forest, type TreeBlock } from '../propagation/forest';
import { MODELS } from '../propagation/models';
import type { PathSetup } from '../propagation/path-setup';
import { EPSILON_M } from '../propagation/ray';
import type { Sector } from '../propagation/sector/sector';
import { treesInWedge } from '../propagation/sector/wedge';
import { randomId } from '../threads/bulk';

/** How far to the side of a path a model looks among a block's trees, beyond trunks and crowns. */
const zoneM = (id: ModelId, block: TreeBlock, setup: PathSetup, distanceM: number): number =>
  MODELS[id].reachM?.(block, setup, distanceM) ?? 0;

/** For each block, the trees that any of some models can meet on the way to a point, at any antenna height. */
export function findTreesBeside(
  { blocks }: Forest,
  setup: PathSetup,
  end: Point,
  models: ModelId[],
): number[][] {
  const { eastM, northM } = setup;
  const [toEastM, toNorthM] = [end[0] - eastM, end[1] - northM];
  const distanceM = Math.sqrt(toEastM * toEastM + toNorthM * toNorthM);
  const perM = distanceM > EPSILON_M ? 1 / distanceM : 0;
  const [east, north, halfWidthM] = [toEastM * perM, toNorthM * perM, setup.rayWidthM / 2];
  const crowns = models.some((id) => MODELS[id].usesCrowns);
  // A side view shows the trunks as far off as the widest crown.
  const leastM = models.length > 1 ? WIDEST_CROWN_M : 0;
  return blocks.map((block) => {
    const { values } = block;
    const reachM = Math.max(leastM, ...models.map((id) => zoneM(id, block, setup, distanceM)));
    const kept: number[] = [];
    for (let at = 0; at < values.length; at += STRIDE) {
      const x = values[at] - eastM;
      const y = values[at + 1] - northM;
      const asideM = Math.abs(y * east - x * north) - EPSILON_M;
      const radiusM = values[at + 2];
      if (asideM > reachM && asideM > radiusM + halfWidthM && !(crowns && asideM <= crownM(radiusM)))
        continue;
      const alongM = x * east + y * north;
      if (alongM >= -WIDEST_CROWN_M && alongM <= distanceM + WIDEST_CROWN_M) kept.push(at / STRIDE);
    }
    return kept;
  });
}

/** The forest with only some trees of each block. */
export const withOnlyTrees = (forest: Forest, kept: number[][]): Forest => ({
  ...forest,
  blocks: forest.blocks.map(({ values, box }, block) => {
    const trees = kept[block];
    const left = new Float64Array(trees.length * STRIDE);
    for (let i = 0; i < left.length; i++)
      left[i] = values[trees[Math.floor(i / STRIDE)] * STRIDE + (i % STRIDE)];
    return { bulkId: randomId(), values: left, box };
  }),
});

/** Of `count` sectors around a transmitter, the one that holds a point. */
export const sectorIndexOf = ({ eastM, northM }: PathSetup, point: Point, count: number): number =>
  Math.floor((1 + Math.atan2(point[1] - northM, point[0] - eastM) / (2 * Math.PI)) * count) % count;

/**
 * The forest with only the trees that the model can meet on a path in one sector. The first call for a transmitter sorts
 * all the trees around it, and later ones are quick until another is asked for.
 */
export function forestInSector(forest: Forest, setup: PathSetup, sector: Sector): Forest {
  const padM = forest.blocks.reduce(
    (most, block) => Math.max(most, zoneM(setup.model.id, block, setup, sector.radiusM)),
    WIDEST_CROWN_M + setup.rayWidthM,
  );
  const joined = (some: TreeBlock[]): TreeBlock[] =>
    some.length
      ? [{ bulkId: randomId(), values: treesInWedge(some, setup, sector, padM).slice(), box: jointBox(some) }]
      : [];
  const groups = groupBlocks(forest);
  const [single, sheltered, others] = [groups.single, groups.sheltered, groups.inventoried].map(joined);
  const blocks = [...single, ...sheltered, ...others];
  return { ...forest, blocks, singleBlocks: single.length, shelteredBlocks: sheltered.length };
}
