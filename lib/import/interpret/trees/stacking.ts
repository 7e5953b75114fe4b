import { convex } from '@turf/convex';
import { boxArea, longerSideM, sharedBox, widened } from '../../../geo/box';
import type { Box, Point } from '../../../geo/frame';
import { signedArea } from '../../../geo/polygon';
import { quantiles } from '../sample';

/** Neighbouring plots share a rim. Stacked ones share more than this of the smaller's box. */
const SHARED_BOX = 0.3;
/** Fewer trees than this in each other's outline may be strays, or lean over the line. */
const SHARED_TREES = { least: 3, share: 0.2 };
/** A tree that stands further outside its plot's box than this share of a side is a stray. */
const RIM = 0.15;
/** In mingled plots, the trees whose nearest is the other's reach these shares of pure chance, and of the lesser plot. */
const MINGLED = { ofChance: 0.3, ofTrees: 0.2 };
/** So few trees seldom show that two plots mingle. */
const FEW = 12;

/** The name of the trees that belong to no plot. */
export const UNNAMED = '?';

interface Plot {
  name: string;
  /** Each place once, however many stems or visits it has. */
  places: Point[];
  box: Box;
  outline?: Point[];
}

function toPlot([name, trees]: [string, Point[]]): Plot {
  const [east, north] = [0, 1].map((axis) => quantiles(trees.map((tree) => tree[axis])));
  // Strays are left out, and a lone tree is given some extent.
  const box: Box = [east(0.05) - 0.1, north(0.05) - 0.1, east(0.95) + 0.1, north(0.95) + 0.1];
  const reach = widened(box, RIM * longerSideM(box));
  const own = trees.filter(([x, y]) => x >= reach[0] && y >= reach[1] && x <= reach[2] && y <= reach[3]);
  return { name, places: [...new Map(own.map((tree) => [tree.join(), tree])).values()], box };
}

/** The trees of one plot that stand inside another's convex outline, and not on it. */
function standingIn({ places }: Plot, other: Plot): Point[] {
  const ring = (other.outline ??= (convex({ type: 'MultiPoint', coordinates: other.places })?.geometry
    .coordinates[0] ?? []) as Point[]);
  if (!ring.length) return [];
  const turn = Math.sign(signedArea(ring));
  return places.filter(([x, y]) =>
    ring.every(([toX, toY], i) => {
      const [fromX, fromY] = ring[i - 1] ?? [];
      return !i || turn * ((toX - fromX) * (y - fromY) - (toY - fromY) * (x - fromX)) > 1e-6;
    }),
  );
}

/** Whether two plots' trees stand among each other. Those of plots that only wind around each other keep to their own. */
function mingle(one: Plot, other: Plot): boolean {
  const [ones, others] = [standingIn(one, other), standingIn(other, one)];
  const fewer = Math.min(one.places.length, other.places.length);
  if (Math.min(ones.length, others.length) < Math.max(SHARED_TREES.least, SHARED_TREES.share * fewer))
    return false;
  const all = [...ones, ...others];
  const besideOther = all.filter(([x, y], i) => {
    const apart = all.map((tree, k) => (k === i ? Infinity : (tree[0] - x) ** 2 + (tree[1] - y) ** 2));
    return apart.indexOf(Math.min(...apart)) < ones.length !== i < ones.length;
  });
  const byChance = (2 * ones.length * others.length) / (all.length - 1);
  return besideOther.length >= Math.max(MINGLED.ofChance * byChance, MINGLED.ofTrees * fewer);
}

/** Each two plots whose boxes meet, the smaller first. */
function* neighbours(plots: Plot[]): Generator<Plot[]> {
  const fromWest = [...plots].sort((a, b) => a.box[0] - b.box[0]);
  for (const [i, plot] of fromWest.entries())
    for (let k = i + 1; k < fromWest.length && fromWest[k].box[0] < plot.box[2]; k++)
      if (fromWest[k].box[1] < plot.box[3] && plot.box[1] < fromWest[k].box[3])
        yield [plot, fromWest[k]].sort((a, b) => boxArea(a.box) - boxArea(b.box));
}

const isCovered = (plot: Plot, by: Plot) =>
  boxArea(sharedBox(plot.box, by.box)) > SHARED_BOX * boxArea(plot.box);

/**
 * Whether any plots lie on top of one another, and not side by side. Two whose trees mingle prove it. Weaker signs
 * prove it if a third of the plots show them: lying in the widest one's box, or being small and reaching into another.
 * Short of proof, `doubtful` names two plots that reach into each other.
 */
export function findStacking(groups: [name: string, trees: Point[]][]): {
  stacked: boolean;
  doubtful?: string[];
} {
  const plots = groups.map(toPlot).sort((a, b) => boxArea(b.box) - boxArea(a.box));
  const [widest, ...others] = plots;
  const suspects = new Set(others.filter((plot) => isCovered(plot, widest)));
  const areMany = () => suspects.size > 0 && suspects.size >= others.length / 3;
  let doubtful: string[] | undefined;
  for (const [plot, wider] of neighbours(plots.filter(({ name }) => name !== UNNAMED))) {
    if (areMany() || mingle(plot, wider)) return { stacked: true };
    if (!isCovered(plot, wider)) continue;
    const [within, around] = [standingIn(plot, wider).length, standingIn(wider, plot).length];
    const small = plot.places.length < FEW;
    if (small && within + around) suspects.add(plot);
    if (small ? within + around : within && around) doubtful ??= [plot.name, wider.name];
  }
  return { stacked: areMany(), doubtful };
}
