import {
  activeCalibration,
  shownTransmitters,
  sitingOf,
  type Calibration,
  type Plan,
  type ReceiverSettings,
  type Siting,
  type Transmitter,
} from '../plan/plan';
import type { End, Listener, Transceiver } from './ends';
import type { Land } from './land';
import { Lands } from './lands';

/** A plan as the engine takes it: its land, and its radios with every default filled in. */
export interface ResolvedPlan extends Pick<
  Plan,
  'fadeMarginDb' | 'spreadDb' | 'grid' | 'areas' | 'mastAreas'
> {
  land: Land;
  /** Those on show. */
  transmitters: Transceiver[];
  hidden: Transceiver[];
  receivers: Listener[];
  /** What listens at any other place, such as a cell of the map. */
  receiver: ReceiverSettings;
  siting: Siting;
  /** Only if it is the model's. Whether it is `outdated` is as last recorded, until `withCalibrationChecked` has looked. */
  calibration?: Calibration;
  /** As it is stored, for wording and writing. No prediction reads it. */
  plan: Plan;
}

/** A receiver of the plan's kind at some place. */
export const listenerAt = (
  receiver: ReceiverSettings,
  { id = '', position, heightM = receiver.heightM }: Partial<End> & Pick<End, 'position'>,
): Listener => ({ id, position, ...receiver, heightM });

/** Each resolved plan owns what it remembers. Versions that are resolved with the same `lands` share what they have in common. */
export function resolvePlan(plan: Plan, lands = new Lands()): ResolvedPlan {
  const { receiver, fadeMarginDb, spreadDb, grid, areas, mastAreas } = plan;
  const toNode = ({
    hidden: _,
    sensitivityDbm = receiver.sensitivityDbm,
    ...node
  }: Transmitter): Transceiver => ({ ...node, sensitivityDbm });
  return {
    land: lands.of(plan),
    transmitters: shownTransmitters(plan).map(toNode),
    hidden: plan.transmitters.filter(({ hidden }) => hidden).map(toNode),
    receivers: plan.receivers.map((each) => listenerAt(receiver, each)),
    receiver,
    fadeMarginDb,
    spreadDb,
    grid,
    areas,
    mastAreas,
    siting: sitingOf(plan),
    calibration: activeCalibration(plan),
    plan,
  };
}

/** With what a check of its calibration found. */
export const withOutdated = (resolved: ResolvedPlan, outdated: Calibration['outdated']): ResolvedPlan => ({
  ...resolved,
  calibration: resolved.calibration && { ...resolved.calibration, outdated },
});
