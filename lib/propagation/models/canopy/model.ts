import { CROWN_M, forestDb } from '../../../radio/canopy';
import { grazingDb } from '../../../radio/flat-ground';
import { wavelengthM } from '../../../radio/wave';
import { isOpen, type Landscape } from '../../cover/landscape';
import { ProfilePainter } from '../../cover/profile-painter';
import type { Forest, TreeBlock } from '../../forest';
import { Path, wayOf, type LossParts } from '../../path';
import type { PathSetup } from '../../path-setup';
import { EXTRAPOLATED } from '../../prediction';
import { EPSILON_M, Ray } from '../../ray';
import type { Samples, Sector } from '../../sector/sector';
import { march } from '../fresnel/march';
import type { Loss, MapDetail, Model, OnTreeCost, SectorLosses } from '../model';
import { sweep } from './sweep';
import { levelledDb, singleTreesDb, taperedSum, withInventory } from './trunks';

/** The frequencies between which the loss per metre has measurements behind it. */
const [LOWEST_MHZ, HIGHEST_MHZ] = [100, 2500];

/** A path without its listed trunks. */
interface CoverLosses {
  /** Free space and the ground. */
  openDb: number;
  throughDb: number;
  /** What the way over the tops adds to the ground's loss. */
  overDb: number;
  unlistedTrees: number;
}

/** Forest as a height and a loss per metre: the signal goes through it or over it. See docs/reference/canopy-model.md. */
export class Canopy implements Model {
  private readonly path: Path;
  private readonly landscape: Landscape;
  private readonly single: TreeBlock[];
  private readonly inventoried: TreeBlock[];
  private readonly offFrequency: number;
  private readonly scale: number;
  private painter?: ProfilePainter;

  /** `maxSteps` samples each path more coarsely. */
  constructor(
    private readonly setup: PathSetup,
    { blocks, singleBlocks, landscape }: Forest,
    private readonly maxSteps?: number,
  ) {
    const { frequencyMHz } = setup.radio;
    this.path = new Path(setup);
    this.landscape = landscape!;
    this.single = blocks.slice(0, singleBlocks);
    this.inventoried = blocks.slice(singleBlocks);
    this.offFrequency = frequencyMHz < LOWEST_MHZ || frequencyMHz > HIGHEST_MHZ ? EXTRAPOLATED.frequency : 0;
    this.scale = setup.calibration?.forestScale ?? 1;
  }

  loss(ray: Ray): Loss {
    const sum = taperedSum(this.setup);
    return this.lossWith(ray, sum.overBlocks(this.single, ray), () => sum.overBlocks(this.inventoried, ray));
  }

  /** `loss`, given the Fresnel sums of the single trees and of the inventories. The second may stop at `enoughDb`. */
  lossWith(ray: Ray, singleDb: number, inventoryDb: (enoughDb: number) => number): Loss {
    const { openDb, throughDb, overDb, unlistedTrees } = this.measure(ray);
    const trunksDb = this.inventoried.length && inventoryDb(levelledDb(overDb) / this.scale);
    const treesDb = this.withTrunks(forestDb(throughDb, overDb), overDb, singleDb, trunksDb);
    return { lossDb: openDb + treesDb, treesDb, extrapolated: this.offFrequency, unlistedTrees };
  }

  parts(ray: Ray, onTree: OnTreeCost): LossParts {
    const { throughDb, overDb } = this.measure(ray);
    const sum = taperedSum(this.setup);
    const singleDb = sum.overBlocks(this.single, ray, onTree);
    const trunksDb = sum.overBlocks(this.inventoried, ray);
    const treesDb = this.withTrunks(forestDb(throughDb, overDb), overDb, singleDb, trunksDb);
    const straightDb = throughDb + this.scale * trunksDb;
    // An inventory's trunks are charged their share of what the forest adds.
    const share = (this.scale * (treesDb - singleTreesDb(singleDb))) / straightDb;
    sum.overBlocks(this.inventoried, ray, (block, tree, db) =>
      onTree(this.single.length + block, tree, share * db),
    );
    const parts = this.path.parts(ray, treesDb, Infinity);
    return wayOf(straightDb, overDb) === 'over' ? { ...parts, way: 'over' } : parts;
  }

  forSector(sector: Sector, samples: Samples, detail: MapDetail): SectorLosses {
    const { setup } = this;
    const { lossDb, treesDb, overDb, unlistedTrees } = sweep(setup, this.landscape, sector, samples, detail);
    const ray = new Ray(setup, 0);
    for (let i = 0; (i = lossDb.indexOf(Infinity, i)) >= 0; i++) {
      ray.aim(samples.eastM[i], samples.northM[i]);
      const exact = this.measure(ray);
      overDb[i] = exact.overDb;
      treesDb[i] = forestDb(exact.throughDb, exact.overDb);
      lossDb[i] = exact.openDb + treesDb[i];
      unlistedTrees[i] = exact.unlistedTrees;
    }
    const trunks = setup.workspace.trunks(setup.radio);
    const [singlesDb, inventoriesDb] = [this.single, this.inventoried].map((blocks) =>
      blocks.length ? march(blocks, setup, trunks, sector, samples, CROWN_M).slice() : undefined,
    );
    if (singlesDb || inventoriesDb) {
      for (let i = 0; i < lossDb.length; i++) {
        const wholeDb = this.withTrunks(treesDb[i], overDb[i], singlesDb?.[i] ?? 0, inventoriesDb?.[i] ?? 0);
        lossDb[i] += wholeDb - treesDb[i];
        treesDb[i] = wholeDb;
      }
    }
    const extrapolated = new Uint8Array(lossDb.length).fill(this.offFrequency);
    return { lossDb, treesDb, extrapolated, ...(detail.counted && { unlistedTrees }) };
  }

  private withTrunks(foliageDb: number, overDb: number, singleDb: number, inventoryDb: number): number {
    return (
      (inventoryDb ? withInventory(foliageDb, overDb, this.scale * inventoryDb) : foliageDb) +
      (singleDb && singleTreesDb(singleDb))
    );
  }

  private measure(ray: Ray): CoverLosses {
    const { path, setup } = this;
    const { distanceM } = ray;
    const groundDb = path.groundDb(ray);
    const openDb = path.slantDb(distanceM, ray.riseM) + groundDb;
    if (isOpen(this.landscape) || Number.isNaN(openDb))
      return { openDb, throughDb: 0, overDb: 0, unlistedTrees: 0 };
    this.painter ??= new ProfilePainter(setup, this.landscape);
    const { throughDb, escapeDb, start, end, trunks } = this.painter.measure(ray, this.maxSteps);
    let topsDb = path.groundDbAt(distanceM, start.heightM, end.heightM);
    if (setup.terrain && distanceM > EPSILON_M)
      topsDb = Math.max(topsDb, grazingDb(distanceM, wavelengthM(setup.radio.frequencyMHz), start, end));
    const overDb = Math.max(0, topsDb - groundDb) + escapeDb;
    // The forest's finer steps can meet a gap in the elevation that the ground's passed over.
    return {
      openDb: Number.isNaN(throughDb + overDb) ? NaN : openDb,
      throughDb,
      overDb,
      unlistedTrees: trunks,
    };
  }
}
