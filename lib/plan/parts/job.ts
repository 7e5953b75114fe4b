// What a plan's stations must reach, how they are linked, and where new ones may stand.
import type { Position } from '../../geo/frame';
import type { Rings } from '../../geo/polygon';

export interface Area {
  name?: string;
  polygon: Rings;
}

/** A device that moves along a line, such as a road, a trail, a river or a flight. */
export interface Route {
  name?: string;
  line: Position[];
  /** Without one, the plan's `receiver`. */
  device?: string;
  /** Above the ground. Without one, the device's. */
  heightM?: number;
  /** False if it need not be covered. */
  target?: boolean;
  /** False if it is no way to reach a mast. */
  access?: boolean;
}

/** A place where the user could put a station. */
export interface CandidateSite {
  name?: string;
  position: Position;
  /** The highest that an antenna can go there. Without one, as at any other site. */
  heightM?: number;
}

/** With `none`, each station has a connection of its own. */
export const LINKED_BY = ['radio', 'backhaul', 'none'] as const;
export type LinkedBy = (typeof LINKED_BY)[number];

/** What is left out follows from the plan's radios. */
export interface NetworkSettings {
  linkedBy?: LinkedBy;
  /** How many stations may pass one message on. */
  hopLimit?: number;
  /** Of a LoRaWAN message. */
  payloadBytes?: number;
}

/** How new masts and relays are chosen, by a search and in the advice on a link. */
export interface Siting {
  /** Their height or, with `lowest`, the most that it may be. */
  mastHeightM: number;
  /** Whether each is as low as works. */
  lowest: boolean;
  /** A site is judged by its worst result this far around. */
  gpsErrorM: number;
  /** No lower mast is advised. Without one, it follows the kind of device. */
  leastHeightM?: number;
  /** The furthest that a site may lie from a route. */
  fromRouteM?: number;
  /** Whether an antenna may go up a tree, where that is higher than a mast. */
  inTrees?: boolean;
  /** Whether advice and sites must hold under the conditions of every scenario. */
  allScenarios?: boolean;
}

/** What a plan without `siting` is taken to have. */
export const DEFAULT_SITING: Siting = { mastHeightM: 40, lowest: true, gpsErrorM: 5 };
