import type { Lattice } from '../geo/lattice';
import { usesCover } from '../plan/forest';
import { findSpans, windowAround } from '../propagation/sector/sector';
import type { TransmitterSetup } from '../propagation/transmitter-setup';
import type { Field } from './field-cache';
import type { SectorResult } from './kernel';
import { meets } from './result';
import { blankValues, copyCell } from './values';

/** The map of several transmitters, built up one field at a time so that none need be held for it. */
export class NetworkMap {
  readonly cells: Field & { server: Uint8Array; heard: Uint8Array };
  /** 1 within the radius of any transmitter. */
  private readonly mapped: Uint8Array;

  constructor(
    lattice: Lattice,
    setups: TransmitterSetup[],
    radiusM: number,
    private readonly sensitivityDbm: number,
  ) {
    const size = lattice.columns * lattice.rows;
    this.cells = {
      lattice,
      ...blankValues(size, usesCover(setups[0])),
      server: new Uint8Array(size),
      heard: new Uint8Array(size),
    };
    this.mapped = new Uint8Array(size);
    for (const setup of setups) {
      const window = windowAround(lattice, setup, radiusM);
      for (const index of [0, 1]) {
        const spans = findSpans(window, setup, { index, count: 2, radiusM });
        this.eachRun(window, spans, (_from, to, length) => this.mapped.fill(1, to, to + length));
      }
    }
  }

  /** Takes the cells where `field` is the stronger. A tie stays with the earlier transmitter. */
  add(field: Field, server: number): void {
    const { columns, rows } = field.lattice;
    const spans = Int32Array.from(Array.from({ length: rows }, (_, row) => [row, 0, columns]).flat());
    for (const part of [{ ...field, spans }, ...(field.overlaps?.values() ?? [])])
      this.addPart(field.lattice, part, server);
  }

  private addPart(window: Lattice, part: SectorResult, index: number): void {
    const { mapped, sensitivityDbm } = this;
    const { receivedDbm, extrapolated, server, heard } = this.cells;
    this.eachRun(window, part.spans, (from, to, length) => {
      for (const end = to + length; to < end; from++, to++) {
        if (!mapped[to]) continue;
        const level = part.receivedDbm[from];
        if (Number.isNaN(level)) {
          // A cell with no value from any transmitter keeps the reason.
          if (Number.isNaN(receivedDbm[to])) extrapolated[to] |= part.extrapolated[from];
          continue;
        }
        if (meets(level, sensitivityDbm)) heard[to]++;
        if (level <= receivedDbm[to]) continue;
        copyCell(part, from, this.cells, to);
        server[to] = index;
      }
    });
  }

  /** Visits what lies on the map of each span: its offset among the spans' cells, and among the map's. */
  private eachRun(
    window: Lattice,
    spans: Int32Array,
    visit: (from: number, to: number, length: number) => void,
  ): void {
    const { firstColumn, firstRow, columns, rows } = this.cells.lattice;
    for (let at = 0, from = 0; at < spans.length; from += spans[at + 2], at += 3) {
      const row = spans[at] + window.firstRow - firstRow;
      const column = spans[at + 1] + window.firstColumn - firstColumn;
      const [start, end] = [Math.max(0, column), Math.min(columns, column + spans[at + 2])];
      if (row >= 0 && row < rows && end > start)
        visit(from + start - column, row * columns + start, end - start);
    }
  }
}
