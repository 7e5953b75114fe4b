import { longerSideM, widened, type Extent } from '../geo/box';
import { Frame } from '../geo/frame';
import { boundingBox } from '../geo/polygon';
import { parseProject } from '../plan/file/parse';
import { LIMITS } from '../plan/limits';
import { nameGiver } from '../plan/names';
import { shownTransmitters, type Plan, type Receiver } from '../plan/plan';
import { refuse } from '../text/message';
import { readPlaces } from './inputs';
import type { PlanFlagValues } from './flags/plan';

/** The plan with the targets and mast areas of the files in place of its own. */
export async function withPlaces(
  plan: Plan,
  values: PlanFlagValues & { targets?: string; within?: string },
): Promise<Plan> {
  const { targets, within } = values;
  const both = Boolean(targets && within);
  if (targets) {
    const { points, polygons } = await readPlaces(targets, values, both);
    if (!points.length && !polygons.length)
      refuse('{file}: It holds no targets. Give points or polygons.', { file: targets });
    if (points.length > LIMITS.receivers)
      refuse(
        '{file}: It holds {count} targets, over the limit of {limit}. Give their outline as a polygon.',
        {
          file: targets,
          count: points.length,
          limit: LIMITS.receivers,
        },
      );
    const give = nameGiver('', []);
    const receivers = points.map(({ row, name, position, heightM }): Receiver => ({
      id: give(name || `row-${row}`),
      position,
      heightM,
    }));
    plan = { ...plan, receivers, areas: polygons };
  }
  if (!within) return plan;
  const { polygons } = await readPlaces(within, values, both);
  if (!polygons.length)
    refuse('{file}: It holds no polygons. Give the areas where masts may stand.', { file: within });
  return { ...plan, mastAreas: polygons };
}

/** Gives a plan that shows no transmitter a stand-in, for `--radio` to fill in, and says where a search needs terrain. */
export function staged(plan: Plan): [Plan, Extent] {
  const positions = [
    ...plan.receivers.map(({ position }) => position),
    ...[...plan.areas, ...plan.mastAreas].flatMap(({ polygon }) => polygon[0]),
    ...plan.transmitters.map(({ position }) => position),
  ];
  if (!plan.receivers.length && !plan.areas.length)
    refuse('There is nothing to reach. Give --targets FILE, or add receivers or an area to the project.');
  const [origin] = positions;
  const frame = new Frame(origin);
  const box = boundingBox(positions.map((position) => frame.toLocal(...position)));
  const rimM = Math.max(plan.grid.radiusM, 200, 0.25 * longerSideM(box));
  const transmitters = shownTransmitters(plan).length ? plan.transmitters : [{ position: origin }];
  return [parseProject({ ...plan, transmitters }), { origin, box: widened(box, rimM) }];
}
