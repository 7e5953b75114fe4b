import { roundPosition } from '../geo/clip';
import type { Position } from '../geo/frame';
import { wholeReceiver } from '../plan/devices';
import { shownTransmitters, type Plan } from '../plan/plan';

export interface Site {
  id: string;
  kind: 'transmitter' | 'receiver';
  position: Position;
  /** Settings in a few words. Those of `listSites` hold nothing that the user typed. */
  summary: string;
}

/** The shown transmitters, then the named receivers. */
export const listSites = (plan: Plan): Site[] => [
  ...shownTransmitters(plan).map(({ id, position, heightM, powerDbm, only, backhaulMHz, inTree }): Site => ({
    id,
    kind: 'transmitter',
    position: roundPosition(position),
    summary: `Transmitter, ${backhaulMHz ?? plan.radio.frequencyMHz} MHz, ${only === 'listens' ? 'only listens' : `${powerDbm} dBm`}, antenna at ${heightM} m${inTree ? ' in a tree' : ''}`,
  })),
  ...plan.receivers
    .map((each) => wholeReceiver(plan, each))
    .map(({ id, position, heightM, powerDbm, only }): Site => ({
      id,
      kind: 'receiver',
      position: roundPosition(position),
      summary: `Receiver, ${powerDbm === undefined || only === 'listens' ? '' : `${powerDbm} dBm, `}antenna at ${heightM} m`,
    })),
];
