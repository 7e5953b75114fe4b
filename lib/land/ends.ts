import type { Position } from '../geo/frame';
import type { RadioGear } from '../radio/budget';

/** Where an antenna stands. It is all that the land knows of a radio. */
export interface End {
  position: Position;
  heightM: number;
  /** Only to name it in a refusal. */
  id?: string;
}

/** A receiver, or an antenna of a station. */
export interface Radio extends End, RadioGear {
  id: string;
}

/** An antenna of a station. */
export interface Transceiver extends Radio {
  /** The station's name. */
  station: string;
  backhaulMHz?: number;
  /** The transmitter that this antenna takes its station's feed from, and that one's station. */
  fedBy?: { id: string; station: string };
  /** Whether its station is a relay, through this antenna or another. */
  relayed?: boolean;
  /** False if it carries no traffic for other stations. */
  relays?: boolean;
}

export const endKey = ({ position, heightM }: End): string => `${position[0]} ${position[1]} ${heightM}`;
