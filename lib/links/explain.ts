import { STRIDE } from '../forest/tree-set';
import { asComparedBy, comparableModels, usesCover } from '../plan/forest';
import { shownTransmitters, type Plan } from '../plan/plan';
import { buildScene } from '../propagation/scene';
import { budgetLines } from './budget';
import { cutCorridor, narrowed, type Corridor } from './corridor';
import { hopTracer, listener, type Hop } from './hop';
import { createNetwork } from './links';
import { remediesFor } from './remedies';
import { buildSideView, MIN_COST_DB } from './side-view';
import type { LinkEnd, LinkExplanation } from './types';

const CURVE_POINTS = 64;
const MAX_COSTLIEST = 5;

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
 * Where elevation is lacking, the numbers that need it are NaN.
 * @throws InputError as `predictLinks` does.
 */
export function explainLink(plan: Plan, to: LinkEnd): LinkExplanation | undefined {
  const shown = shownTransmitters(plan);
  if (!shown.length) return undefined;
  const network = createNetwork(plan);
  const receiver = to.kind === 'receiver' && plan.receivers.find(({ id }) => id === to.id);
  const relay = to.kind === 'relay' && shown.find(({ id }) => id === to.id);
  const result = receiver ? network.linkTo(receiver) : relay && network.feedOf(relay);
  const from = result && shown.find(({ id }) => id === result.transmitter);
  const end = receiver ? listener(plan, receiver) : relay;
  if (!result || !from || !end) return undefined;

  const hop = { from, to: end };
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
  const fixable = result.status !== 'passing' && !result.noElevation;
  return {
    link: result,
    budget: budgetLines(plan, hop, ray.patternDb, parts),
    way: parts.way,
    side: buildSideView(corridor, setup, ray, costsDb),
    curves: computeCurves(plan, corridor, hop),
    costliest,
    remedies: fixable ? remediesFor(plan, corridor.scene, hop, network) : [],
  };
}
