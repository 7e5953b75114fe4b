import { roundPosition } from '../geo/clip';
import type { Position } from '../geo/frame';
import { shownTransmitters, type Plan } from '../plan/plan';

export interface Site {
  id: string;
  kind: 'transmitter' | 'receiver';
  position: Position;
  /** Settings in a few words, with nothing that the user typed. */
  summary: string;
}

/** The shown transmitters, then the named receivers. */
export const listSites = (plan: Plan): Site[] => [
  ...shownTransmitters(plan).map(({ id, position, heightM, powerDbm }): Site => ({
    id,
    kind: 'transmitter',
    position: roundPosition(position),
    summary: `Transmitter, ${plan.radio.frequencyMHz} MHz, ${powerDbm} dBm, antenna at ${heightM} m`,
  })),
  ...plan.receivers.map(({ id, position, heightM = plan.receiver.heightM }): Site => ({
    id,
    kind: 'receiver',
    position: roundPosition(position),
    summary: `Receiver, antenna at ${heightM} m`,
  })),
];
