import { roundPosition } from '@/lib/geo/clip';
import { circleAround, type Position } from '@/lib/geo/frame';
import { boxAround } from '@/lib/geo/polygon';
import { planBox } from '@/lib/plan/bounds';
import { isWithinReach, startedAt, staysBehind } from '@/lib/plan/edits/place';
import { positionProblem } from '@/lib/plan/limits';
import { InputError, msg } from '@/lib/text/message';
import { findPlaces, readSearch, type FoundPlace } from '@/lib/world/places';
import { AnswerCache } from '@/lib/world/service';
import { openAsNew } from '../persistence/opening';
import { isUntouched } from '../persistence/saving';
import { blankPlan, currentPlan, edit } from '../plan/store';
import { editTransmitter, placeTransmitter } from '../plan/transmitter-edits';
import { addressOf } from '../workspace/addresses';
import { gpsProblem } from '../workspace/gps-watch';
import { language, t } from '../workspace/i18n';
import { notify } from '../workspace/notices';
import { chooseTool, keepingTab, useWorkspace } from '../workspace/store';

const cache = new AnswerCache();
const LOOK_AROUND_M = 1000;
const GPS_PATIENCE_MS = 20_000;

/** @throws InputError if the text or the server's answer cannot be read. */
export async function searchPlaces(typed: string, signal: AbortSignal): Promise<FoundPlace[]> {
  const read = await readSearch(typed);
  return typeof read === 'string'
    ? findPlaces(addressOf('places'), read, language().tag, { signal, cache })
    : [read];
}

export async function findMe(): Promise<FoundPlace> {
  const { coords } = await new Promise<GeolocationPosition>((found, lost) =>
    navigator.geolocation.getCurrentPosition(found, (error) => lost(new InputError(gpsProblem(error))), {
      enableHighAccuracy: true,
      timeout: GPS_PATIENCE_MS,
    }),
  );
  const position = roundPosition([coords.longitude, coords.latitude]);
  const problem = positionProblem(position);
  if (problem) throw new InputError(problem);
  return { position };
}

/** Starts a plan at a place. Near the user's own plan, it only moves the map there. */
export async function goToPlace({ position, name }: FoundPlace): Promise<void> {
  const plan = currentPlan();
  const own = isUntouched(plan) ? undefined : plan;
  async function start(): Promise<void> {
    const fresh = startedAt(blankPlan(name ?? t('Untitled plan')), position, own);
    await openAsNew(fresh);
    if (currentPlan().transmitters === fresh.transmitters) chooseTool('firstRadio');
  }
  if (!own || (own.transmitters.length && !isWithinReach(own, position))) return start();
  if (own.transmitters.length) {
    useWorkspace.setState({ focus: boxAround(circleAround(position, LOOK_AROUND_M, 8)) });
    return notify({
      message: msg('This place is within reach of the open plan.'),
      action: { label: msg('Start a new plan here'), run: start },
    });
  }
  edit(startedAt(own, position, own));
  chooseTool('firstRadio');
  useWorkspace.setState({ focus: planBox(currentPlan()) });
}

/**
 * Puts a transmitter at a typed position. One that would leave the plan's trees and hills behind starts a new plan.
 * `id` is the one that it was typed for, since another may be selected by now.
 */
export async function placeTyped(position: Position, id?: string): Promise<void> {
  const plan = currentPlan();
  if (plan.transmitters.length === 1 && !isWithinReach(plan, position) && staysBehind(plan, position)) {
    await openAsNew(startedAt(blankPlan(t('Untitled plan')), position, plan));
    if (currentPlan() === plan) return;
    return notify({
      message: msg('That is far from the trees and places of the last plan, so a new one starts here.'),
    });
  }
  if (id === undefined) keepingTab(() => placeTransmitter(position));
  else editTransmitter(id, { position });
  useWorkspace.setState({ focus: planBox(currentPlan()), tool: 'select', sketch: [] });
}
