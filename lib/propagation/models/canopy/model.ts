import { lazy } from '../../../cache/lazy';
import { CROWN_M, forestDb, longestMeasuredM } from '../../../radio/canopy';
import { FlatGround, surfaceWaveHeightM } from '../../../radio/flat-ground';
import { admittance } from '../../../radio/spherical-earth';
import { freeSpaceDb } from '../../../radio/wave';
import { isOpen, type Landscape } from '../../cover/landscape';
import { ProfilePainter } from '../../cover/profile-painter';
import { groupBlocks, type Forest, type TreeGroups } from '../../forest';
import { wayOf, type LossParts } from '../../path';
import type { PathSetup } from '../../path-setup';
import { EXTRAPOLATED } from '../../prediction';
import { Ray } from '../../ray';
import type { Samples, Sector } from '../../sector/sector';
import { march } from '../fresnel/march';
import type { Loss, MapDetail, Model, OnTreeCost, SectorLosses } from '../model';
import { measurePath, NO_COSTS, type PathCosts, type Sampling } from './path-costs';
import { sweep } from './sweep';
import { endShadows, shelteredSum } from './sheltered';
import { levelledDb, singleTreesDb, taperedSum, withInventory } from './trunks';

/** The frequencies between which the loss per metre has measurements behind it. */
const [LOWEST_MHZ, HIGHEST_MHZ] = [100, 2500];

/** Forest as a height and a loss per metre: the signal goes through it or over it. See docs/reference/canopy-model.md. */
export class Canopy implements Model {
  private readonly landscape: Landscape;
  private readonly trees: TreeGroups;
  private readonly offFrequency: number;
  private readonly measuredToM: number;
  private readonly scale: number;
  /** Only for flat ground. */
  private readonly level?: FlatGround;
  private readonly painter = lazy(() => new ProfilePainter(this.setup, this.landscape, { closed: true }));

  /** `sampling` is for coarser steps than usual. */
  constructor(
    private readonly setup: PathSetup,
    forest: Forest,
    private readonly sampling?: Sampling,
  ) {
    const { radio, calibration } = setup;
    this.landscape = forest.landscape!;
    this.trees = groupBlocks(forest);
    this.offFrequency =
      radio.frequencyMHz < LOWEST_MHZ || radio.frequencyMHz > HIGHEST_MHZ ? EXTRAPOLATED.frequency : 0;
    this.measuredToM = longestMeasuredM(calibration?.toM);
    this.scale = calibration?.forestScale ?? 1;
    if (setup.ground !== 'flat') return;
    const { frequencyMHz, polarization } = radio;
    const leastM = surfaceWaveHeightM(frequencyMHz, admittance(frequencyMHz / 1000, polarization));
    this.level = new FlatGround(frequencyMHz, polarization, leastM);
  }

  loss(ray: Ray): Loss {
    const sum = taperedSum(this.setup);
    return this.lossWith(ray, this.singlesDb(ray), () => sum.overBlocks(this.trees.inventoried, ray));
  }

  /** `loss`, given the Fresnel sums of the trees that count singly and of the inventories. The second may stop at `enoughDb`. */
  lossWith(ray: Ray, singleDb: number, inventoryDb: (enoughDb: number) => number): Loss {
    const { groundDb, hillsDb, throughDb, overDb, unlistedTrees, seaM } = this.measure(ray);
    const trunksDb = this.trees.inventoried.length && inventoryDb(levelledDb(overDb) / this.scale);
    const treesDb = this.withTrunks(forestDb(throughDb, overDb), overDb, singleDb, trunksDb);
    return {
      lossDb: this.slantDb(ray) + groundDb + treesDb,
      treesDb,
      hillsDb,
      seaM,
      extrapolated: this.offFrequency | (ray.distanceM > this.measuredToM ? EXTRAPOLATED.distance : 0),
      unlistedTrees,
    };
  }

  parts(ray: Ray, onTree: OnTreeCost): LossParts {
    const { groundDb, throughDb, overDb } = this.measure(ray);
    const { single, sheltered, inventoried } = this.trees;
    const sum = taperedSum(this.setup);
    const singleDb = this.singlesDb(ray, onTree);
    const trunksDb = sum.overBlocks(inventoried, ray);
    const treesDb = this.withTrunks(forestDb(throughDb, overDb), overDb, singleDb, trunksDb);
    const straightDb = throughDb + this.scale * trunksDb;
    // An inventory's trunks are charged their share of what the forest adds.
    const share = (this.scale * (treesDb - singleTreesDb(singleDb))) / straightDb;
    sum.overBlocks(inventoried, ray, (block, tree, db) =>
      onTree(single.length + sheltered.length + block, tree, share * db),
    );
    const way = wayOf(straightDb, overDb) === 'over' ? 'over' : wayOf(treesDb, Infinity);
    return { freeSpaceDb: this.slantDb(ray), groundDb, treesDb, way };
  }

  forSector(sector: Sector, samples: Samples, detail: MapDetail): SectorLosses {
    const { setup, trees } = this;
    const { eastM, northM } = samples;
    const { lossDb, treesDb, overDb, hillsDb, unlistedTrees } = sweep(
      setup,
      this.landscape,
      sector,
      samples,
      detail,
    );
    const ray = new Ray(setup, 0);
    for (let i = 0; (i = lossDb.indexOf(Infinity, i)) >= 0; i++) {
      ray.aim(eastM[i], northM[i]);
      const exact = this.measure(ray);
      overDb[i] = exact.overDb;
      hillsDb[i] = exact.hillsDb;
      treesDb[i] = forestDb(exact.throughDb, exact.overDb);
      lossDb[i] = this.slantDb(ray) + exact.groundDb + treesDb[i];
      unlistedTrees[i] = exact.unlistedTrees;
    }
    const { apart } = trees;
    const trunks = setup.workspace.trunks(setup.radio);
    const [singlesDb, wholeDb, inventoriesDb] = [
      trees.single,
      apart ? trees.sheltered : [],
      trees.inventoried,
    ].map((blocks) =>
      blocks.length ? march(blocks, setup, trunks, sector, samples, CROWN_M).slice() : undefined,
    );
    const endsDb =
      trees.sheltered.length && apart < 1 ? endShadows(trees.sheltered, setup, sector, samples) : undefined;
    if (singlesDb || wholeDb || endsDb || inventoriesDb) {
      for (let i = 0; i < lossDb.length; i++) {
        const singleDb =
          (singlesDb?.[i] ?? 0) + apart * (wholeDb?.[i] ?? 0) + (1 - apart) * (endsDb?.[i] ?? 0);
        const jointDb = this.withTrunks(treesDb[i], overDb[i], singleDb, inventoriesDb?.[i] ?? 0);
        lossDb[i] += jointDb - treesDb[i];
        treesDb[i] = jointDb;
      }
    }
    return {
      lossDb,
      treesDb,
      extrapolated: this.limitsMet(sector, samples),
      ...(setup.terrain && { hillsDb }),
      ...(detail.counted && { unlistedTrees }),
    };
  }

  private limitsMet({ radiusM }: Sector, { eastM, northM }: Samples): Uint8Array {
    const { offFrequency, measuredToM } = this;
    const bits = new Uint8Array(eastM.length).fill(offFrequency);
    if (radiusM <= measuredToM) return bits;
    const beyond = offFrequency | EXTRAPOLATED.distance;
    const measuredM2 = measuredToM * measuredToM;
    for (let i = 0; i < bits.length; i++)
      if (eastM[i] * eastM[i] + northM[i] * northM[i] > measuredM2) bits[i] = beyond;
    return bits;
  }

  private singlesDb(ray: Ray, onTree?: OnTreeCost): number {
    const { single, sheltered, apart } = this.trees;
    const onSheltered: OnTreeCost | undefined =
      onTree && ((block, tree, db) => onTree(single.length + block, tree, db));
    return (
      taperedSum(this.setup).overBlocks(single, ray, onTree) +
      shelteredSum(this.setup, apart).overBlocks(sheltered, ray, onSheltered)
    );
  }

  private withTrunks(foliageDb: number, overDb: number, singleDb: number, inventoryDb: number): number {
    return (
      (inventoryDb ? withInventory(foliageDb, overDb, this.scale * inventoryDb) : foliageDb) +
      (singleDb && singleTreesDb(singleDb))
    );
  }

  private slantDb({ distanceM, riseM }: Ray): number {
    return freeSpaceDb(Math.sqrt(distanceM * distanceM + riseM * riseM), this.setup.radio.frequencyMHz);
  }

  private measure(ray: Ray): PathCosts {
    const { setup, landscape, level } = this;
    if (setup.terrain) return measurePath(this.painter(), ray, this.sampling);
    // In double precision, so that open land has the very loss that the other models give it.
    const groundDb = level?.lossDb(ray.distanceM, setup.transmitterHeightM, setup.receiverHeightM) ?? 0;
    return { ...(isOpen(landscape) ? NO_COSTS : measurePath(this.painter(), ray, this.sampling)), groundDb };
  }
}
