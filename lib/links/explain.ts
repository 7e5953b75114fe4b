import { STRIDE } from '../forest/tree-set';
import { Corridor } from '../land/corridor';
import { endKey } from '../land/ends';
import { comparableModels } from '../land/forest-facts';
import { landFor, type Hop } from '../land/hops';
import type { Land } from '../land/land';
import type { ResolvedPlan } from '../land/resolve';
import { Tracer } from '../land/tracer';
import { adviseLink, sweepHeights } from './advice';
import { budgetLines, needLines } from './budget-lines';
import { lastHop, predictLink } from './links';
import { buildSideView, MAX_COSTLIEST, MIN_COST_DB } from './side-view';
import { coarseSignalField } from './signal-field';
import type { LinkAnswer, LinkEnd, LinkExplanation } from './types';

const CURVE_SHARES = Array.from({ length: 64 }, (_, i) => (i + 1) / 64);
/** A side view takes about as much memory as so many paths. */
const SIDE_VIEW_SIZE = 400;

/** The loss that the listener would have, at its own height, on walking out from the transmitter. */
const computeCurves = (land: Land, corridor: Corridor, { to }: Hop): LinkExplanation['curves'] =>
  comparableModels(land).map((model) => ({
    model,
    points: corridor
      .comparedBy(model)
      .walk(to.heightM, CURVE_SHARES)
      .map(({ distanceM, lossDb }) => [distanceM, lossDb]),
  }));

/** What lies on a hop's path, and what each part of it costs. */
function dissect(land: Land, corridor: Corridor, { from, to }: Hop) {
  const trees = corridor.wide();
  const { blocks } = trees.forest;
  const tracer = new Tracer(land.setup(from, to.heightM), trees.forest);
  const { setup } = tracer;
  const ray = tracer.aim(corridor.end, true);
  const costsDb = blocks.map(({ values }) => new Float64Array(values.length / STRIDE));
  const dear: { block: number; tree: number; lossDb: number }[] = [];
  const parts = tracer.model.parts(ray, (block, tree, lossDb) => {
    costsDb[block][tree] = lossDb;
    if (lossDb >= MIN_COST_DB) dear.push({ block, tree, lossDb });
  });
  const costliest = dear
    .sort((a, b) => b.lossDb - a.lossDb)
    .slice(0, MAX_COSTLIEST)
    .map(({ block, tree, lossDb }) => {
      const [x, y] = blocks[block].values.subarray(tree * STRIDE);
      const alongM = (x - setup.eastM) * ray.east + (y - setup.northM) * ray.north;
      return { tree: trees.treeOf(block, tree), alongM, lossDb };
    });
  return { parts, costliest, side: buildSideView(trees, setup, ray, costsDb, parts.way) };
}

/** Why an answer is as it is. Nothing if the relay's feeder is hidden. Where elevation is lacking, the numbers that need it are NaN. */
export function explainAnswer(resolved: ResolvedPlan, answer: LinkAnswer): LinkExplanation | undefined {
  const hop = lastHop(resolved, answer.link);
  if (!hop) return undefined;
  const { from, to } = hop;
  const land = landFor(resolved.land, from);
  const corridor = new Corridor(land, from, to);
  const key = `side view ${endKey(from)} ${endKey(to)}`;
  const { parts, costliest, side } = land.remember(key, () => dissect(land, corridor, hop), SIDE_VIEW_SIZE);
  return {
    ...answer,
    budget: budgetLines(land, hop, parts),
    needs: needLines(hop),
    way: parts.way,
    side,
    signal: coarseSignalField(land, hop, side),
    costliest,
    heightCurves: sweepHeights(resolved, answer.link, hop),
    curves: computeCurves(land, corridor, hop),
    fromHeightM: from.heightM,
    fadeMarginDb: resolved.fadeMarginDb,
  };
}

/**
 * A link explained, with the advice that needs no search. Nothing if the plan has no such link.
 * @throws InputError as `predictLinks` does.
 */
export function explainLink(
  resolved: ResolvedPlan,
  to: LinkEnd,
  stepM?: number,
): LinkExplanation | undefined {
  const link = predictLink(resolved, to);
  return link && explainAnswer(resolved, adviseLink(resolved, link, stepM));
}
