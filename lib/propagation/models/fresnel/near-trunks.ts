import type { Trunks } from '../../../radio/fresnel';
import { TreeStrips } from '../../crossings/tree-strips';
import type { TreeBlock } from '../../forest';
import type { PathSetup } from '../../path-setup';
import type { Ray } from '../../ray';
import type { FresnelSum } from './sum';

/** Sums the trunks near a ray from anywhere, for a search. */
export class NearTrunks {
  /** Terms under e^−6 of their peak are left out: five parts in ten thousand of the sum. */
  static readonly FAINTEST = 6;
  private readonly strips: TreeStrips;
  private readonly widestM: number;

  constructor(
    blocks: TreeBlock[],
    private readonly trunks: Trunks,
  ) {
    this.strips = new TreeStrips(blocks);
    this.widestM = Math.max(0, ...[...this.strips.radiiM].map((radiusM) => this.trunks.widthM(radiusM)));
  }

  /** It may stop short once it reaches `enoughDb`. */
  sumDb(sum: FresnelSum, { eastM, northM }: PathSetup, ray: Ray, enoughDb = Infinity): number {
    const reachM = this.trunks.reachM(this.widestM, ray.distanceM, NearTrunks.FAINTEST);
    let sumDb = 0;
    this.strips.along(eastM, northM, ray, reachM, (values, from, to) => {
      sumDb += sum.over(values, from, to, ray, reachM);
      return sumDb >= enoughDb;
    });
    return sumDb;
  }
}
