import type { Extent } from '../geo/box';
import type { Lattice } from '../geo/lattice';
import type { GroundRaster } from '../geo/raster';
import { regrid } from '../import/raster/resample';
import { isFault, isPassing, type Fault } from './service';
import { gridUnder, keyOf, parentOf, type Tile, type TileGrid } from './tile-grid';

/** Heights in square tiles at several zooms. */
export interface Pyramid {
  tilePixels: number;
  zooms: [min: number, max: number];
  /**
   * For elevations, of which every pixel should be known. A set that has a `wholeZoom` has no tiles of the open sea, and
   * beyond that zoom only some of the land.
   */
  ground?: { wholeZoom?: number };
  /** North row first; NaN where unknown. */
  read(tile: Tile): Promise<Float32Array | Fault>;
  /** Lays the pixels of one zoom on a lattice. */
  resample(valuesM: Float32Array, grid: TileGrid, lattice: Lattice): GroundRaster;
}

/** A tile that fails is looked for at up to so many coarser zooms. */
const MAX_STEPS_UP = 6;

/** Fills a raster's unknown cells, in place, from another. */
export function fillFrom(raster: GroundRaster, other: GroundRaster): void {
  const { valuesM } = other.lattice === raster.lattice ? other : regrid(other, raster.lattice);
  for (let cell = 0; cell < valuesM.length; cell++)
    if (Number.isNaN(raster.valuesM[cell])) raster.valuesM[cell] = valuesM[cell];
}

/** The tiles under one area, as they arrive. */
export class Mosaic {
  /** The coarsest zoom that resolves the pixel asked for, or the finest that needs few enough tiles. */
  readonly zoom: number;
  /** How many tiles have brought heights. */
  arrivals = 0;
  private readonly asked = new Map<string, Promise<Float32Array | Fault>>();
  private readonly results = new Map<string, Float32Array | Fault>();
  /** Tiles that have arrived with blank parts. */
  private readonly holed = new Set<string>();

  constructor(
    private readonly pyramid: Pyramid,
    private readonly area: Extent,
    pixelM: number,
    maxTiles: number,
  ) {
    const [min, max] = pyramid.zooms;
    let zoom = min;
    while (zoom < max && this.grid(zoom).pixelM > pixelM && this.grid(zoom + 1).tileCount <= maxTiles) zoom++;
    this.zoom = zoom;
  }

  grid(zoom = this.zoom): TileGrid {
    return gridUnder(this.area, zoom, this.pyramid.tilePixels);
  }

  /** The share of the tiles that need no more waiting for. */
  get progress(): number {
    return this.resultsAt(this.zoom).filter(Boolean).length / this.grid().tileCount;
  }

  /** What went wrong at the chosen zoom, the most common first. */
  get faults(): { fault: Fault; count: number; total: number }[] {
    const all = this.grid()
      .tiles()
      .map((tile) => this.faultOf(tile));
    return [...new Set(all.filter(isFault))]
      .map((fault) => ({ fault, count: all.filter((other) => other === fault).length, total: all.length }))
      .sort((a, b) => b.count - a.count);
  }

  /** Whether another try could bring more. */
  get unfinished(): boolean {
    return this.resultsAt(this.zoom).includes(undefined) || this.faults.some(({ fault }) => isPassing(fault));
  }

  /** The zooms at which anything has arrived, the finest first. */
  get zoomsHeld(): number[] {
    const zooms = [...this.results].flatMap(([key, result]) => (isFault(result) ? [] : parseInt(key)));
    return [...new Set(zooms)].sort((a, b) => b - a);
  }

  /** Of those, the ones that are needed: down to the first that covers the whole area. */
  private get zoomsUsed(): number[] {
    const held = this.zoomsHeld;
    const whole = held.findIndex((zoom) =>
      this.grid(zoom)
        .tiles()
        .every((tile) => this.pixelsAt(tile) && !this.holed.has(keyOf(tile))),
    );
    return whole < 0 ? held : held.slice(0, whole + 1);
  }

  /** For each tile that was wanted, the one that gives its heights. */
  get tilesUsed(): Tile[] {
    return this.grid()
      .tiles()
      .flatMap((tile) => this.heldOver(tile) ?? []);
  }

  /** The pixel of the coarsest tile that has taken the place of one that failed, or else that of the chosen zoom. */
  get coarsestM(): number {
    const standIns = this.grid()
      .tiles()
      .flatMap((tile) => (this.faultOf(tile) && this.heldOver(parentOf(tile))) ?? []);
    return this.grid(Math.min(this.zoom, ...standIns.map(({ z }) => z))).pixelM;
  }

  /** A few coarse tiles, for a first picture. */
  async fetchSketch(): Promise<void> {
    const zoom = Math.max(this.pyramid.zooms[0], this.zoom - 3);
    await Promise.all(
      this.grid(zoom)
        .tiles()
        .map((tile) => this.load(tile)),
    );
  }

  /** With `orCoarser`, a coarser tile stands in for one that the server lacks or cannot send. */
  async fetchAll(onTile: () => void, orCoarser = true): Promise<void> {
    const lowest = orCoarser ? Math.max(this.pyramid.zooms[0], this.zoom - MAX_STEPS_UP) : this.zoom;
    const fetchOne = async (tile: Tile): Promise<void> => {
      const result = await this.load(tile);
      onTile();
      if (tile.z <= lowest || result === 'slow' || result === 'unreachable') return;
      if (isFault(result)) await fetchOne(parentOf(tile));
      // One step only, or the edge of a server's data would be smeared far beyond it.
      else if (this.holed.has(keyOf(tile))) await this.load(parentOf(tile));
    };
    await Promise.all(this.grid().tiles().map(fetchOne));
  }

  /** The best that has arrived for each cell. Nothing if no tile has. */
  onLattice(lattice: Lattice): GroundRaster | undefined {
    let raster: GroundRaster | undefined;
    for (const zoom of this.zoomsUsed) {
      const grid = this.grid(zoom);
      const layer = this.pyramid.resample(this.pixelsOf(grid), grid, lattice);
      if (raster) fillFrom(raster, layer);
      raster ??= layer;
    }
    return raster;
  }

  private pixelsAt(tile: Tile): Float32Array | undefined {
    const result = this.results.get(keyOf(tile));
    return isFault(result) ? undefined : result;
  }

  /** The tile itself, or the nearest that has arrived of those that hold it. */
  private heldOver(tile: Tile): Tile | undefined {
    if (this.pixelsAt(tile)) return tile;
    return tile.z > 0 ? this.heldOver(parentOf(tile)) : undefined;
  }

  private faultOf(tile: Tile): Fault | undefined {
    const result = this.results.get(keyOf(tile));
    if (!isFault(result)) return this.holed.has(keyOf(tile)) ? 'blank' : undefined;
    const wholeZoom = this.pyramid.ground?.wholeZoom;
    if (result !== 'missing' || wholeZoom === undefined) return result;
    if (tile.z > wholeZoom) return this.faultOf(parentOf(tile));
    return this.isSea(tile) ? undefined : result;
  }

  /** Whether a coarser tile shows nothing but 0 m in the place of this one. */
  private isSea(tile: Tile): boolean {
    const over = this.heldOver(tile);
    if (!over) return false;
    const [pixels, side, count] = [this.pixelsAt(over)!, this.pyramid.tilePixels, 2 ** (tile.z - over.z)];
    const [left, top] = [tile.x, tile.y].map((index) => ((index % count) * side) / count);
    for (let row = top; row < top + side / count; row++)
      if (pixels.subarray(row * side + left, row * side + left + side / count).some((m) => m !== 0))
        return false;
    return true;
  }

  private resultsAt(zoom: number) {
    return this.grid(zoom)
      .tiles()
      .map((tile) => this.results.get(keyOf(tile)));
  }

  private load(tile: Tile): Promise<Float32Array | Fault> {
    const key = keyOf(tile);
    const read = async () => {
      const result = await this.pyramid.read(tile);
      this.results.set(key, result);
      if (isFault(result)) return result;
      this.arrivals++;
      if (this.pyramid.ground && result.includes(NaN)) this.holed.add(key);
      return result;
    };
    if (!this.asked.has(key)) this.asked.set(key, read());
    return this.asked.get(key)!;
  }

  private pixelsOf(grid: TileGrid): Float32Array {
    const { columns, rows } = grid;
    const side = this.pyramid.tilePixels;
    const valuesM = new Float32Array(columns * rows).fill(NaN);
    for (const { column, row, ...tile } of grid.tiles()) {
      const pixels = this.pixelsAt(tile);
      if (!pixels) continue;
      const [from, to] = [Math.max(0, -column), Math.min(side, columns - column)];
      for (let line = Math.max(0, -row); line < Math.min(side, rows - row); line++)
        valuesM.set(
          pixels.subarray(line * side + from, line * side + to),
          (row + line) * columns + column + from,
        );
    }
    return valuesM;
  }
}
