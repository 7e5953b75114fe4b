// How a plan's stations work together, where its settings do not say.
import { shownTransmitters, type LinkedBy, type Plan, type Transmitter } from './plan';
import { protocolPreset } from './presets/radios';
import { mustBeCovered } from './routes';
import { groupStations } from './stations';

export const USUAL_PAYLOAD_BYTES = 10;

/** Repeaters with a backhaul among them do. Other stations do if none is left without a backhaul or a feed. */
const restsOnBackhauls = (shown: Transmitter[]): boolean =>
  shown.some(({ backhaulMHz }) => backhaulMHz) &&
  (shown.some(({ device }) => device === 'repeater') ||
    [...groupStations(shown).values()].every((mast) => mast.some((each) => each.backhaulMHz ?? each.fedBy)));

/** LoRaWAN gateways and stations that listen for tags do not talk to each other. */
export function linkedByOf(plan: Plan): LinkedBy {
  if (plan.network?.linkedBy) return plan.network.linkedBy;
  const shown = shownTransmitters(plan);
  if (restsOnBackhauls(shown)) return 'backhaul';
  const oneWay = shown.length ? shown.every(({ only }) => only) : plan.receiver.only;
  const alone = oneWay || (protocolPreset(plan)?.loraWan && !shown.some(({ fedBy }) => fedBy));
  return alone ? 'none' : 'radio';
}

export const hopLimitOf = (plan: Plan): number | undefined =>
  plan.network?.hopLimit ?? protocolPreset(plan)?.hopLimit;

/** Whether a plan is of one station, or of one link through relays, with no more to reach than a receiver and an area. */
export function isOneLink(plan: Plan): boolean {
  const { receivers, routes = [], areas } = plan;
  const stations = [...groupStations(shownTransmitters(plan)).values()];
  if (receivers.length > 1 || routes.some((route) => mustBeCovered(plan, route))) return false;
  const unfed = stations.filter((mast) => mast.every(({ fedBy, backhaulMHz }) => !fedBy || backhaulMHz));
  return stations.length <= 1 || (unfed.length === 1 && receivers.length === 1 && !areas.length);
}
