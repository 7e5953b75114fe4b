import { msg, type Message } from '../text/message';
import type { Ground } from './plan';

export const GROUND_NAMES: Record<Ground, { name: Message }> = {
  none: { name: msg('None, as in the thesis') },
  flat: { name: msg('Flat ground') },
  terrain: { name: msg('Terrain') },
};
