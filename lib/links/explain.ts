import { STRIDE } from '../forest/tree-set';
import { asComparedBy, comparableModels, usesCover } from '../plan/forest';
import { shownTransmitters, type Plan } from '../plan/plan';
import { buildScene } from '../propagation/scene';
import { createAdviser } from './advice';
import { budgetLines } from './budget';
import { cutCorridor, narrowed, type Corridor } from './corridor';
import { hopTracer, type Hop } from './hop';
import { createNetwork } from './links';
import { buildSideView, MAX_COSTLIEST, MIN_COST_DB } from './side-view';
import { coarseSignalField } from './signal-field';
import type { LinkEnd, LinkExplanation } from './types';

const CURVE_POINTS = 64;

/** The loss that the listener would have, at its own height, on walking out from the transmitter. */
function computeCurves(plan: Plan, { scene, end }: Corridor, hop: Hop): LinkExplanation['curves'] {
  return comparableModels(plan).map((id) => {
    const drawn = asComparedBy(plan, id);
    // Models that use cover and those that grow trees see a plan's forest differently.
    const seen = usesCover(drawn) === usesCover(plan) ? scene : buildScene(drawn);
    const { setup, predictAt } = hopTracer(drawn, narrowed(drawn, seen, hop), hop, false);
    const points = Array.from({ length: CURVE_POINTS }, (_, i): [number, number] => {
      const back = 1 - (i + 1) / CURVE_POINTS;
      const { distanceM, pathLossDb } = predictAt(hop.to.position, [
        end[0] + back * (setup.eastM - end[0]),
        end[1] + back * (setup.northM - end[1]),
      ]);
      return [distanceM, pathLossDb];
    });
    return { model: id, points };
  });
}

/**
 * Why a link is as it is. Nothing if the plan has no such link, or the relay's feeder is hidden.
 * Advised heights are multiples of `stepM`. Where elevation is lacking, the numbers that need it are NaN.
 * @throws InputError as `predictLinks` does.
 */
export function explainLink(plan: Plan, to: LinkEnd, stepM?: number): LinkExplanation | undefined {
  if (!shownTransmitters(plan).length) return undefined;
  const network = createNetwork(plan);
  const found = network.find(to);
  if (!found) return undefined;

  const { link, hop } = found;
  const corridor = cutCorridor(plan, hop);
  const { blocks } = corridor.scene.forest;
  const { setup, model, trace } = hopTracer(plan, corridor.scene, hop);
  const ray = trace(corridor.end);
  const costsDb = blocks.map(({ values }) => new Float64Array(values.length / STRIDE));
  const dear: { block: number; tree: number; lossDb: number }[] = [];
  const parts = model.parts(ray, (block, tree, lossDb) => {
    costsDb[block][tree] = lossDb;
    if (lossDb >= MIN_COST_DB) dear.push({ block, tree, lossDb });
  });
  const costliest = dear
    .sort((a, b) => b.lossDb - a.lossDb)
    .slice(0, MAX_COSTLIEST)
    .map(({ block, tree, lossDb }) => {
      const [x, y] = blocks[block].values.subarray(tree * STRIDE);
      const alongM = (x - setup.eastM) * ray.east + (y - setup.northM) * ray.north;
      return { tree: corridor.treeOf(block, tree), alongM, lossDb };
    });
  const side = buildSideView(corridor, setup, ray, costsDb, parts.way);
  const adviser = createAdviser(plan, network, link, hop);
  return {
    link,
    budget: budgetLines(plan, hop, ray.patternDb, parts),
    way: parts.way,
    side,
    signal: coarseSignalField(plan, hop, side),
    costliest,
    ...adviser.advise(stepM),
    heightCurves: adviser.sweep(),
    curves: computeCurves(plan, corridor, hop),
    fromHeightM: hop.from.heightM,
    fadeMarginDb: plan.fadeMarginDb,
  };
}
