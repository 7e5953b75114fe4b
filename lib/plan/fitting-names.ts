import { cableLengthM, CABLES, type Cable, type Carried } from '../radio/fittings';
import { metres, msg, type Message } from '../text/message';

const CARRIED_NAMES: Record<Carried, Message> = {
  clear: msg('Clear of the body'),
  hand: msg('In the hand'),
  belt: msg('On the belt'),
  vehicle: msg('Inside a vehicle'),
  ground: msg('On the ground'),
};

export const carriedName = (carried: Carried): Message => CARRIED_NAMES[carried];

export const cableName = (type: Cable['type']): Message =>
  type === 'none' ? msg('None') : { text: CABLES[type].name };

/** Such as "23 m of LMR-400". */
export const cableNote = (cable: Cable, heightM: number): Message =>
  msg('{length} of {type}', { length: metres(cableLengthM(cable, heightM)), type: cableName(cable.type) });
