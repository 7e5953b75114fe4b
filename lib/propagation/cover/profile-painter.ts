import { Frame } from '../../geo/frame';
import type { GroundRaster } from '../../geo/raster';
import { GROUNDS } from '../../plan/plan';
import { roomNeeded, type Room } from '../../radio/canopy';
import { surfaceWaveHeightM } from '../../radio/flat-ground';
import { admittance, SEA } from '../../radio/spherical-earth';
import { wavelengthM } from '../../radio/wave';
import { HECTARE_M2 } from '../../text/units';
import { OutlineSet } from '../crossings/outlines';
import { groundAt, terrainAround, type Terrain } from '../ground/terrain';
import type { PathSetup } from '../path-setup';
import type { Sector } from '../sector/sector';
import { STRETCH, type Heading } from '../shapes';
import type { Channel, CoverKernel, HeldRaster } from './cover-kernel';
import { SOURCES, type Growth, type Landscape } from './landscape';
import { rateFinder, type Rates } from './rates';

type Layer = (heading: Heading, last: number, stepM: number) => void;

export interface PaintOptions {
  /** It then serves only lines inside that. */
  sector?: Sector;
  /** Paints the forest as the wave meets it: closed over the gaps that are too narrow. Otherwise it is as it stands. */
  closed?: boolean;
}

/** A raster's gap is at least a cell wide. From this many times `farM`, what closes over it is too low to count. */
const WIDE_CELL = 1.7;

/** Lays a landscape along lines from one place, in the WebAssembly's profile. */
export class ProfilePainter {
  readonly kernel: CoverKernel;
  private readonly footM: number;
  private readonly admittances: [land: number, sea: number];
  private readonly room?: Room;
  /** Each paints one part of the landscape over the parts before. */
  private readonly layers: Layer[] = [];
  private readonly ratesOf: (growth?: Growth) => Rates;
  private readonly everywhere: Rates;

  constructor(
    readonly setup: PathSetup,
    readonly landscape: Landscape,
    { sector, closed }: PaintOptions = {},
  ) {
    const { terrain, radio } = setup;
    const { heightM, drawn } = landscape;
    this.room = closed ? roomNeeded(wavelengthM(radio.frequencyMHz)) : undefined;
    // Only the first map has the cover around it, and not another map.
    const maps = landscape.maps.map((map, i) => this.toHold(map, i ? NaN : heightM));
    const lists = landscape.inventories.map((list) => ({ ...list, held: this.toHold(list.heights, NaN) }));
    this.kernel = setup.workspace.coverKernel([
      ...(terrain ? [{ raster: terrain.elevation }] : []),
      ...maps,
      ...lists.map(({ held }) => held),
    ]);
    this.footM = terrain ? groundAt(terrain, 0, 0) : 0;
    const gigahertz = radio.frequencyMHz / 1000;
    this.admittances = [
      admittance(gigahertz, radio.polarization),
      admittance(gigahertz, radio.polarization, SEA),
    ];
    this.ratesOf = rateFinder(setup);
    this.everywhere = this.ratesOf();

    const { wasm, profile } = this.kernel;
    const { dbPerM, trunksPerM } = this.everywhere;
    if (terrain) {
      const address = this.kernel.addressOf({ raster: terrain.elevation })!;
      this.layers.push(
        this.following(address, terrain, () => wasm.paintGround(profile, address, this.footM)),
      );
    }
    for (const map of maps) this.addRaster(map, (at) => wasm.paintCanopy(profile, at, dbPerM, trunksPerM));
    for (const list of lists) this.addList(list, false);
    if (drawn.length) this.addDrawn(new OutlineSet(drawn, setup, sector, this.room?.farM));
    if (drawn[0]?.growth) for (const list of lists) this.addList(list, true);
  }

  /** Tells the kernel of the antennas, and whether the ground is `plain` P.1812. */
  setLink(plain = false): void {
    const { radio, transmitterHeightM, receiverHeightM, ground } = this.setup;
    const [land, sea] = this.admittances;
    this.kernel.wasm.setLink(
      this.kernel.link,
      wavelengthM(radio.frequencyMHz),
      transmitterHeightM,
      receiverHeightM,
      GROUNDS.indexOf(ground),
      land,
      sea,
      surfaceWaveHeightM(radio.frequencyMHz, land),
      surfaceWaveHeightM(radio.frequencyMHz, sea),
      plain,
    );
  }

  /** Fills the kernel's profile at points 0 to `last`. */
  paint(heading: Heading, last: number, stepM: number): void {
    const { wasm, profile } = this.kernel;
    const { heightM, stopgap } = this.landscape;
    const { dbPerM, trunksPerM } = this.everywhere;
    const source = SOURCES.indexOf(stopgap ? 'missing' : heightM ? 'guessed' : 'open');
    this.kernel.prepared = undefined;
    wasm.paintAll(profile, last, stepM, heightM, heightM && dbPerM, heightM && trunksPerM, source);
    for (const paintLayer of this.layers) paintLayer(heading, last, stepM);
  }

  /** Paints a line, and gives a reader of its arrays. They are valid until anything is painted again. */
  along(heading: Heading, last: number, stepM: number): (channel: Channel) => Float32Array {
    this.paint(heading, last, stepM);
    return (channel) => this.kernel.channel(channel, last);
  }

  private toHold(raster: GroundRaster, beyondM: number): HeldRaster {
    const { room } = this;
    return room && raster.lattice.cellM < WIDE_CELL * room.farM
      ? { raster, closing: { ...room, beyondM } }
      : { raster };
  }

  private following(
    address: number,
    { cell, perEast, perNorth }: Terrain,
    paint: (at: number) => void,
  ): Layer {
    return ({ east, north }, _last, stepM) => {
      const stepX = (perEast[0] * east + perNorth[0] * north) * stepM;
      const stepY = (perEast[1] * east + perNorth[1] * north) * stepM;
      this.kernel.wasm.aimRaster(address, cell[0], cell[1], stepX, stepY);
      paint(address);
    };
  }

  private addRaster(held: HeldRaster, paint: (at: number) => void): void {
    const frame = new Frame(this.setup.origin);
    const view = terrainAround(held.raster, frame, frame.toPosition(this.setup.eastM, this.setup.northM));
    this.layers.push(this.following(this.kernel.addressOf(held)!, view, paint));
  }

  private addList(
    { held, growth, extent }: Landscape['inventories'][number] & { held: HeldRaster },
    inStands: boolean,
  ): void {
    const { wasm, profile } = this.kernel;
    const { radio, workspace, calibration } = this.setup;
    const own = this.ratesOf(growth);
    if (extent === 'complete' && !inStands)
      return this.addRaster(held, (at) => wasm.paintCompleteList(profile, at, own.dbPerM));
    const tops = extent === 'tops';
    // A raster's tops stand for a whole forest of the cover's kind.
    const dbPerM = Math.max(own.dbPerM, tops && !inStands ? this.everywhere.dbPerM : 0);
    const trunks = workspace.trunks(radio);
    // A trunk's term, summed across a ray, is its peak times its width.
    const trunksDbPerM =
      (growth.stemsPerHa / HECTARE_M2) *
      trunks.peakDb *
      trunks.widthM(growth.diameterCm / 200) *
      (calibration?.forestScale ?? 1);
    this.addRaster(held, (at) =>
      wasm.paintList(profile, at, dbPerM, trunksDbPerM, own.trunksPerM, tops, inStands),
    );
  }

  private addDrawn(outlines: OutlineSet): void {
    const { kernel, room, setup } = this;
    const { stretches } = outlines;
    const { eastM, northM } = setup;
    const forestOf = (shape: number) => {
      const { heightM, growth } = this.landscape.drawn[shape];
      const { dbPerM, trunksPerM } = growth ? this.ratesOf(growth) : { dbPerM: 0, trunksPerM: 0 };
      return { heightM, dbPerM, trunksPerM };
    };
    if (outlines.empty) return;
    this.layers.push((heading, last, stepM) => {
      const size = outlines.cross(heading, last * stepM);
      const flanks = room && outlines.anyBeside ? setup.workspace.flanks() : undefined;
      const forest = flanks && {
        heightM: kernel.channel('heightM', last),
        dbPerM: kernel.channel('dbPerM', last),
        wooded: kernel.channel('wooded', last),
      };
      const { east, north } = heading;
      flanks?.measure({ eastM, northM, east, north, last, stepM }, room!, outlines, size, forestOf, forest!);
      for (let at = 0; at < size; at += STRETCH) {
        const { heightM, dbPerM, trunksPerM } = forestOf(stretches[at + 2]);
        kernel.wasm.paintSpan(kernel.profile, stretches[at], stretches[at + 1], heightM, dbPerM, trunksPerM);
      }
      flanks?.closeOver(forest!);
    });
  }
}
