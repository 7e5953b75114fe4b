import type { Derived } from '../../cache/derived';
import { Kriging, KRIGING_REACH, squareKey, type Estimate } from '../../geo/kriging';
import type { MeasuredField } from '../../plan/learned';

const NODES_PER_RANGE = 6;
/** About 50 MB. */
const MAX_NODES = 500_000;

export type Residuals = Derived<MeasuredField, ResidualMap>;

/** What a fit missed around one antenna. It is kriged on a grid as that is needed, so points and maps read the same values. */
export class ResidualMap {
  private readonly kriging: Kriging;
  private readonly nodes = new Map<number, Estimate>();
  /** The squares, as wide as the kriging's reach, that lie beside one with a reading. */
  private readonly reached = new Set<number>();

  constructor(private readonly field: MeasuredField) {
    const { eastM, northM, lossDb, weights, rangeM } = field;
    this.kriging = new Kriging({ eastM, northM, values: lossDb, weights }, rangeM);
    const held = new Set(eastM.map((east, i) => this.squareAt(east, northM[i])));
    for (const key of held)
      for (const x of [-1, 0, 1]) for (const y of [-1, 0, 1]) this.reached.add(key + squareKey(x, y));
  }

  /** Takes metres from the antenna. Nothing if no reading is near. */
  at(eastM: number, northM: number): Estimate | undefined {
    if (!this.reached.has(this.squareAt(eastM, northM))) return undefined;
    const perM = NODES_PER_RANGE / this.field.rangeM;
    const [column, row] = [Math.floor(eastM * perM), Math.floor(northM * perM)];
    const [x, y] = [eastM * perM - column, northM * perM - row];
    let [lossDb, share] = [0, 0];
    for (let corner = 0; corner < 4; corner++) {
      const weight = (corner & 1 ? x : 1 - x) * (corner & 2 ? y : 1 - y);
      const node = this.node(column + (corner & 1), row + (corner >> 1));
      lossDb += weight * node[0];
      share += weight * node[1];
    }
    return share ? [lossDb, share] : undefined;
  }

  private squareAt(eastM: number, northM: number): number {
    const sideM = (KRIGING_REACH + 1) * this.field.rangeM;
    return squareKey(Math.floor(eastM / sideM), Math.floor(northM / sideM));
  }

  private node(column: number, row: number): Estimate {
    const { nodes, field } = this;
    let node = nodes.get(squareKey(column, row));
    if (!node) {
      const stepM = field.rangeM / NODES_PER_RANGE;
      if (nodes.size >= MAX_NODES) nodes.clear();
      nodes.set(squareKey(column, row), (node = this.kriging.at(column * stepM, row * stepM, field.nugget)));
    }
    return node;
  }
}
