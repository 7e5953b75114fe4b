import type { Trunks } from '../../../radio/fresnel';
import type { Forest, TreeBlock } from '../../forest';
import { Path, type LossParts } from '../../path';
import type { PathSetup } from '../../path-setup';
import { EXTRAPOLATED } from '../../prediction';
import type { Ray } from '../../ray';
import type { Samples, Sector } from '../../sector/sector';
import type { Loss, Model, OnTreeCost, SectorLosses } from '../model';
import { march } from './march';
import { FresnelSum } from './sum';

/** The last frequency at which the share was set. */
const HIGHEST_MHZ = 2400;

/** `EXTRAPOLATED.frequency`, or 0. */
export const beyondFrequencies = (frequencyMHz: number): number =>
  frequencyMHz > HIGHEST_MHZ ? EXTRAPOLATED.frequency : 0;

/** Adds each sum, as far as its cap, to a loss, and leaves what was added in place of the cap. */
function addCapped(
  lossDb: Float64Array,
  sumsDb: Float32Array,
  capsDb: Float64Array,
  marks: Uint8Array,
): void {
  const { ceiling } = EXTRAPOLATED;
  for (let i = 0; i < lossDb.length; i++) {
    // The lesser of the two, without a branch for the processor to guess wrong.
    const overDb = sumsDb[i] - capsDb[i];
    const addedDb = sumsDb[i] - (overDb + Math.abs(overDb)) / 2;
    marks[i] |= ceiling * Number(overDb > 0);
    capsDb[i] = addedDb;
    lossDb[i] += addedDb;
  }
}

/** Every trunk near the ray, weighted by its place in the Fresnel zone, up to the ceiling. See docs/reference/models.md. */
export class Fresnel implements Model {
  private readonly path: Path;
  private readonly trunks: Trunks;
  private readonly sum: FresnelSum;
  private readonly blocks: TreeBlock[];
  private readonly offFrequency: number;

  constructor(
    private readonly setup: PathSetup,
    { blocks }: Forest,
  ) {
    this.trunks = setup.workspace.trunks(setup.radio);
    this.path = new Path(setup, true);
    this.blocks = blocks;
    this.sum = new FresnelSum(setup, this.trunks);
    this.offFrequency = beyondFrequencies(setup.radio.frequencyMHz);
  }

  loss(ray: Ray): Loss {
    const maxDb = this.path.maxTreesDb(ray);
    const sumDb = this.sum.overBlocks(this.blocks, ray, undefined, maxDb);
    const treesDb = Math.min(sumDb, maxDb);
    const extrapolated = this.offFrequency | this.path.limitsMet(ray.distanceM, sumDb, maxDb);
    return { lossDb: this.path.openDb(ray) + treesDb, treesDb, extrapolated };
  }

  parts(ray: Ray, onTree: OnTreeCost): LossParts {
    return this.path.parts(ray, this.sum.overBlocks(this.blocks, ray, onTree));
  }

  forSector(sector: Sector, samples: Samples): SectorLosses {
    const sumsDb = march(this.blocks, this.setup, this.trunks, sector, samples);
    const { openDb: lossDb, maxDb: treesDb } = this.path.forSector(sector, samples);
    const extrapolated = new Uint8Array(lossDb.length).fill(this.offFrequency);
    addCapped(lossDb, sumsDb, treesDb, extrapolated);
    const { eastM, northM } = samples;
    if (sector.radiusM > this.path.planeToM)
      for (let i = 0; i < lossDb.length; i++)
        if (Math.hypot(eastM[i], northM[i]) > this.path.planeToM) extrapolated[i] |= EXTRAPOLATED.curve;
    return { lossDb, treesDb, extrapolated };
  }
}
