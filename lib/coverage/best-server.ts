import type { Lattice } from '../geo/lattice';
import type { FieldPart } from '../land/field/fields';
import type { ReceiverSettings } from '../plan/plan';
import { NO_ELEVATION } from '../propagation/prediction';
import { levelWriter, type SendingGear } from '../radio/budget';
import { meets, type Coverage } from './result';

/** What is kept for each cell. */
export type Cells = Omit<Coverage, 'lattice' | 'trees' | 'computeMs'>;

/** A pattern gives no level to a cell that lacks elevation of its own, though the sweep may have given it a loss. */
function markUnknown({ receivedDbm, extrapolated }: Cells, start: number, end: number): void {
  for (let at = start; at < end; at++) if (Number.isNaN(receivedDbm[at])) extrapolated[at] = NO_ELEVATION;
}

/** Turns fields of losses into the levels of the strongest transmitter, one part at a time. */
export class BestServerMap {
  private readonly cells: Cells;
  /** With several transmitters: 1 within the radius of any. */
  private readonly mapped?: Uint8Array;
  /** Of one run of cells. */
  private readonly levelsDbm: Float32Array;

  /** Without `corner`, the parts' spans count in these columns and rows themselves. */
  constructor(
    private readonly size: Pick<Lattice, 'columns' | 'rows'>,
    private readonly corner: Pick<Lattice, 'firstColumn' | 'firstRow'> | undefined,
    private readonly senders: SendingGear[],
    private readonly receiver: ReceiverSettings,
    withForest: boolean,
  ) {
    const count = size.columns * size.rows;
    this.levelsDbm = new Float32Array(size.columns);
    const several = senders.length > 1;
    this.cells = {
      receivedDbm: new Float32Array(count).fill(NaN),
      treesCrossed: new Uint16Array(count),
      extrapolated: new Uint8Array(count),
      ...(withForest && { forestDb: new Uint8Array(count), hillsDb: new Uint8Array(count) }),
      ...(several && { server: new Uint8Array(count), heard: new Uint8Array(count) }),
    };
    this.mapped = several ? new Uint8Array(count) : undefined;
  }

  add(part: FieldPart): void {
    const sender = this.senders[part.source];
    const write = levelWriter(part, sender, this.receiver);
    const { mapped, levelsDbm, cells } = this;
    this.eachRun(part, (from, to, length) => {
      if (part.own) mapped?.fill(1, to, to + length);
      if (mapped) {
        write(from, length, levelsDbm, 0);
        this.takeStronger(part, from, to, length);
      } else {
        write(from, length, cells.receivedDbm, to);
        this.copyCounts(part, from, to, length);
        if (sender.antenna) markUnknown(cells, to, to + length);
      }
    });
  }

  /** Clears what the fields reached beyond every transmitter's radius. */
  finish(): Cells {
    const { cells, mapped } = this;
    const { receivedDbm, treesCrossed, extrapolated, forestDb, hillsDb, server, heard } = cells;
    for (let at = 0; mapped && (at = mapped.indexOf(0, at)) >= 0;) {
      const next = mapped.indexOf(1, at);
      const end = next < 0 ? mapped.length : next;
      receivedDbm.fill(NaN, at, end);
      for (const values of [treesCrossed, extrapolated, forestDb, hillsDb, server, heard])
        values?.fill(0, at, end);
      at = end;
    }
    return cells;
  }

  private copyCounts(part: FieldPart, from: number, to: number, length: number): void {
    const { treesCrossed, extrapolated, forestDb, hillsDb } = this.cells;
    const end = from + length;
    extrapolated.set(part.extrapolated.subarray(from, end), to);
    if (part.treesCrossed) treesCrossed.set(part.treesCrossed.subarray(from, end), to);
    if (part.forestDb) forestDb?.set(part.forestDb.subarray(from, end), to);
    if (part.hillsDb) hillsDb?.set(part.hillsDb.subarray(from, end), to);
  }

  /** Takes the run in `levelsDbm`. A tie stays with the earlier transmitter. */
  private takeStronger(part: FieldPart, from: number, to: number, length: number): void {
    const { levelsDbm } = this;
    const { receivedDbm, treesCrossed, extrapolated, forestDb, hillsDb, server, heard } = this.cells;
    const { source, treesCrossed: ownTrees, extrapolated: ownReasons, forestDb: ownForestDb } = part;
    const { sensitivityDbm } = this.receiver;
    for (let i = 0; i < length; i++, from++, to++) {
      const level = levelsDbm[i];
      if (Number.isNaN(level)) {
        if (Number.isNaN(receivedDbm[to])) extrapolated[to] = NO_ELEVATION;
        continue;
      }
      if (heard && meets(level, sensitivityDbm)) heard[to]++;
      if (level <= receivedDbm[to]) continue;
      receivedDbm[to] = level;
      if (ownTrees) treesCrossed[to] = ownTrees[from];
      extrapolated[to] = ownReasons[from];
      if (forestDb && ownForestDb) forestDb[to] = ownForestDb[from];
      if (hillsDb && part.hillsDb) hillsDb[to] = part.hillsDb[from];
      if (server) server[to] = source;
    }
  }

  /** Visits what lies on the map of each span: its offset among the spans' cells, and among the map's. */
  private eachRun(
    { spans, window }: FieldPart,
    visit: (from: number, to: number, length: number) => void,
  ): void {
    const { columns, rows } = this.size;
    const { firstColumn, firstRow } = this.corner ?? window;
    for (let at = 0, from = 0; at < spans.length; from += spans[at + 2], at += 3) {
      const row = spans[at] + window.firstRow - firstRow;
      const column = spans[at + 1] + window.firstColumn - firstColumn;
      const start = Math.max(0, column);
      const end = Math.min(columns, column + spans[at + 2]);
      if (row >= 0 && row < rows && end > start)
        visit(from + start - column, row * columns + start, end - start);
    }
  }
}
