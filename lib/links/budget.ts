import type { Plan } from '../plan/plan';
import type { LossParts } from '../propagation/path';
import { buildScene } from '../propagation/scene';
import { msg } from '../text/message';
import { hopTracer, listeningPatternDb, type Hop } from './hop';
import type { LinkExplanation } from './types';

/** Lines that cannot apply to the hop are left out. */
export function budgetLines(
  plan: Plan,
  hop: Hop,
  patternDb: number,
  parts: LossParts,
): LinkExplanation['budget'] {
  const { from, to } = hop;
  return [
    { label: msg('Transmitter power'), db: from.powerDbm },
    { label: msg('Transmitter cable'), db: 0 - from.cableLossDb },
    { label: msg('Transmitter antenna gain'), db: from.gainDbi },
    ...(from.antenna ? [{ label: msg('Transmitter antenna pattern'), db: patternDb }] : []),
    { label: msg('Free space'), db: 0 - parts.freeSpaceDb },
    { label: msg('Ground'), db: 0 - parts.groundDb },
    { label: msg('Trees'), db: 0 - parts.treesDb },
    ...(parts.calibrationDb === undefined
      ? []
      : [{ label: msg('Calibration'), db: 0 - parts.calibrationDb }]),
    { label: msg('Receiver antenna gain'), db: to.gainDbi },
    ...(to.antenna
      ? [{ label: msg('Receiver antenna pattern'), db: listeningPatternDb(plan, buildScene(plan), hop) }]
      : []),
    { label: msg('Receiver cable'), db: 0 - to.cableLossDb },
  ];
}

/** A hop's budget, and the way its signal takes. The ground's line is NaN if the path lacks elevation. */
export function computeBudget(plan: Plan, hop: Hop): Pick<LinkExplanation, 'budget' | 'way'> {
  const scene = buildScene(plan);
  const { model, trace } = hopTracer(plan, scene, hop);
  const ray = trace(scene.frame.toLocal(...hop.to.position));
  const parts = model.parts(ray, () => {});
  return { budget: budgetLines(plan, hop, ray.patternDb, parts), way: parts.way };
}
