import type { SectorResult, Values } from './kernel';
import type { Lattice } from '../geo/lattice';

/** One transmitter's map, over its own window of the lattice. */
export interface Field extends Values {
  lattice: Lattice;
}

export function pasteSector(
  field: Field,
  { spans, receivedDbm, treesCrossed, extrapolated }: SectorResult,
): void {
  for (let at = 0, from = 0; at < spans.length; at += 3) {
    let to = spans[at] * field.lattice.columns + spans[at + 1];
    for (const end = from + spans[at + 2]; from < end; from++, to++) {
      field.receivedDbm[to] = receivedDbm[from];
      field.treesCrossed[to] = treesCrossed[from];
      field.extrapolated[to] = extrapolated[from];
    }
  }
}

/** Copies the cells where `field` is the stronger. A tie stays with the earlier transmitter. */
export function keepStronger(map: Field, field: Field): void {
  const { firstColumn, firstRow, columns, rows } = field.lattice;
  for (let row = 0, from = 0; row < rows; row++) {
    let to =
      (firstRow + row - map.lattice.firstRow) * map.lattice.columns + firstColumn - map.lattice.firstColumn;
    for (let column = 0; column < columns; column++, from++, to++) {
      const level = field.receivedDbm[from];
      // A cell with no value from any transmitter keeps the reason.
      if (Number.isNaN(level) && Number.isNaN(map.receivedDbm[to]))
        map.extrapolated[to] |= field.extrapolated[from];
      if (Number.isNaN(level) || level <= map.receivedDbm[to]) continue;
      map.receivedDbm[to] = level;
      map.treesCrossed[to] = field.treesCrossed[from];
      map.extrapolated[to] = field.extrapolated[from];
    }
  }
}

/** At 7 bytes a cell, 210 MB: room for the largest grid and its coarser previews. */
const MOST_CELLS = 30e6;

/** The fields of the latest plan, at each cell size that was asked for. A key stands for all but the cell size. */
export class FieldCache {
  private entries: { key: string; field: Field }[] = [];

  constructor(private readonly mostCells = MOST_CELLS) {}

  keepOnly(keys: string[]): void {
    this.entries = this.entries.filter(({ key }) => keys.includes(key));
  }

  find(key: string, cellM: number): Field | undefined {
    return this.entries.find((entry) => entry.key === key && entry.field.lattice.cellM === cellM)?.field;
  }

  /** When room runs out the finest fields stay, since they cost most to compute again. */
  add(key: string, field: Field): void {
    let cells = 0;
    this.entries = [...this.entries, { key, field }]
      .sort((a, b) => a.field.lattice.cellM - b.field.lattice.cellM)
      .filter(({ field: { receivedDbm } }) => {
        const fits = cells + receivedDbm.length <= this.mostCells;
        if (fits) cells += receivedDbm.length;
        return fits;
      });
  }
}
