import { endKey, type Radio } from '../land/ends';
import type { Hop } from '../land/hops';
import type { Land } from '../land/land';
import { Tracer } from '../land/tracer';
import type { LossParts } from '../propagation/path';
import { cableRunDb, computeBudget, reversed, type Attenuation } from '../radio/budget';
import { msg, type Message } from '../text/message';
import type { BudgetLine } from './types';

/** A line has no value where it cannot apply. */
type Line = [label: Message, db: number | undefined];

function linesOf(path: Attenuation, from: Radio, to: Radio, parts: LossParts): Line[] {
  const { sendingPatternDb, listeningPatternDb } = computeBudget(path, from, to);
  const loss = (db?: number) => (db === undefined ? db : 0 - db);
  return [
    [msg('Transmitter power'), from.powerDbm],
    [msg('Transmitter cable'), loss(from.cableLossDb)],
    [msg('Transmitter cable run'), from.cable && loss(cableRunDb(from))],
    [msg('Transmitter antenna gain'), from.gainDbi],
    [msg('Transmitter antenna pattern'), from.antenna && sendingPatternDb],
    [msg('Transmitter as carried'), loss(from.carriedDb)],
    [msg('Transmitter as measured'), loss(from.offsetDb)],
    [msg('Free space'), loss(parts.freeSpaceDb)],
    [msg('Ground'), loss(parts.groundDb)],
    [msg('Trees'), loss(parts.treesDb)],
    [msg('Calibration'), loss(parts.calibrationDb)],
    [msg('Receiver as measured'), loss(to.offsetDb)],
    [msg('Receiver as carried'), loss(to.carriedDb)],
    [msg('Receiver antenna gain'), to.gainDbi],
    [msg('Receiver antenna pattern'), to.antenna && listeningPatternDb],
    [msg('Receiver cable run'), to.cable && loss(cableRunDb(to))],
    [msg('Receiver cable'), loss(to.cableLossDb)],
  ];
}

/** Sets the directions of a hop side by side, without the lines that apply to neither. */
function sideBySide({ ways }: Hop, out: () => Line[], back: () => Line[]): BudgetLine[] {
  const [first, second] = [ways === 'back' ? back() : out(), ways === 'both' ? back() : undefined];
  return first.flatMap(([label, db], i) =>
    (db ?? second?.[i][1]) === undefined
      ? []
      : { label, db: db ?? 0, ...(second && { backDb: second[i][1] ?? 0 }) },
  );
}

/** A hop's budget line by line, on its own land. The ground's is NaN if the path lacks elevation. */
export function budgetLines(land: Land, hop: Hop, parts: LossParts): BudgetLine[] {
  const { from, to } = hop;
  const path = land.loss(from, to);
  const backParts = () => (path.backLossDb === undefined ? parts : lossParts(land, { from: to, to: from }));
  return sideBySide(
    hop,
    () => linesOf(path, from, to, parts),
    () => linesOf(reversed(path), to, from, backParts()),
  );
}

const needsOf = ({ sensitivityDbm, noiseDb }: Radio): Line[] => [
  [msg('Sensitivity'), sensitivityDbm],
  [msg('Noise at the receiver'), noiseDb],
];

export const needLines = (hop: Hop): BudgetLine[] =>
  sideBySide(
    hop,
    () => needsOf(hop.to),
    () => needsOf(hop.from),
  );

/** A hop's loss by cause, and the way that its signal takes. */
export const lossParts = (land: Land, { from, to }: Record<'from' | 'to', Radio>): LossParts =>
  land.remember(`parts ${endKey(from)} ${endKey(to)}`, () => {
    const tracer = new Tracer(land.setup(from, to.heightM), land.scene.forest);
    return tracer.model.parts(tracer.aim(land.locate(to.position), true), () => {});
  });
