import { Derived } from '../cache/derived';
import { lazy } from '../cache/lazy';
import type { GroundRaster } from '../geo/raster';
import type { Channel } from '../plan/plan';
import { Trunks } from '../radio/fresnel';
import { newAssembly } from './assembly';
import { CoverKernel, type HeldRaster } from './cover/cover-kernel';
import { Flanks } from './cover/flanks';
import type { TreeBlock } from './forest';
import { GroundKernel } from './ground/ground-kernel';
import { Scratch } from './scratch';
import { AntennaKernel } from './sector/antenna-kernel';
import type { PolarTreeIndex } from './sector/polar-tree-index';
import { packShapes, type PackedShapes, type Polygon, type Strip } from './shapes';

/**
 * What the models use again from one path to the next: memory to work in, and what they derive from trees and rasters.
 * No result depends on what it holds. Each land has one, and so has each thread that computes maps.
 */
export class Workspace {
  readonly scratch = {
    eastM: new Scratch(),
    northM: new Scratch(),
    openDb: new Scratch(),
    maxDb: new Scratch(),
    trees: new Scratch(),
  };
  /** Two copies of the WebAssembly, since a sector's crossings are found while its march is still read. */
  readonly marchAssembly = lazy(newAssembly);
  readonly crossingAssembly = lazy(newAssembly);
  readonly antennaKernel = lazy(() => new AntennaKernel());
  readonly flanks = lazy(() => new Flanks());
  /** Of each block of trees. */
  readonly crowns = new Derived<TreeBlock, TreeBlock>();
  readonly polarIndexes = new Derived<TreeBlock, PolarTreeIndex>();
  readonly widestM = new Derived<TreeBlock, number>();
  private readonly groundKernels = new Derived<GroundRaster, GroundKernel>();
  private readonly packs = new Derived<object, PackedShapes>();
  private latestTrunks?: Trunks;
  private kernels: CoverKernel[] = [];

  /** One that starts with all that this holds, and takes nothing from it when it turns to other rasters or frequencies. */
  fork(): Workspace {
    return Object.assign(new Workspace(), this);
  }

  trunks({ frequencyMHz, polarization }: Channel): Trunks {
    const known = this.latestTrunks;
    return known?.frequencyMHz === frequencyMHz && known.polarization === polarization
      ? known
      : (this.latestTrunks = new Trunks(frequencyMHz, polarization));
  }

  packed(shapes: (Polygon | Strip)[]): PackedShapes {
    return this.packs.get(shapes, undefined, () => packShapes(shapes));
  }

  /** One for each raster, since it holds a copy. */
  groundKernel(raster: GroundRaster): GroundKernel {
    return this.groundKernels.get(raster, undefined, () => new GroundKernel(raster));
  }

  /** A kernel serves for as long as it has the rasters that are asked for. Two are kept: the land as it is, and as a wave meets it. */
  coverKernel(rasters: HeldRaster[]): CoverKernel {
    const kernel =
      this.kernels.find((known) => rasters.every((raster) => known.addressOf(raster))) ??
      new CoverKernel(rasters);
    if (kernel !== this.kernels[0]) this.kernels = [kernel, ...this.kernels.slice(0, 1)];
    return kernel;
  }
}
