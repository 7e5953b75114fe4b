import { STRIDE } from '../../../forest/tree-set';
import { boxReachM } from '../../../geo/box';
import type { Trunks } from '../../../radio/fresnel';
import type { TreeBlock } from '../../forest';
import type { PathSetup } from '../../path-setup';
import { EPSILON_M, type Ray } from '../../ray';
import type { OnTreeCost } from '../model';
import { widestM } from './march';

/** A point leaves out terms under e^−20 of their peak: two parts in a billion. */
const FAINTEST = 20;

/** How far to the side of a ray one of a block's trees can still cost anything. */
export function trunkReachM(block: TreeBlock, { radio, workspace }: PathSetup, distanceM: number): number {
  const trunks = workspace.trunks(radio);
  return trunks.reachM(widestM(block, trunks, workspace), distanceM, FAINTEST);
}

/** The Fresnel model's sum on single rays. It leaves out terms under e^−`faintest` of their peak. */
export class FresnelSum {
  constructor(
    private readonly setup: PathSetup,
    private readonly trunks: Trunks,
    private readonly faintest = FAINTEST,
    /** A trunk counts wholly for a ray this far below its top, and less and less above that. */
    private readonly taperM = 0,
    /** How much a trunk counts, by its distance from the nearer antenna. Without it, wholly. */
    private readonly weightAt?: (fromAntennaM: number) => number,
  ) {}

  /** Reports each tree that costs anything. The sum may stop short once past `enoughDb`. */
  overBlocks(blocks: TreeBlock[], ray: Ray, onTree?: OnTreeCost, enoughDb = Infinity): number {
    let sumDb = 0;
    const { eastM, northM } = this.setup;
    const { east, north, distanceM } = ray;
    blocks.forEach((trees, block) => {
      const { box, values } = trees;
      if (sumDb > enoughDb) return;
      const reachM = (x: number, y: number) => boxReachM(box, eastM, northM, x, y);
      if (reachM(east, north) < 0 || reachM(-east, -north) < -distanceM) return;
      const corridorM = trunkReachM(trees, this.setup, distanceM);
      if (Math.min(reachM(-north, east), reachM(north, -east)) < -corridorM) return;
      const onTerm = onTree && ((tree: number, db: number) => onTree(block, tree, db));
      sumDb += this.over(values, 0, values.length, ray, corridorM, onTerm);
    });
    return sumDb;
  }

  /** The terms of the trees between two offsets of `values`, none of which counts beyond `reachM` to the side. */
  over(
    values: Float64Array,
    from: number,
    to: number,
    ray: Ray,
    reachM: number,
    onTree?: (tree: number, db: number) => void,
  ): number {
    const { trunks, faintest, taperM, weightAt } = this;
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
      const underM = values[at + 3] - (startAltitudeM + slope * alongM);
      if (!(underM >= 0)) continue;
      const weight = weightAt
        ? weightAt(Math.sqrt(Math.min(alongM, distanceM - alongM) ** 2 + asideM * asideM))
        : 1;
      if (!weight) continue;
      const db =
        weight *
        (underM < taperM ? underM / taperM : 1) *
        trunks.lossDb(trunks.widthM(values[at + 2]), alongM, asideM, distanceM, faintest);
      sumDb += db;
      if (db) onTree?.(at / STRIDE, db);
    }
    return sumDb;
  }
}
