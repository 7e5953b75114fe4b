import { shedsLeaves } from '../forest/kinds';
import { metres, msg, type Message } from '../text/message';
import { DEFAULT_COVER, type Plan } from './plan';
import { STAND_PRESETS } from './presets/stands';

/** What a plan's cover is, in a phrase. */
export function coverNote({ cover = DEFAULT_COVER, canopyMap }: Plan): Message {
  const { name } = STAND_PRESETS[cover.kind];
  const dry = shedsLeaves(cover.kind) && !cover.leaves ? msg('{kind} without leaves', { kind: name }) : name;
  const { wetFactor: factor = 1 } = cover;
  const kind = factor > 1 ? msg('{kind}, wet, at {factor} times the loss', { kind: dry, factor }) : dry;
  if (cover.heightM)
    return canopyMap
      ? msg('{kind}, as tall as the canopy map, and {height} tall outside it', {
          kind,
          height: metres(cover.heightM),
        })
      : msg('{kind}, {height} tall', { kind, height: metres(cover.heightM) });
  return canopyMap
    ? msg('{kind}, as tall as the canopy map', { kind })
    : msg('Only the stands and trees of the plan');
}
