import { withReceiverChanged } from '../plan/edits/receivers';
import { withTransmitterChanged } from '../plan/edits/transmitters';
import type { Plan } from '../plan/plan';
import type { LinkResult, Raised } from './types';

/** The plan with one end of a link, or both, at another height. */
export function withRaised(
  plan: Plan,
  { transmitter, to }: LinkResult,
  raised: Raised,
  heightM: number,
): Plan {
  if (raised !== 'receiver') plan = withTransmitterChanged(plan, transmitter, { heightM });
  if (raised === 'transmitter') return plan;
  return (to.kind === 'receiver' ? withReceiverChanged : withTransmitterChanged)(plan, to.id, { heightM });
}
