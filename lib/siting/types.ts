import type { Omission } from '../analysis/omissions';
import type { Position } from '../geo/frame';
import type { Lattice } from '../geo/lattice';
import type { AreaCover } from '../network/area';
import type { Structure } from '../network/network';
import type { RouteCover } from '../network/routes';
import { DEFAULT_SITING, type Siting, type Transmitter } from '../plan/plan';

export const GOALS = ['cover', 'join', 'survive'] as const;
export const TARGET_KINDS = ['receivers', 'routes', 'areas'] as const;
export type TargetKind = (typeof TARGET_KINDS)[number];

export interface SiteRequest extends Omit<Siting, 'mastHeightM' | 'lowest'> {
  goal:
    /** Reach the plan's receivers, routes and areas, or `only` some of those. */
    | { kind: 'cover'; only?: readonly TargetKind[] }
    /** Make one network of its stations, or one that no single failure splits. */
    | { kind: 'join' | 'survive' }
    /** Put one relay before a receiver, or between two nodes. */
    | { kind: 'relay'; receiver: string }
    | { kind: 'bridge'; from: string; to: string };
  /** The fewest sites that will do, up to this many. */
  maxSites: number;
  /** How many sites must reach each target. */
  heardBy: number;
  /** For `cover`: counts what the plan's transmitters already reach, and adds to them. Otherwise the sites replace them. */
  keepTransmitters: boolean;
  /** Without one, the height of the first transmitter on show. */
  mastHeightM?: number;
  /** Finds the lowest masts that work, up to `mastHeightM`. */
  lowest?: boolean;
  /** Lowest heights are multiples of this. */
  stepM?: number;
  /** What the sites are called, before their numbers. */
  name?: string;
  /** What ends the name of a backhaul's antenna. */
  backhaulName?: string;
}

/** What some new sites achieve, by the plan that has them. */
export interface Outcome {
  /** The highest antenna of each. `transmitters` has them all. */
  sites: Transmitter[];
  /** Whether they do the whole job. */
  enough: boolean;
  /** Places to reach or, to join or to survive, the plan's stations. */
  targets: number;
  /** Places whose margin is at least the fade margin, or stations that are in the network and, to survive, stay there. */
  covered: number;
  /** How many stations each place must hear. */
  heardBy: number;
  /** Of the places covered, those that are still heard at the low end of their range. */
  sure?: number;
  /** Whether all the places lie on routes, which are better told by their length. */
  onlyRoutes?: boolean;
  /** Over the sensitivity, in the weaker direction. To join or to survive, it is that of the new links. */
  worstMarginDb: number;
  /** A station that is left out has no `shortDb`. */
  outOfReach: { id: string; position: Position; shortDb: number; onRoute?: true }[];
  /** The links that tie the sites to the network, by the names of the stations. */
  links: { from: string; to: string; marginDb: number }[];
  routes: RouteCover[];
  area?: AreaCover;
  /** Only if the sites had to be linked. */
  structure?: Structure;
  /** Set if all of this holds under the conditions of every scenario. */
  inAllScenarios?: true;
  /** Then, the stations that some scenario's outage cuts off. */
  stranded?: string[];
  /** What the plan says nothing of, on some path from a site to a target or to another station. */
  leftOut: Omission[];
  /** The plan's transmitters if it is accepted. */
  transmitters: Transmitter[];
}

export interface SiteSearch extends Outcome {
  /** What the transmitters that stay achieve by themselves, if any do. */
  before?: Outcome;
  /** The best that was found for each number of sites that adds something. The result is the first that is enough, or the last. */
  steps: Outcome[];
  /** For each place tried for the first site, its worst margin less the fade margin; NaN elsewhere. */
  quality: { lattice: Lattice; spareDb: Float32Array };
}

/** A search, unless the user says otherwise. */
export const SITE_DEFAULTS: Omit<SiteRequest, 'goal'> = {
  maxSites: 1,
  heardBy: 1,
  gpsErrorM: DEFAULT_SITING.gpsErrorM,
  keepTransmitters: false,
};

/** To join or to survive, up to so many sites are tried unless the user says otherwise. */
export const MENDING_SITES = 4;
