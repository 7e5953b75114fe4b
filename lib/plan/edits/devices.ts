import { excerpt, refuse } from '../../text/message';
import { sameContent } from '../../threads/bulk';
import { deviceNamed, receiverOfKind, valuesOf, wholeReceiver, withoutEmpty } from '../devices';
import { nameGiver } from '../names';
import type { Device, Plan, RadioInUse, Receiver, Transmitter } from '../plan';
import { BAND, RADIO_PRESETS, type Radios } from '../presets/radios';
import { namedRoutes } from '../routes';

const INHERITED = ['heightM', 'gainDbi', 'cableLossDb', 'cable', 'carried', 'antenna', 'only'] as const;
/** A radio keeps a number for these even where its device has none. */
const LEVELS = ['powerDbm', 'sensitivityDbm'] as const;

type Radio = RadioInUse & Partial<Pick<Device, 'antenna' | (typeof LEVELS)[number]>>;

/** A radio after its device has changed. What it had of its own stays. */
function following<Each extends Radio>(radio: Each, before: Device, after: Device): Each {
  if (radio.device !== before.id) return radio;
  const [was, now] = [valuesOf(before), valuesOf(after)];
  const changed = [
    ...INHERITED.filter((key) => sameContent(radio[key], was[key])),
    ...LEVELS.filter((key) => now[key] !== undefined && (was[key] ?? radio[key]) === radio[key]),
  ];
  return withoutEmpty({
    ...radio,
    ...Object.fromEntries(changed.map((key) => [key, now[key]])),
    device: after.id,
  });
}

/** Every radio of that kind changes with it, except in the values that are its own. */
export function withDeviceChanged(plan: Plan, id: string, change: Partial<Device>): Plan {
  const before = deviceNamed(plan, id)!;
  const after = withoutEmpty({ ...before, ...change });
  // A receiver has no pattern.
  const [plainBefore, plainAfter] = [before, after].map((device) => ({ ...device, antenna: undefined }));
  return {
    ...plan,
    devices: plan.devices!.map((each) => (each === before ? after : each)),
    transmitters: plan.transmitters.map((each) => following(each, before, after)),
    receiver: following(plan.receiver, plainBefore, plainAfter),
    receivers: plan.receivers.map((each) => (each.device === id ? { ...each, device: after.id } : each)),
    ...(plan.routes && {
      routes: plan.routes.map((each) => (each.device === id ? { ...each, device: after.id } : each)),
    }),
  };
}

/** Adds one at the end. A name that is taken gets a number. */
export function withNewDevice(plan: Plan, device: Device): Plan {
  const { devices = [] } = plan;
  return { ...plan, devices: [...devices, { ...device, id: nameGiver('', devices)(device.id) }] };
}

/** Its radios keep its values, as their own. A route has none, so its device cannot go. */
export function withoutDevice(plan: Plan, id: string): Plan {
  const route = namedRoutes(plan).find(({ device }) => device === id);
  if (route)
    refuse('The route "{name}" uses this device. Give it another first.', { name: excerpt(route.name) });
  const freed = <Each extends { device?: string }>(radio: Each): Each =>
    radio.device === id ? withoutEmpty({ ...radio, device: undefined }) : radio;
  const standingAlone = (own: Receiver): Receiver => ({
    cable: plan.receiver.cable && { type: 'none', extraM: 0 },
    carried: plan.receiver.carried && 'clear',
    ...wholeReceiver(plan, own),
    noiseDb: own.noiseDb,
  });
  const devices = plan.devices?.filter((each) => each.id !== id);
  return {
    ...plan,
    devices: devices?.length ? devices : undefined,
    transmitters: plan.transmitters.map(freed),
    receiver: freed(plan.receiver),
    receivers: plan.receivers.map((each) => (each.device === id ? freed(standingAlone(each)) : each)),
  };
}

/** What makes a transmitter one of another kind. It keeps a height and an antenna of its own. */
export function changeOfKind(plan: Plan, own: Transmitter, device: Device): Partial<Transmitter> {
  const before = deviceNamed(plan, own.device);
  return {
    ...{ only: undefined, cable: undefined, carried: undefined },
    ...valuesOf(device),
    heightM: own.heightM === before?.heightM ? device.heightM : own.heightM,
    antenna: sameContent(own.antenna, before?.antenna) ? device.antenna : own.antenna,
  };
}

/** The plan's receiver as one of another kind. The thresholds keep their margins. */
export function withReceiverKind(plan: Plan, device: Device): Plan {
  const { noiseDb, sensitivityDbm: wasDbm } = plan.receiver;
  const { sensitivityDbm = wasDbm } = device;
  return {
    ...plan,
    receiver: withoutEmpty({ ...receiverOfKind(device), sensitivityDbm, noiseDb }),
    thresholdsDbm: plan.thresholdsDbm.map((levelDbm) => levelDbm + sensitivityDbm - wasDbm),
  };
}

/** A device with the values of a radio. */
export function deviceLike(id: string, radio: Radio): Device {
  const { heightM, gainDbi, cableLossDb, cable, carried, only } = radio;
  return withoutEmpty({
    id,
    powerDbm: only === 'listens' ? undefined : radio.powerDbm,
    sensitivityDbm: only === 'sends' ? undefined : radio.sensitivityDbm,
    ...{ heightM, gainDbi, cableLossDb, cable, carried },
  });
}

/** The catalogue's devices for the plan's band, of kinds that it lacks. A modem's are set as the plan's receiver is. */
export function listCatalogue(plan: Plan): Device[] {
  const offMHz = ({ radio }: Pick<Plan, 'radio'>) => Math.abs(radio.frequencyMHz - plan.radio.frequencyMHz);
  const presets = Object.values(RADIO_PRESETS).filter(
    (preset) => offMHz(preset) <= BAND * plan.radio.frequencyMHz,
  );
  const leastMHz = Math.min(...presets.map(offMHz));
  const { sensitivityDbm } = plan.receiver;
  const devices = presets
    .filter((preset) => offMHz(preset) === leastMHz)
    .flatMap(({ devices = [], modes }) =>
      devices.map((device) => (modes ? { ...device, sensitivityDbm } : device)),
    );
  return [...new Map(devices.map((device) => [device.id, device])).values()].filter(
    ({ id }) => !deviceNamed(plan, id),
  );
}

/** The devices of some saved radios. Those saved without any stand for their two ends, and `word` ends the receiver's name. */
export const savedDevices = (
  { name, devices, transmitter, receiver }: Radios & { name: string },
  word: string,
): Device[] => [
  ...(transmitter.device
    ? []
    : [deviceLike(name, { sensitivityDbm: receiver.sensitivityDbm, ...transmitter })]),
  ...(receiver.device ? [] : [deviceLike(`${name} ${word}`, receiver)]),
  ...(devices ?? []),
];
