import { endKey } from '../land/ends';
import type { Land } from '../land/land';
import { Tracer } from '../land/tracer';
import type { LossParts } from '../propagation/path';
import { computeBudget } from '../radio/budget';
import { msg } from '../text/message';
import type { Hop } from './hop';
import type { LinkExplanation } from './types';

/** A hop's budget line by line, without those that cannot apply to it. The ground's is NaN if the path lacks elevation. */
export function budgetLines(land: Land, { from, to }: Hop, parts: LossParts): LinkExplanation['budget'] {
  const { sendingPatternDb, listeningPatternDb } = computeBudget(land.loss(from, to), from, to);
  return [
    { label: msg('Transmitter power'), db: from.powerDbm },
    { label: msg('Transmitter cable'), db: 0 - from.cableLossDb },
    { label: msg('Transmitter antenna gain'), db: from.gainDbi },
    ...(from.antenna ? [{ label: msg('Transmitter antenna pattern'), db: sendingPatternDb }] : []),
    { label: msg('Free space'), db: 0 - parts.freeSpaceDb },
    { label: msg('Ground'), db: 0 - parts.groundDb },
    { label: msg('Trees'), db: 0 - parts.treesDb },
    ...(parts.calibrationDb === undefined
      ? []
      : [{ label: msg('Calibration'), db: 0 - parts.calibrationDb }]),
    { label: msg('Receiver antenna gain'), db: to.gainDbi },
    ...(to.antenna ? [{ label: msg('Receiver antenna pattern'), db: listeningPatternDb }] : []),
    { label: msg('Receiver cable'), db: 0 - to.cableLossDb },
  ];
}

/** A hop's loss by cause, and the way that its signal takes. */
export const lossParts = (land: Land, { from, to }: Hop): LossParts =>
  land.remember(`parts ${endKey(from)} ${endKey(to)}`, () => {
    const tracer = new Tracer(land.setup(from, to.heightM), land.scene.forest);
    return tracer.model.parts(tracer.aim(land.locate(to.position), true), () => {});
  });
