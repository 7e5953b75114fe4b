import type { RadioGear } from '../radio/budget';
import { cableDbPerM, carriedLossDb } from '../radio/fittings';
import type { Plan, ReceiverSettings, Transmitter } from './plan';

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
