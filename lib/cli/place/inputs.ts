import { longerSideM, widened, type Extent } from '../../geo/box';
import { Frame } from '../../geo/frame';
import { boundingBox } from '../../geo/polygon';
import { positionsOf } from '../../plan/extent';
import { parseProject } from '../../plan/file/parse';
import { LIMITS } from '../../plan/limits';
import { nameGiver } from '../../plan/names';
import { shownTransmitters, type Plan, type Receiver, type Route } from '../../plan/plan';
import { mustBeCovered } from '../../plan/routes';
import { refuse } from '../../text/message';
import { UsageError } from '../command';
import type { PlanFlagValues } from '../flags/plan';
import { readPlaces, readRoutes } from '../inputs';
import { note } from '../print';

export const PLACE_FILES = ['targets', 'routes', 'within', 'candidates'] as const;

type Values = PlanFlagValues & Partial<Record<(typeof PLACE_FILES)[number] | 'from-route', string>>;

const withRoutes = (plan: Plan, added: Route[], own = plan.routes ?? []): Plan =>
  own.length + added.length ? { ...plan, routes: [...own, ...added] } : plan;

async function withTargets(plan: Plan, file: string, values: Values, shared: boolean): Promise<Plan> {
  const { points, polygons, routes } = await readPlaces(file, values, shared);
  const kinds = [points, polygons, routes].filter(({ length }) => length).length;
  if (!kinds) refuse('{file}: It holds no targets. Give points, lines or polygons.', { file });
  if (points.length > LIMITS.receivers)
    refuse('{file}: It holds {count} targets, over the limit of {limit}. Give their outline as a polygon.', {
      file,
      count: points.length,
      limit: LIMITS.receivers,
    });
  if (kinds > 1)
    note(
      `${file}: All of it is to be reached. Points: ${points.length}. Lines: ${routes.length}. Polygons: ${polygons.length}.`,
    );
  const give = nameGiver('', []);
  const receivers = points.map(({ row, name, position, heightM }): Receiver => ({
    id: give(name || `row-${row}`),
    position,
    heightM,
  }));
  const own = plan.routes?.map((route) => ({ ...route, target: false }));
  return withRoutes({ ...plan, receivers, areas: polygons }, routes, own);
}

async function withMastLimits(plan: Plan, file: string, values: Values, shared: boolean): Promise<Plan> {
  const { polygons, routes } = await readPlaces(file, values, shared);
  if (!polygons.length && !routes.length)
    refuse(
      '{file}: It holds no polygons or lines. Give the areas where masts may stand, or the roads to them.',
      { file },
    );
  const limited = polygons.length ? { ...plan, mastAreas: polygons } : plan;
  if (!routes.length || (!values['from-route'] && !plan.siting?.fromRouteM)) {
    if (polygons.length) return limited;
    throw new UsageError('--within has lines. Say with --from-route M how far from them a mast may stand.');
  }
  const others = (plan.routes ?? []).map((route) => ({ ...route, access: false }));
  // They go first, since the routes that take a device from the flags are the last.
  return { ...limited, routes: [...routes.map((route) => ({ ...route, target: false })), ...others] };
}

/** The plan with the targets and the places for masts of the files, and the routes that those bring to be covered. */
export async function withPlaces(own: Plan, values: Values): Promise<{ plan: Plan; added: number }> {
  const { targets, routes, within, candidates } = values;
  const shared = PLACE_FILES.filter((name) => values[name]).length > 1;
  let plan = targets ? await withTargets(own, targets, values, shared) : own;
  if (routes) plan = withRoutes(plan, await readRoutes(routes, values, shared));
  const added = (plan.routes?.length ?? 0) - (own.routes?.length ?? 0);
  if (within) plan = await withMastLimits(plan, within, values, shared);
  if (candidates) {
    const { points } = await readPlaces(candidates, values, shared);
    if (!points.length)
      refuse('{file}: It holds no points. Give the sites to choose among.', { file: candidates });
    plan = {
      ...plan,
      candidates: points.map(({ name, position, heightM }) => ({ name, position, heightM })),
    };
  }
  return { plan, added };
}

/** Gives a plan that shows no transmitter a stand-in, for `--radio` to fill in, and says where a search needs terrain. */
export function staged(plan: Plan): [Plan, Extent] {
  const { receivers, areas, routes = [], candidates = [] } = plan;
  const positions = [
    ...positionsOf(receivers),
    ...[...areas, ...plan.mastAreas].flatMap(({ polygon }) => polygon[0]),
    ...routes.flatMap(({ line }) => line),
    ...positionsOf([...candidates, ...plan.transmitters]),
  ];
  if (!receivers.length && !areas.length && !routes.some((route) => mustBeCovered(plan, route)))
    refuse(
      'There is nothing to reach. Give --targets FILE, or add receivers, a route or an area to the project. To mend a mesh, use --goal join or --goal survive.',
    );
  const [origin] = positions;
  const frame = new Frame(origin);
  const box = boundingBox(positions.map((position) => frame.toLocal(...position)));
  const rimM = Math.max(plan.grid.radiusM, 200, 0.25 * longerSideM(box));
  const transmitters = shownTransmitters(plan).length ? plan.transmitters : [{ position: origin }];
  return [parseProject({ ...plan, transmitters }), { origin, box: widened(box, rimM) }];
}
