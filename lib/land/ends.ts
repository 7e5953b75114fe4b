import type { Position } from '../geo/frame';
import type { ListeningGear, SendingGear } from '../radio/budget';

/** Where an antenna stands. It is all that the land knows of a radio. */
export interface End {
  position: Position;
  heightM: number;
  /** Only to name it in a refusal. */
  id?: string;
}

export interface Sender extends End, SendingGear {
  id: string;
}

export interface Listener extends End, ListeningGear {
  id: string;
}

/** A transmitter, which also listens to the others. */
export interface Transceiver extends Sender, Listener {
  /** Makes it a relay, which repeats the transmitter with this id. */
  fedBy?: string;
}

export const endKey = ({ position, heightM }: End): string => `${position[0]} ${position[1]} ${heightM}`;
