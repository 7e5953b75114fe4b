import type { Lattice } from '../geo/lattice';
import type { SectorResult } from './kernel';
import { copyRun, type Values } from './values';

/** One transmitter's map, over its own window of the lattice. */
export interface Field extends Values {
  lattice: Lattice;
  /** Its signal in the discs of the others, under the names that `findOverlapSectors` gives. */
  overlaps?: Map<string, SectorResult>;
}

export function pasteSector(field: Field, result: SectorResult): void {
  const { spans } = result;
  for (let at = 0, from = 0; at < spans.length; from += spans[at + 2], at += 3)
    copyRun(result, from, field, spans[at] * field.lattice.columns + spans[at + 1], spans[at + 2]);
}

const cellsIn = ({ receivedDbm, overlaps }: Field): number =>
  [...(overlaps?.values() ?? [])].reduce((sum, patch) => sum + patch.receivedDbm.length, receivedDbm.length);

/** At up to 8 bytes a cell, 240 MB: room for the largest grid and its coarser previews. */
const MAX_CELLS = 30e6;

/** The fields of the latest plan, at each cell size that was asked for. A key stands for all but the cell size. */
export class FieldCache {
  private entries: { key: string; field: Field; size: number }[] = [];

  constructor(private readonly maxCells = MAX_CELLS) {}

  keepOnly(keys: string[]): void {
    this.entries = this.entries.filter(({ key }) => keys.includes(key));
  }

  find(key: string, cellM: number): Field | undefined {
    return this.entries.find((entry) => entry.key === key && entry.field.lattice.cellM === cellM)?.field;
  }

  /** Replaces any field of that key and cell size. When room runs out the finest stay, since they cost most to compute again. */
  add(key: string, field: Field): void {
    const replaced = this.find(key, field.lattice.cellM);
    let cells = 0;
    this.entries = [
      ...this.entries.filter((entry) => entry.field !== replaced),
      { key, field, size: cellsIn(field) },
    ]
      .sort((a, b) => a.field.lattice.cellM - b.field.lattice.cellM)
      .filter(({ size }) => {
        const fits = cells + size <= this.maxCells;
        if (fits) cells += size;
        return fits;
      });
  }
}
