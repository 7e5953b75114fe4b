import { trunksAt, type Trunks } from '../../../radio/fresnel';
import { Path, type LossParts } from '../../path';
import { EXTRAPOLATED } from '../../prediction';
import type { Ray } from '../../ray';
import { boxReachM, type Forest, type TreeBlock } from '../../scene';
import type { Samples, Sector } from '../../sector/sector';
import type { TransmitterSetup } from '../../transmitter-setup';
import type { Loss, Model, OnTreeCost, SectorLosses } from '../model';
import { march, widestM } from './march';
import { FresnelSum } from './sum';

/** The last frequency at which the share was set. */
const HIGHEST_MHZ = 2400;
/** A point leaves out terms under e^−20 of their peak: two parts in a billion. */
const FAINTEST = 20;

/** `EXTRAPOLATED.frequency`, or 0. */
export const beyondFrequencies = (frequencyMHz: number): number =>
  frequencyMHz > HIGHEST_MHZ ? EXTRAPOLATED.frequency : 0;

/** How far to the side of a ray one of a block's trees can still cost anything. */
export function fresnelReachM(block: TreeBlock, trunks: Trunks, distanceM: number): number {
  return trunks.reachM(widestM(block, trunks), distanceM, FAINTEST);
}

/** Adds each sum, as far as its cap, to a loss, and leaves what was added in place of the cap. */
function addCapped(lossDb: Float64Array, sumsDb: Float32Array, capsDb: Float64Array): void {
  for (let i = 0; i < lossDb.length; i++) {
    // The lesser of the two, without a branch for the processor to guess wrong.
    const overDb = sumsDb[i] - capsDb[i];
    const addedDb = sumsDb[i] - (overDb + Math.abs(overDb)) / 2;
    capsDb[i] = addedDb;
    lossDb[i] += addedDb;
  }
}

/** Every trunk near the ray, weighted by its place in the Fresnel zone, up to the ceiling. See docs/fresnel.md. */
export class Fresnel implements Model {
  private readonly path: Path;
  private readonly trunks: Trunks;
  private readonly sum: FresnelSum;
  private readonly blocks: TreeBlock[];
  private readonly offFrequency: number;

  constructor(
    private readonly setup: TransmitterSetup,
    { blocks }: Forest,
  ) {
    const { frequencyMHz, polarization } = setup.radio;
    this.trunks = trunksAt(frequencyMHz, polarization);
    this.path = new Path(setup);
    this.blocks = blocks;
    this.sum = new FresnelSum(setup, this.trunks, FAINTEST);
    this.offFrequency = beyondFrequencies(frequencyMHz);
  }

  loss(ray: Ray): Loss {
    const maxDb = this.path.maxTreesDb(ray);
    const treesDb = Math.min(this.treeCosts(ray, undefined, maxDb), maxDb);
    return { lossDb: this.path.openDb(ray) + treesDb, treesDb, extrapolated: this.offFrequency };
  }

  parts(ray: Ray, onTree: OnTreeCost): LossParts {
    return this.path.parts(ray, this.treeCosts(ray, onTree));
  }

  /** The terms of the sum, before the ceiling: one for each tree that costs anything. Returns the sum, which may stop short once past `enoughDb`. */
  treeCosts(ray: Ray, onTree?: OnTreeCost, enoughDb = Infinity): number {
    let treesDb = 0;
    const { trunks } = this;
    const { eastM, northM } = this.setup;
    const { east, north, distanceM } = ray;
    this.blocks.forEach((trees, block) => {
      const { box, values } = trees;
      if (treesDb >= enoughDb) return;
      const reachM = (x: number, y: number) => boxReachM(box, eastM, northM, x, y);
      if (reachM(east, north) < 0 || reachM(-east, -north) < -distanceM) return;
      const corridorM = fresnelReachM(trees, trunks, distanceM);
      if (Math.min(reachM(-north, east), reachM(north, -east)) < -corridorM) return;
      const onTerm = onTree && ((tree: number, db: number) => onTree(block, tree, db));
      treesDb += this.sum.over(values, 0, values.length, ray, corridorM, onTerm);
    });
    return treesDb;
  }

  forSector(sector: Sector, samples: Samples): SectorLosses {
    const sumsDb = march(this.blocks, this.setup, this.trunks, sector, samples);
    const { openDb: lossDb, maxDb: treesDb } = this.path.forSector(sector, samples);
    addCapped(lossDb, sumsDb, treesDb);
    return { lossDb, treesDb, extrapolated: this.offFrequency };
  }
}
