import type { Device, Plan, RadioInUse, Receiver, ReceiverSettings } from './plan';

/** The sensitivity of a receiver that states none. */
export const DEFAULT_SENSITIVITY_DBM = -100;

export type DeviceValues = Omit<Device, 'id'> & Pick<RadioInUse, 'device' | 'only'>;

/** What a device gives to a radio of its kind. */
export const valuesOf = ({ id, ...values }: Device): DeviceValues => ({
  ...values,
  device: id,
  ...(values.powerDbm === undefined && { only: 'listens' }),
  ...(values.sensitivityDbm === undefined && { only: 'sends' }),
});

export const withoutEmpty = <Values extends object>(values: Values): Values =>
  Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Values;

type Ability = Pick<Receiver, 'only' | 'powerDbm' | 'sensitivityDbm'>;

/** A radio's own values over those of its kind. A power or a sensitivity of its own gives it the way that its kind lacks. */
export function overlaid<Kind extends Ability, Own extends Ability>(kind: Kind, own: Own): Kind & Own {
  const gained = (kind.only === 'listens' ? own.powerDbm : own.sensitivityDbm) !== undefined;
  return withoutEmpty({ ...kind, ...withoutEmpty(own), only: own.only ?? (gained ? undefined : kind.only) });
}

export const deviceNamed = ({ devices }: Pick<Plan, 'devices'>, id?: string): Device | undefined =>
  devices?.find((each) => each.id === id);

/** A receiver of one kind, with nothing of its own. */
export function receiverOfKind(device: Device): ReceiverSettings {
  const { antenna: _, sensitivityDbm = DEFAULT_SENSITIVITY_DBM, ...values } = valuesOf(device);
  return { ...values, sensitivityDbm };
}

/** What a named receiver has where it says nothing. Noise belongs to the place, so the plan's counts for every device. */
export function usualReceiver(plan: Pick<Plan, 'devices' | 'receiver'>, deviceId?: string): ReceiverSettings {
  const { receiver } = plan;
  const device = deviceNamed(plan, deviceId);
  return device ? withoutEmpty({ ...receiverOfKind(device), noiseDb: receiver.noiseDb }) : receiver;
}

/** A named receiver with every value filled in. */
export const wholeReceiver = (
  plan: Pick<Plan, 'devices' | 'receiver'>,
  own: Receiver,
): Receiver & ReceiverSettings => overlaid(usualReceiver(plan, own.device), own);
