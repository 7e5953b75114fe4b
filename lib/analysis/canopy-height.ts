import { expectedTrees } from '../forest/stand';
import { countTrees, sampleTrees } from '../forest/tree-set';
import { listedTrees } from '../plan/forest';
import { absoluteCalibration, type Calibration, type Plan } from '../plan/plan';
import { MODELS } from '../propagation/models';
import { metres, msg, type Message } from '../text/message';

/** Each metre of canopy adds about half a decibel to the ceiling, so less than this is not worth a warning. */
const SLACK_M = 5;
/** Fewer are lone trees, and no canopy. */
const MIN_TREES = 20;
const MAX_SAMPLED = 1000;

/** The height that a quarter of the trees reach, or 0. Most trees of an inventory stand below its canopy. */
function upperHeightM(plan: Plan): number {
  const listed = listedTrees(plan);
  const sample = sampleTrees(listed, MAX_SAMPLED);
  const treesEach = countTrees(listed) / sample.length;
  const groups = [
    ...sample.map(({ heightM }) => ({ heightM, trees: treesEach })),
    ...plan.stands.map((stand) => ({ heightM: stand.heightM, trees: expectedTrees(stand) })),
  ].sort((a, b) => b.heightM - a.heightM);
  const total = groups.reduce((sum, { trees }) => sum + trees, 0);
  if (total < MIN_TREES) return 0;
  let taller = 0;
  return groups.find(({ trees }) => (taller += trees) >= total / 4)!.heightM;
}

/** A warning, and a better height, when trees stand well above the canopy that sets the model's ceiling. */
export function lowCanopy(
  plan: Plan,
  calibration: Calibration | undefined,
): { heightM: number; note: Message } | undefined {
  const { model, canopyHeightM } = plan;
  const hasCeiling = MODELS[model.id].hasCeiling?.(model);
  // A fit to measured levels has already made up for it.
  if (!hasCeiling || absoluteCalibration(calibration)) return undefined;
  const heightM = Math.round(upperHeightM(plan));
  if (heightM <= canopyHeightM + SLACK_M) return undefined;
  const note = msg(
    'A quarter of the trees or more reach {height}, but the canopy height is {canopy}. Far from a transmitter, the signal may be weaker than predicted.',
    { height: metres(heightM), canopy: metres(canopyHeightM) },
  );
  return { heightM, note };
}
