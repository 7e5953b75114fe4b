import { Frame } from '../../geo/frame';
import type { GroundRaster } from '../../geo/raster';
import { GROUNDS } from '../../plan/plan';
import type { Skimming } from '../../radio/flat-ground';
import { admittance } from '../../radio/spherical-earth';
import { wavelengthM } from '../../radio/wave';
import { OutlineSet, STRETCH, type Heading } from '../crossings/outlines';
import { groundAt, terrainAround, type Terrain } from '../ground/terrain';
import type { PathSetup } from '../path-setup';
import type { Ray } from '../ray';
import type { Sector } from '../sector/sector';
import type { CoverKernel } from './cover-kernel';
import type { Growth, Inventory, Landscape } from './landscape';
import { rateFinder, type Rates } from './rates';

/** What the forest does on one path. */
export interface ForestOnPath {
  /** The metres of the path that lie over forest. */
  forestM: number;
  /** How many trunks that are not listed the ray is expected to cross. */
  trunks: number;
  /** The foliage's loss along the straight ray. NaN if the path lacks elevation. */
  throughDb: number;
  /** What it costs both ends to reach the tree tops. */
  escapeDb: number;
  /** The antennas, as they stand over the tops. */
  start: Skimming;
  end: Skimming;
}

/** A single path is sampled this finely, in at least and at most so many steps. */
const FINEST_M = 2;
const MIN_STEPS = 16;
const MAX_PATH_STEPS = 2048;
/** A receiver straight above or below the antenna is moved aside by this. */
const SHORTEST_M = 0.001;

/** Lays a landscape along lines from one transmitter, in the WebAssembly's profile. */
export class ProfilePainter {
  readonly kernel: CoverKernel;
  private readonly footM: number;
  private readonly admittance: number;
  /** Each paints one part of the landscape over the parts before. */
  private readonly layers: ((heading: Heading, stepM: number, lengthM: number) => void)[] = [];
  private readonly ratesOf: (growth?: Growth) => Rates;
  private readonly everywhere: Rates;

  /** With a sector, it serves only lines inside that. */
  constructor(
    private readonly setup: PathSetup,
    private readonly landscape: Landscape,
    sector?: Sector,
  ) {
    const { terrain, radio } = setup;
    const { maps, stands, inventories, planted, openings } = landscape;
    const listed = [...inventories, planted].map((inventory) => inventory?.heights);
    this.kernel = setup.workspace.coverKernel(
      [terrain?.elevation, ...maps, ...listed].filter((raster) => raster !== undefined),
    );
    this.footM = terrain ? groundAt(terrain, 0, 0) : 0;
    this.admittance = admittance(radio.frequencyMHz / 1000, radio.polarization);
    this.ratesOf = rateFinder(setup);
    this.everywhere = this.ratesOf();

    for (const map of maps) this.addRaster(map, this.everywhere);
    if (stands.length) this.addOutlines(new OutlineSet(stands, setup, sector), stands);
    for (const inventory of inventories) this.addInventory(inventory);
    if (planted) this.addInventory(planted, true);
    if (openings.length) this.addOutlines(new OutlineSet(openings, setup, sector));
  }

  /** Fills the kernel's link, and its profile at points 0 to `last`. */
  paint(heading: Heading, last: number, stepM: number): void {
    const { wasm, profile, link } = this.kernel;
    const { radio, transmitterHeightM, receiverHeightM, ground, terrain } = this.setup;
    wasm.setLink(
      link,
      wavelengthM(radio.frequencyMHz),
      transmitterHeightM,
      receiverHeightM,
      GROUNDS.indexOf(ground),
      this.admittance,
      terrain?.elevation.lattice.cellM ?? 0,
    );
    const { heightM } = this.landscape;
    const { dbPerM, trunksPerM } = this.everywhere;
    wasm.paintAll(profile, last, stepM, heightM, heightM && dbPerM, heightM && trunksPerM);
    if (terrain) wasm.paintGround(profile, this.aim(terrain, heading, stepM), this.footM);
    for (const paintLayer of this.layers) paintLayer(heading, stepM, last * stepM);
  }

  measure(ray: Ray, maxSteps = MAX_PATH_STEPS): ForestOnPath {
    const { wasm, workspace, profile, link } = this.kernel;
    const slantM = Math.sqrt(ray.distanceM ** 2 + (ray.riseM || 0) ** 2);
    const last = Math.min(maxSteps, Math.max(MIN_STEPS, Math.ceil(slantM / FINEST_M - 1e-4)));
    const heading = ray.east || ray.north ? ray : { east: 1, north: 0 };
    this.paint(heading, last, Math.max(SHORTEST_M, ray.distanceM) / last);
    const found = this.kernel.floatsAt(wasm.measurePath(workspace, profile, link), 8);
    return {
      forestM: Math.min(ray.distanceM, found[0]),
      trunks: found[1],
      throughDb: found[2],
      escapeDb: found[3],
      start: { heightM: found[4], slope: found[5] },
      end: { heightM: found[6], slope: found[7] },
    };
  }

  /** The canopy's height at points 0 to `last`. Valid until anything is painted again. */
  heightsAlong(heading: Heading, last: number, stepM: number): Float32Array {
    this.paint(heading, last, stepM);
    return this.kernel.floatsAt(this.kernel.wasm.canopyHeights(this.kernel.profile), last + 1);
  }

  private aim(
    { elevation, cell, perEast, perNorth }: Terrain,
    { east, north }: Heading,
    stepM: number,
  ): number {
    const address = this.kernel.addressOf(elevation)!;
    const stepX = (perEast[0] * east + perNorth[0] * north) * stepM;
    const stepY = (perEast[1] * east + perNorth[1] * north) * stepM;
    this.kernel.wasm.aimRaster(address, cell[0], cell[1], stepX, stepY);
    return address;
  }

  private addRaster(
    heights: GroundRaster,
    { dbPerM, trunksPerM }: Rates,
    listed = 0,
    inOpenOnly = false,
  ): void {
    const { wasm, profile } = this.kernel;
    const frame = new Frame(this.setup.origin);
    const view = terrainAround(heights, frame, frame.toPosition(this.setup.eastM, this.setup.northM));
    this.layers.push((heading, stepM) =>
      wasm.paintRaster(profile, this.aim(view, heading, stepM), dbPerM, trunksPerM, listed, inOpenOnly),
    );
  }

  private addInventory({ heights, growth, topsOnly }: Inventory, inOpenOnly = false): void {
    const listedDbPerM = this.ratesOf(growth).dbPerM;
    // Under a raster's tops, foliage makes up what their trunks lack of the cover's usual loss.
    const dbPerM = Math.max(listedDbPerM, topsOnly ? this.everywhere.dbPerM : 0);
    this.addRaster(heights, { dbPerM, trunksPerM: 0 }, dbPerM && listedDbPerM / dbPerM, inOpenOnly);
  }

  /** Without `stands`, the shapes are open ground. */
  private addOutlines(outlines: OutlineSet, stands?: Landscape['stands']): void {
    const { wasm, profile } = this.kernel;
    const { stretches } = outlines;
    this.layers.push((heading, _stepM, lengthM) => {
      for (let at = 0, end = outlines.cross(heading, lengthM); at < end; at += STRETCH) {
        const stand = stands?.[stretches[at + 2]];
        const { dbPerM, trunksPerM } = stand ? this.ratesOf(stand.growth) : { dbPerM: 0, trunksPerM: 0 };
        wasm.paintSpan(profile, stretches[at], stretches[at + 1], stand?.heightM ?? 0, dbPerM, trunksPerM);
      }
    });
  }
}
