import { STRIDE } from '../../../forest/tree-set';
import type { Trunks } from '../../../radio/fresnel';
import { EPSILON_M, type Ray } from '../../ray';
import type { TransmitterSetup } from '../../transmitter-setup';

/** The Fresnel model's sum on single rays. It leaves out terms under e^−`faintest` of their peak. */
export class FresnelSum {
  constructor(
    private readonly setup: TransmitterSetup,
    private readonly trunks: Trunks,
    private readonly faintest: number,
  ) {}

  /** The terms of the trees between two offsets of `values`, none of which counts beyond `reachM` to the side. */
  over(
    values: Float64Array,
    from: number,
    to: number,
    ray: Ray,
    reachM: number,
    onTree?: (tree: number, db: number) => void,
  ): number {
    const { trunks, faintest } = this;
    const { eastM, northM } = this.setup;
    const { east, north, distanceM, startAltitudeM, slope } = ray;
    let sumDb = 0;
    for (let at = from; at < to; at += STRIDE) {
      const x = values[at] - eastM;
      const y = values[at + 1] - northM;
      const asideM = y * east - x * north;
      if (Math.abs(asideM) > reachM) continue;
      const alongM = x * east + y * north;
      if (alongM <= EPSILON_M || alongM >= distanceM - EPSILON_M) continue;
      if (!(startAltitudeM + slope * alongM <= values[at + 3])) continue;
      const db = trunks.lossDb(trunks.widthM(values[at + 2]), alongM, asideM, distanceM, faintest);
      sumDb += db;
      if (db) onTree?.(at / STRIDE, db);
    }
    return sumDb;
  }
}
