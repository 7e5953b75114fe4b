import type { Plan } from '../plan/plan';
import { buildScene, type Scene } from '../propagation/scene';
import { narrowed } from './corridor';
import { linkStatus, predictHop, type Hop } from './hop';
import type { createNetwork } from './links';
import type { Remedy } from './types';

const HEIGHTS_M = Array.from({ length: 200 }, (_, i) => (i + 1) / 2);

/**
 * Changes that each make a hop pass end to end. Every height is tried, since ground reflections and antenna
 * patterns can make a higher mast worse. A poor feed can only be fixed here by the relay's own height.
 */
export function remediesFor(
  plan: Plan,
  around: Scene,
  hop: Hop,
  { feedOf, feederOf }: ReturnType<typeof createNetwork>,
): Remedy[] {
  const { from, to } = hop;
  const scene = narrowed(plan, around, hop);
  const passes = (changed: Hop, within = scene) =>
    linkStatus(plan, predictHop(plan, within, changed, false)) === 'passing';
  const isFed = (station: Hop['from']) => (feedOf(station)?.status ?? 'passing') === 'passing';
  const feeder = feederOf(from);
  if (from.fedBy !== undefined && (!feeder || feeder.hidden || !isFed(feeder))) return [];
  const feedScene = feeder && narrowed(plan, buildScene(plan), { from: feeder, to: from });

  const remedies: Remedy[] = [];
  if (isFed(from)) {
    const tenths = Math.floor(10 * (plan.fadeMarginDb - predictHop(plan, scene, hop).marginDb));
    const db = [0, 1, 2]
      .map((more) => (tenths + more) / 10)
      .find((more) => passes({ from: { ...from, powerDbm: from.powerDbm + more }, to }));
    if (db) remedies.push({ kind: 'gain', db });
  }
  const mastM = HEIGHTS_M.find((heightM) => {
    const raised = { ...from, heightM };
    return passes({ from: raised, to }) && (!feeder || passes({ from: feeder, to: raised }, feedScene));
  });
  if (mastM) remedies.push({ kind: 'transmitterHeight', heightM: mastM });
  const listenerM = isFed(from) && HEIGHTS_M.find((heightM) => passes({ from, to: { ...to, heightM } }));
  if (listenerM) remedies.push({ kind: 'receiverHeight', heightM: listenerM });
  return remedies;
}
