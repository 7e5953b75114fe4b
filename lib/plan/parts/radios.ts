// The radios of a plan.
import type { Position } from '../../geo/frame';
import type { Antenna } from '../../radio/antenna-types';
import type { Cable, Carried } from '../../radio/fittings';
import type { Polarization } from '../../radio/wave';

/** What all the radios of a plan share. */
export interface Channel {
  frequencyMHz: number;
  polarization: Polarization;
}

/** What every radio has between itself and the air. */
export interface Installation {
  heightM: number;
  gainDbi: number;
  /** A fixed loss, such as that of connectors and filters. That of a `cable` is added to it. */
  cableLossDb: number;
  cable?: Cable;
  /** Without it, the antenna is clear of the body and the ground. */
  carried?: Carried;
}

/** A kind of radio. One with no power only listens, and one with no sensitivity only sends. */
export interface Device extends Installation {
  id: string;
  powerDbm?: number;
  sensitivityDbm?: number;
  /** It counts at stations. A receiver's antenna is taken to point at its station. */
  antenna?: Antenna;
}

export const ONE_WAY = ['sends', 'listens'] as const;

/** One radio where it is used. */
export interface RadioInUse extends Installation {
  /** The id of one of the plan's devices, which gave it the values that its file left out. */
  device?: string;
  /** Noise at this end, which worsens its sensitivity by as much. */
  noiseDb?: number;
  /** It works one way by nature, so its sensitivity or its power does not count. */
  only?: (typeof ONE_WAY)[number];
}

/** One antenna of a station, with its radio. */
export interface Transmitter extends RadioInUse {
  id: string;
  position: Position;
  powerDbm: number;
  /** Without one, the gain is the same in every direction. */
  antenna?: Antenna;
  /** A hidden transmitter does not count. */
  hidden?: boolean;
  /** Makes its station a relay, which repeats the station of the transmitter with this id. */
  fedBy?: string;
  /** When it listens. Without one, the plan's receiver's. */
  sensitivityDbm?: number;
  /** Transmitters with the same value are antennas of one mast. */
  station?: string;
  /** Makes it a backhaul on this frequency, which links stations and serves no receiver. */
  backhaulMHz?: number;
  /** False if it carries no traffic for other stations. */
  relays?: boolean;
  /** It is fixed to a tree, and needs no mast. No prediction depends on that. */
  inTree?: boolean;
}

export interface ReceiverSettings extends RadioInUse {
  sensitivityDbm: number;
  /** With one, it talks back. */
  powerDbm?: number;
}

/** A named receiver. What it leaves out comes from its device or, without one, from the plan's `receiver`. */
export interface Receiver extends Partial<ReceiverSettings> {
  id: string;
  position: Position;
}
