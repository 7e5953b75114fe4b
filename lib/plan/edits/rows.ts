// One change to many stations, receivers or routes.
import { deviceNamed } from '../devices';
import type { Plan } from '../plan';
import { changeOfKind } from './devices';
import { withoutReceivers } from './receivers';
import { withoutTransmitter } from './transmitters';

/** A station's rows are its antennas. A route's id is its index. */
export type RowKind = 'stations' | 'receivers' | 'routes';

/** What rows can share. Routes have only a height and a device, and only stations are hidden. */
export interface RowChange {
  heightM?: number;
  powerDbm?: number;
  device?: string;
  hidden?: boolean;
}

export function withRowsChanged(plan: Plan, of: RowKind, ids: string[], change: RowChange): Plan {
  const chosen = new Set(ids);
  if (of === 'routes')
    return {
      ...plan,
      routes: plan.routes?.map((each, i) => (chosen.has(String(i)) ? { ...each, ...change } : each)),
    };
  if (of === 'receivers')
    return {
      ...plan,
      receivers: plan.receivers.map((each) => (chosen.has(each.id) ? { ...each, ...change } : each)),
    };
  const device = deviceNamed(plan, change.device);
  return {
    ...plan,
    transmitters: plan.transmitters.map((each) => {
      // A backhaul is no radio of the plan's kinds.
      if (!chosen.has(each.id) || (device && each.backhaulMHz)) return each;
      return { ...each, ...(device && changeOfKind(plan, each, device)), ...change };
    }),
  };
}

export function withoutRows(plan: Plan, of: RowKind, ids: string[]): Plan {
  if (of === 'stations') return ids.reduce(withoutTransmitter, plan);
  const chosen = new Set(ids);
  if (of === 'receivers') return withoutReceivers(plan, chosen);
  const routes = plan.routes?.filter((_, i) => !chosen.has(String(i)));
  return { ...plan, routes: routes?.length ? routes : undefined };
}
