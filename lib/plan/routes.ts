import type { Position } from '../geo/frame';
import { MeasuredLine } from '../geo/line';
import { usualReceiver } from './devices';
import type { Plan, ReceiverSettings, Route } from './plan';

export const namedRoutes = ({ routes = [] }: Pick<Plan, 'routes'>): (Route & { name: string })[] =>
  routes.map((route, i) => ({ ...route, name: route.name || `Route ${i + 1}` }));

/** The radio that travels a route, with every value filled in. */
export function routeRadio(
  plan: Plan,
  { device, heightM }: Pick<Route, 'device' | 'heightM'>,
): ReceiverSettings {
  const usual = usualReceiver(plan, device);
  return { ...usual, heightM: heightM ?? usual.heightM };
}

/** Whether a route listens for the plan's tags, as a drone's flight does. The stations then have nothing to cover on it. */
export const listensForTags = (plan: Plan, route: Pick<Route, 'device'>): boolean =>
  plan.receiver.only === 'sends' && routeRadio(plan, route).only === 'listens';

export const mustBeCovered = (plan: Plan, route: Route): boolean =>
  route.target !== false && !listensForTags(plan, route);

/** Whether a mast or a spot to measure at can be reached by it. */
export const givesAccess = (plan: Plan, route: Route): boolean =>
  route.access !== false && !listensForTags(plan, route);

/** Each route has so many steps, which is enough to say where it lies. */
const ROUGH_STEPS = 24;

/** Places spread along the routes. */
export const routeOutline = (routes: Route[] = []): Position[] =>
  routes.flatMap(({ line }) => {
    const measured = new MeasuredLine(line);
    return measured.stepsM(measured.lengthM / ROUGH_STEPS || 1).map((alongM) => measured.positionAt(alongM));
  });
