import type { SectorField } from './sector-field';

/** A sector's losses, and how far each cell's antenna rises above the transmitter's once a pattern has asked for that. */
export interface HeldSector extends SectorField {
  riseM?: Float32Array;
}

/** The losses from one antenna to the cells of a map, by the name of each sector. */
export type Field = Map<string, HeldSector>;

interface Entry {
  /** The antenna. */
  source: string;
  /** All else that the field depends on, but the size of its cells. */
  detail: string;
  cellM: number;
  field: Field;
  cells: number;
}

/** At up to 13 bytes a cell, and up to 12 more for a pattern over terrain and a way back that differs: room for the largest grid and its drafts. */
const MAX_CELLS = 26e6;

const countCells = (entries: Entry[]): number => entries.reduce((sum, { cells }) => sum + cells, 0);

/** The fields of one layout of transmitters, at each size of cell that was asked for. */
class LayoutFields {
  /** So that each of 500 antennas does not search the fields of all the others. */
  private readonly bySource = new Map<string, Entry[]>();

  constructor(
    readonly key: string,
    public entries: Entry[],
    private readonly maxCells: number,
  ) {
    for (const entry of entries) this.index(entry);
  }

  find(source: string, detail: string, cellM: number): Field | undefined {
    return this.bySource.get(source)?.find((each) => each.cellM === cellM && each.detail === detail)?.field;
  }

  /** Replaces any such field. When room runs out the finest stay, since they cost most to compute again. */
  add(source: string, detail: string, cellM: number, field: Field): void {
    const replaced = this.find(source, detail, cellM);
    const cells = [...field.values()].reduce((sum, { lossDb }) => sum + lossDb.length, 0);
    const added = { source, detail, cellM, field, cells };
    this.index(added);
    let total = 0;
    this.entries = [added, ...this.entries]
      .sort((a, b) => a.cellM - b.cellM)
      .filter((each) => {
        const kept = (each === added || each.field !== replaced) && total + each.cells <= this.maxCells;
        if (kept) total += each.cells;
        else
          this.bySource.set(
            each.source,
            this.bySource.get(each.source)!.filter((other) => other !== each),
          );
        return kept;
      });
  }

  private index(entry: Entry): void {
    this.bySource.set(entry.source, [entry, ...(this.bySource.get(entry.source) ?? [])]);
  }
}

/** A land's fields, for the latest two layouts of transmitters and the latest of each scenario. A drag therefore leaves nothing behind it. */
export class FieldStore {
  /** The latest first. */
  private layouts: LayoutFields[] = [];
  /** By the scenario's name. The one asked for last comes last. */
  private readonly ofScenarios = new Map<string | undefined, LayoutFields>();

  constructor(private readonly maxCells = MAX_CELLS) {}

  get cells(): number {
    return countCells([...new Set(this.all().flatMap(({ entries }) => entries))]);
  }

  clear(): void {
    this.layouts = [];
    this.ofScenarios.clear();
  }

  /** A new layout starts with the fields of the antennas that have not moved. */
  forLayout(sources: string[], scenario?: string): LayoutFields {
    const key = sources.join();
    const [latest, before] = [this.layouts.at(0), this.layouts.at(1)];
    const layout =
      this.all().find((each) => each.key === key) ??
      new LayoutFields(key, this.inherit(sources), this.maxCells);
    const other = layout === latest ? before : latest;
    // The other is kept only if two such layouts fit.
    this.layouts = other && 2 * countCells(other.entries) <= this.maxCells ? [layout, other] : [layout];
    this.ofScenarios.delete(scenario);
    for (const name of this.ofScenarios.keys()) if (this.cells > this.maxCells) this.ofScenarios.delete(name);
    this.ofScenarios.set(scenario, layout);
    return layout;
  }

  private all(): LayoutFields[] {
    return [...new Set([...this.layouts, ...this.ofScenarios.values()])];
  }

  /** Each antenna's fields in the latest layout that has any. */
  private inherit(sources: string[]): Entry[] {
    const wanted = new Set(sources);
    return this.all().flatMap(({ entries }) => {
      const found = entries.filter(({ source }) => wanted.has(source));
      for (const { source } of found) wanted.delete(source);
      return found;
    });
  }
}
