// What a project file says of its radios, beyond the shape of each.
import { excerpt, refuse } from '../../text/message';
import { deviceNamed, overlaid, valuesOf, wholeReceiver } from '../devices';
import { LIMITS } from '../limits';
import { nameGiver, requireDistinct } from '../names';
import type { Plan } from '../plan';
import { namedRoutes } from '../routes';
import { groupStations, stationName } from '../stations';
import { devices as deviceList } from './radio-schema';
import { isRecord } from './tree-json';

/** Gives the transmitters and the receiver what they leave to their devices, before the format's defaults can. */
export function withDeviceValues(json: Record<string, unknown>): Record<string, unknown> {
  const devices = deviceList.safeParse(json.devices).data;
  if (!devices) return json;
  function filled(radio: unknown, isStation: boolean): unknown {
    const device = isRecord(radio) && devices!.find(({ id }) => id === radio.device);
    if (!device) return radio;
    return overlaid({ ...valuesOf(device), ...(!isStation && { antenna: undefined }) }, radio);
  }
  const { transmitters, receiver } = json;
  return {
    ...json,
    transmitters: Array.isArray(transmitters) ? transmitters.map((each) => filled(each, true)) : transmitters,
    receiver: filled(receiver, false),
  };
}

function fillIds(prefix: string, items: { id: string }[]): void {
  const name = nameGiver(prefix, items);
  for (const item of items) item.id ||= name();
  requireDistinct(items.map(({ id }) => id));
}

function checkDevices(plan: Plan): void {
  const ids = (plan.devices ?? []).map(({ id }) => id);
  if (ids.some((id) => !id.trim())) refuse('A device has no name. Give it one.');
  requireDistinct(ids);
  const receiver = { ...plan.receiver, id: 'receiver' };
  const routes = namedRoutes(plan).map(({ name, device }) => ({ id: name, device }));
  for (const { id, device } of [...plan.transmitters, receiver, ...plan.receivers, ...routes])
    if (device !== undefined && !deviceNamed(plan, device))
      refuse('"{id}" is a "{device}", which is not among the devices of the plan. Check the name.', {
        id: excerpt(id),
        device: excerpt(device),
      });
  const senders = plan.receivers.filter(({ only }) => only === 'sends');
  for (const { id, only, powerDbm } of [receiver, ...senders.map((each) => wholeReceiver(plan, each))])
    if (only === 'sends' && powerDbm === undefined)
      refuse('"{id}" only sends, but has no power. Give it one.', { id: excerpt(id) });
}

function checkStations({ transmitters }: Plan): void {
  const stations = groupStations(transmitters);
  if (stations.size > LIMITS.stations)
    refuse(
      'That makes {count} stations, over the limit of {limit}. Leave some out, or make them receivers.',
      {
        count: stations.size,
        limit: LIMITS.stations,
      },
    );
  const byId = new Map(transmitters.map((each) => [each.id, each]));
  const [entered, cleared] = [new Set<string>(), new Set<string>()];
  function followFeeds(name: string): void {
    if (cleared.has(name)) return;
    if (entered.has(name))
      refuse('The relays from "{id}" feed each other in a ring. Let one be fed by none.', {
        id: excerpt(name),
      });
    entered.add(name);
    for (const { id, fedBy } of stations.get(name)!) {
      if (fedBy === undefined) continue;
      const feeder =
        byId.get(fedBy) ??
        refuse('"{id}" is fed by "{source}", which is no transmitter. Check the name.', {
          id: excerpt(id),
          source: excerpt(fedBy),
        });
      followFeeds(stationName(feeder));
    }
    cleared.add(name);
  }
  for (const name of stations.keys()) followFeeds(name);
}

/** Names the radios that have no name, and refuses what cannot be. */
export function settleRadios(plan: Plan): void {
  fillIds('T', plan.transmitters);
  fillIds('R', plan.receivers);
  checkDevices(plan);
  checkStations(plan);
}
