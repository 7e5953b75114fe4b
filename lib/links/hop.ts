import type { Position } from '../geo/frame';
import { shownTransmitters, type Plan, type Receiver, type Station, type Transmitter } from '../plan/plan';
import { tracer } from '../propagation/point';
import type { Prediction } from '../propagation/prediction';
import { Ray } from '../propagation/ray';
import type { Scene } from '../propagation/scene';
import { createSetup } from '../propagation/transmitter-setup';
import type { LinkStatus } from './types';

/** One transmitter, and the receiver or relay that listens to it. */
export interface Hop {
  from: Transmitter;
  to: Station & Pick<Transmitter, 'position' | 'antenna' | 'sensitivityDbm'>;
}

export const listener = ({ receiver }: Plan, { position, heightM }: Receiver): Hop['to'] => ({
  position,
  heightM: heightM ?? receiver.heightM,
  gainDbi: receiver.gainDbi,
  cableLossDb: receiver.cableLossDb,
});

/** The listening antenna's gain towards the transmitter, relative to its peak. */
export function listeningPatternDb(plan: Plan, { frame }: Scene, { from, to }: Hop): number {
  if (!to.antenna) return 0;
  const back = createSetup(
    { ...plan, receiver: { ...plan.receiver, heightM: from.heightM } },
    { ...from, ...to },
    frame,
  );
  const ray = new Ray(back, 0);
  const [eastM, northM] = frame.toLocal(...from.position);
  ray.aim(eastM - back.eastM, northM - back.northM);
  return ray.patternDb;
}

export function hopTracer(plan: Plan, scene: Scene, hop: Hop, countTrees = true) {
  const { heightM, gainDbi, cableLossDb, sensitivityDbm = plan.receiver.sensitivityDbm } = hop.to;
  const receiver = {
    sensitivityDbm,
    heightM,
    cableLossDb,
    gainDbi: gainDbi + listeningPatternDb(plan, scene, hop),
  };
  return tracer({ ...plan, receiver }, scene, hop.from, countTrees);
}

export const predictHop = (plan: Plan, scene: Scene, hop: Hop, countTrees = true): Prediction =>
  hopTracer(plan, scene, hop, countTrees).predictAt(hop.to.position);

/** The margin of the weakest hop that leads to a transmitter: Infinity unless it is a relay, and −Infinity behind one that is off. */
export function weakestFeedDb(
  plan: Plan,
  relay: Transmitter,
  marginDb: (feeder: Transmitter, relay: Transmitter) => number,
): number {
  if (relay.fedBy === undefined) return Infinity;
  const feeder = shownTransmitters(plan).find(({ id }) => id === relay.fedBy);
  return feeder ? Math.min(marginDb(feeder, relay), weakestFeedDb(plan, feeder, marginDb)) : -Infinity;
}

/** What is heard of a transmitter that is off. */
export const silence = (transmitter: string, position: Position, distanceM: number): Prediction => ({
  position,
  transmitter,
  distanceM,
  treesCrossed: 0,
  forestM: 0,
  pathLossDb: Infinity,
  receivedDbm: -Infinity,
  receivedLowDbm: -Infinity,
  receivedHighDbm: -Infinity,
  marginDb: -Infinity,
  extrapolated: false,
});

export function linkStatus({ fadeMarginDb }: Plan, { marginDb }: Prediction): LinkStatus {
  if (Number.isNaN(marginDb)) return 'unknown';
  return marginDb >= fadeMarginDb ? 'passing' : marginDb >= 0 ? 'marginal' : 'failing';
}
