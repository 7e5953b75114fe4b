import type { Lattice } from '../geo/lattice';
import type { FieldPart } from '../land/field/fields';
import { NO_ELEVATION } from '../propagation/prediction';
import { levelWriter, type MapBudget } from '../radio/budget';
import { meets, serversOf, type Coverage } from './result';
import { eachRun } from './runs';

/** What is kept for each cell. */
export type Cells = Omit<Coverage, 'lattice' | 'direction' | 'trees' | 'computeMs'>;

/** A pattern gives no level to a cell that lacks elevation of its own, though the sweep may have given it a loss. */
function markUnknown({ receivedDbm, extrapolated }: Cells, start: number, end: number): void {
  for (let at = start; at < end; at++) if (Number.isNaN(receivedDbm[at])) extrapolated[at] = NO_ELEVATION;
}

/** A transmitter on show. The antennas of one mast have the same number as their `station`, which is above 0. */
export interface Server extends MapBudget {
  station: number;
}

const BYTE = 256;

/** Turns fields of losses into the levels of the strongest transmitter, one part at a time. A station's antennas must come in a row. */
export class BestServerMap {
  private readonly cells: Cells;
  /** With several transmitters: 1 within the radius of any. */
  private readonly mapped?: Uint8Array;
  /** With several antennas on a mast: the station that was last counted as heard. */
  private readonly counted?: Uint16Array;
  /** What each server needs. */
  private readonly needsDbm: Float64Array;
  /** Of one run of cells. */
  private readonly levelsDbm: Float32Array;

  /** Without `corner`, the parts' spans count in these columns and rows themselves. */
  constructor(
    private readonly size: Pick<Lattice, 'columns' | 'rows'>,
    private readonly corner: Pick<Lattice, 'firstColumn' | 'firstRow'> | undefined,
    private readonly servers: Server[],
    withForest: boolean,
  ) {
    const count = size.columns * size.rows;
    this.levelsDbm = new Float32Array(size.columns);
    const several = servers.length > 1;
    this.needsDbm = Float64Array.from(servers, ({ neededDbm }) => neededDbm);
    if (new Set(servers.map(({ station }) => station)).size < servers.length)
      this.counted = new Uint16Array(count);
    this.cells = {
      receivedDbm: new Float32Array(count).fill(NaN),
      treesCrossed: new Uint16Array(count),
      extrapolated: new Uint8Array(count),
      ...(withForest && { forestDb: new Uint8Array(count), hillsDb: new Uint8Array(count) }),
      ...(several && servers.length <= BYTE && { server: new Uint8Array(count) }),
      ...(servers.length > BYTE && { wideServer: new Uint16Array(count) }),
      ...(several && { heard: new Uint8Array(count) }),
    };
    this.mapped = several ? new Uint8Array(count) : undefined;
  }

  /** `source` is the index of the part's server. */
  add(part: FieldPart, source: number): void {
    const sender = this.servers[source];
    const write = levelWriter(part, sender);
    const { mapped, levelsDbm, cells } = this;
    eachRun(part, this.size, this.corner, (from, to, length) => {
      if (part.own) mapped?.fill(1, to, to + length);
      if (mapped) {
        write(from, length, levelsDbm, 0);
        this.takeStronger(part, source, from, to, length);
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
    const { receivedDbm, treesCrossed, extrapolated, forestDb, hillsDb, heard } = cells;
    for (let at = 0; mapped && (at = mapped.indexOf(0, at)) >= 0;) {
      const next = mapped.indexOf(1, at);
      const end = next < 0 ? mapped.length : next;
      receivedDbm.fill(NaN, at, end);
      for (const values of [treesCrossed, extrapolated, forestDb, hillsDb, serversOf(cells), heard])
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

  /** Takes the run in `levelsDbm` where it has more margin. A tie stays with the earlier transmitter. */
  private takeStronger(part: FieldPart, source: number, from: number, to: number, length: number): void {
    const { levelsDbm, needsDbm, counted } = this;
    const { receivedDbm, treesCrossed, extrapolated, forestDb, hillsDb } = this.cells;
    const [server, heard] = [serversOf(this.cells)!, this.cells.heard!];
    const { treesCrossed: ownTrees, extrapolated: ownReasons, forestDb: ownForestDb } = part;
    const { neededDbm, station } = this.servers[source];
    for (let i = 0; i < length; i++, from++, to++) {
      const level = levelsDbm[i];
      if (Number.isNaN(level)) {
        if (Number.isNaN(receivedDbm[to])) extrapolated[to] = NO_ELEVATION;
        continue;
      }
      if (meets(level, neededDbm) && heard[to] < BYTE - 1 && counted?.[to] !== station) {
        heard[to]++;
        if (counted) counted[to] = station;
      }
      if (level <= receivedDbm[to] + (neededDbm - needsDbm[server[to]])) continue;
      receivedDbm[to] = level;
      if (ownTrees) treesCrossed[to] = ownTrees[from];
      extrapolated[to] = ownReasons[from];
      if (forestDb && ownForestDb) forestDb[to] = ownForestDb[from];
      if (hillsDb && part.hillsDb) hillsDb[to] = part.hillsDb[from];
      server[to] = source;
    }
  }
}
