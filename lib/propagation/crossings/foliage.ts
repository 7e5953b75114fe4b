import { STRIDE } from '../../forest/tree-set';
import { widened } from '../../geo/box';
import type { Forest, TreeBlock } from '../forest';
import type { PathSetup } from '../path-setup';
import { EPSILON_M, type Ray } from '../ray';
import type { Sector } from '../sector/sector';
import { CrossingIndex, findCrossedTrees, type Probe } from './crossings';
import { StandCover, type GroundUnder } from './stand-cover';
import { Stretches } from './stretches';

/** A crown is taken to be an upright cylinder, so many times as wide as its trunk, up to a radius. */
const CROWN_PER_TRUNK = 20;
export const WIDEST_CROWN_M = 15;
export const crownM = (trunkRadiusM: number): number =>
  Math.min(WIDEST_CROWN_M, CROWN_PER_TRUNK * trunkRadiusM);

const LEVEL_M = Float64Array.of(0, 0);
const LEVEL: GroundUnder = { lastPoint: () => 1, read: () => LEVEL_M };

/** The block with each crown's radius in place of its trunk's. */
function toCrowns(block: TreeBlock): TreeBlock {
  const values = block.values.slice();
  for (let at = 2; at < values.length; at += STRIDE) values[at] = crownM(values[at]);
  return { bulkId: `${block.bulkId}/crowns`, values, box: widened(block.box, WIDEST_CROWN_M) };
}

/** Finds where a ray is in foliage: in any stand or any listed tree's crown, below its top. */
export class Foliage implements Probe {
  readonly halfWidthM = 0;
  east = 0.5;
  north = 0.5;
  distanceM = 0.5;
  private startAltitudeM = 0.5;
  private slope = 0.5;
  private readonly found = new Stretches();
  private readonly stands: StandCover;
  private readonly crowns: TreeBlock[];
  private readonly index?: CrossingIndex;

  /** With a sector, it is quicker, and serves only rays inside that. */
  constructor(
    private readonly setup: PathSetup,
    forest: Forest,
    sector?: Sector,
    samples = 0,
  ) {
    this.stands = new StandCover(setup, forest, sector);
    this.crowns = forest.blocks
      .slice(0, forest.singleBlocks)
      .map((block) => setup.workspace.crowns.get(block, undefined, () => toCrowns(block)));
    this.index = sector && new CrossingIndex(this.crowns, setup, sector, 0, samples);
  }

  /** Whether no ray can meet any. */
  get empty(): boolean {
    return this.stands.empty && this.index?.trees.length === 0;
  }

  /** The result is valid until the next call. */
  along(ray: Ray, ground = LEVEL): Stretches {
    const { found } = this;
    found.clear();
    if (ray.distanceM <= EPSILON_M) return found;
    this.east = ray.east;
    this.north = ray.north;
    this.distanceM = ray.distanceM;
    this.startAltitudeM = ray.startAltitudeM;
    this.slope = ray.slope;
    this.stands.trace(ray, ground, found);
    if (this.index) this.index.trace(this);
    else findCrossedTrees(this.crowns, this.setup, this);
    return found;
  }

  crosses(eastM: number, northM: number, radiusM: number, topM: number): boolean {
    const asideM = northM * this.east - eastM * this.north;
    const square = radiusM * radiusM - asideM * asideM;
    if (square <= 0) return false;
    const alongM = eastM * this.east + northM * this.north;
    const chordM = Math.sqrt(square);
    let fromM = alongM > chordM ? alongM - chordM : 0;
    let toM = alongM + chordM < this.distanceM ? alongM + chordM : this.distanceM;
    const roomM = topM - this.startAltitudeM;
    if (this.slope * fromM > roomM) {
      if (this.slope >= 0) return false;
      fromM = roomM / this.slope;
    } else if (this.slope * toM > roomM) {
      if (this.slope <= 0) return false;
      toM = roomM / this.slope;
    }
    this.found.add(fromM, toM);
    return toM > fromM;
  }
}
