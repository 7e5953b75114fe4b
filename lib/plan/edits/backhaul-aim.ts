import { bearingDeg as findBearingDeg } from '../../geo/frame';
import { round } from '../../text/numbers';
import type { Plan, Transmitter } from '../plan';

export function facing(own: Transmitter, { position }: Transmitter): Transmitter {
  const bearingDeg = round(findBearingDeg(own.position, position), 1);
  return own.antenna ? { ...own, antenna: { ...own.antenna, bearingDeg } } : own;
}

/** Turns the two antennas of a backhaul to face each other, if either is `moved`. One that feeds several stays as it is. */
export function withBackhaulsAimed(plan: Plan, moved: (antenna: Transmitter) => boolean): Plan {
  const backhauls = plan.transmitters.filter(({ backhaulMHz }) => backhaulMHz);
  if (!backhauls.length) return plan;
  function aimed(own: Transmitter): Transmitter {
    const partners = backhauls.filter(({ id, fedBy }) => id === own.fedBy || fedBy === own.id);
    return own.backhaulMHz && partners.length === 1 && (moved(own) || moved(partners[0]))
      ? facing(own, partners[0])
      : own;
  }
  return { ...plan, transmitters: plan.transmitters.map(aimed) };
}
