import type { Lattice } from '../geo/lattice';
import type { Transceiver } from '../land/ends';
import type { FieldPart } from '../land/field/fields';
import { toListeners } from '../land/listeners';
import { levelWriter, mapBudget, waysOf, type MapBudget } from '../radio/budget';
import { fixErrorM, type Listener } from '../radio/locating';
import type { MapInputs } from './budgets';
import { meets } from './result';
import { eachRun } from './runs';

/** Gathers which antennas hear a tag in each cell, and turns that into the error of its fix. */
export class TagFixes {
  /** For each cell, a number that stands for the set of antennas that hear it. */
  private readonly sets: Uint32Array;
  /** Each set is an earlier one and one more antenna. The first is empty. */
  private readonly makings: [set: number, source: number][] = [[0, -1]];
  private readonly grown: Map<number, number>[];
  private readonly budgets: MapBudget[];
  private readonly levelsDbm: Float32Array;

  constructor(
    private readonly inputs: MapInputs,
    private readonly lattice: Lattice,
    private readonly sources: Transceiver[],
  ) {
    const { receiver } = inputs;
    this.sets = new Uint32Array(lattice.columns * lattice.rows);
    this.levelsDbm = new Float32Array(lattice.columns);
    this.grown = sources.map(() => new Map());
    // A plan whose receiver has no power stands for a tag that its transmitters would hear as well.
    this.budgets = sources.map((each) =>
      mapBudget(waysOf(receiver) === 'out' ? 'out' : 'back', each, receiver),
    );
  }

  add(part: FieldPart): void {
    const { sets, makings, levelsDbm, lattice } = this;
    const { source } = part;
    const [budget, grown] = [this.budgets[source], this.grown[source]];
    const [write, leastDbm] = [levelWriter(part, budget), budget.neededDbm + this.inputs.fadeMarginDb];
    eachRun(part, lattice, lattice, (from, to, length) => {
      write(from, length, levelsDbm, 0);
      for (let i = 0; i < length; i++) {
        const set = sets[to + i];
        if (!meets(levelsDbm[i], leastDbm) || makings[set][1] === source) continue;
        if (!grown.has(set)) grown.set(set, makings.push([set, source]) - 1);
        sets[to + i] = grown.get(set)!;
      }
    });
  }

  finish(): Float32Array {
    const { cellM, columns, firstColumn, firstRow } = this.lattice;
    const { land, spreadDb } = this.inputs;
    const known: Listener[][] = [];
    const membersOf = (set: number): Transceiver[] =>
      set ? [...membersOf(this.makings[set][0]), this.sources[this.makings[set][1]]] : [];
    return Float32Array.from(this.sets, (set, cell) =>
      fixErrorM(
        (known[set] ??= toListeners(land, membersOf(set))),
        (firstColumn + (cell % columns) + 0.5) * cellM,
        (firstRow + Math.floor(cell / columns) + 0.5) * cellM,
        spreadDb,
      ),
    );
  }
}
