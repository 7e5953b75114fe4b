import type { RadioGear } from '../radio/budget';
import { cableDbPerM, carriedLossDb } from '../radio/fittings';
import { wholeReceiver } from './devices';
import type { Plan, Receiver, ReceiverSettings, Transmitter } from './plan';

/** A receiver as the budget takes it. */
export function receiverGear(settings: ReceiverSettings, frequencyMHz: number): RadioGear {
  const { heightM, gainDbi, cableLossDb, cable, carried, noiseDb, only, powerDbm = -Infinity } = settings;
  return {
    heightM,
    gainDbi,
    cableLossDb,
    sensitivityDbm: only === 'sends' ? Infinity : settings.sensitivityDbm,
    powerDbm: only === 'listens' ? -Infinity : powerDbm,
    ...(cable && cable.type !== 'none' && { cable: { ...cable, dbPerM: cableDbPerM(cable, frequencyMHz) } }),
    ...(carried && carried !== 'clear' && { carriedDb: carriedLossDb(carried, frequencyMHz) }),
    ...(noiseDb && { noiseDb }),
  };
}

/** A transmitter as the budget takes it. */
export function transmitterGear(
  { radio, receiver }: Pick<Plan, 'radio' | 'receiver'>,
  own: Omit<Transmitter, 'id' | 'position'>,
): RadioGear {
  const { sensitivityDbm = receiver.sensitivityDbm, backhaulMHz = radio.frequencyMHz, antenna } = own;
  return { ...receiverGear({ ...own, sensitivityDbm }, backhaulMHz), ...(antenna && { antenna }) };
}

/** Gives a named receiver's gear. Thousands of receivers are of a few kinds, and each kind is worked out once. */
export function receiverGearFinder(plan: Plan): (receiver: Receiver) => RadioGear {
  const kinds = new Map<string, RadioGear>();
  return (receiver) => {
    let key = '';
    for (const name in receiver)
      if (name !== 'id' && name !== 'position')
        key += `${name}${JSON.stringify(receiver[name as keyof Receiver])}`;
    if (!kinds.has(key)) kinds.set(key, receiverGear(wholeReceiver(plan, receiver), plan.radio.frequencyMHz));
    return kinds.get(key)!;
  };
}
