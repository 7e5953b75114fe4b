import type { Extent } from '../geo/box';
import type { Lattice } from '../geo/lattice';
import type { GroundRaster } from '../geo/raster';
import { regrid } from '../import/raster/resample';
import { isFault, isPassing, type Fault } from './service';
import { gridUnder, parentOf, type Tile, type TileGrid } from './tile-grid';

/** Heights in square tiles at several zooms. */
export interface Pyramid {
  tilePixels: number;
  zooms: [min: number, max: number];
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

const keyOf = ({ z, x, y }: Tile) => `${z}/${x}/${y}`;

/** The tiles under one area, as they arrive. */
export class Mosaic {
  /** The coarsest zoom that resolves the pixel asked for, or the finest that needs few enough tiles. */
  readonly zoom: number;
  /** How many tiles have brought heights. */
  arrivals = 0;
  private readonly asked = new Map<string, Promise<Float32Array | Fault>>();
  private readonly results = new Map<string, Float32Array | Fault>();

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
    const all = this.resultsAt(this.zoom);
    return [...new Set(all.filter(isFault))]
      .map((fault) => ({ fault, count: all.filter((other) => other === fault).length, total: all.length }))
      .sort((a, b) => b.count - a.count);
  }

  /** Whether another try could bring more. */
  get unfinished(): boolean {
    return this.resultsAt(this.zoom).some((result) => !result || (isFault(result) && isPassing(result)));
  }

  /** The zooms at which anything has arrived, the finest first. */
  get zoomsHeld(): number[] {
    const zooms = [...this.results].flatMap(([key, result]) => (isFault(result) ? [] : parseInt(key)));
    return [...new Set(zooms)].sort((a, b) => b - a);
  }

  /** Of those, the ones that are needed: down to the first that covers the whole area. */
  get zoomsUsed(): number[] {
    const held = this.zoomsHeld;
    const whole = held.findIndex((zoom) =>
      this.resultsAt(zoom).every((result) => result && !isFault(result)),
    );
    return whole < 0 ? held : held.slice(0, whole + 1);
  }

  /** Whether a coarser tile has taken the place of one that failed. */
  get stoodIn(): boolean {
    const held = (tile: Tile): boolean =>
      this.results.get(keyOf(tile)) instanceof Float32Array || (tile.z > 0 && held(parentOf(tile)));
    return this.grid()
      .tiles()
      .some((tile) => isFault(this.results.get(keyOf(tile))) && held(tile));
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
      if (isFault(result) && result !== 'slow' && result !== 'unreachable' && tile.z > lowest)
        await fetchOne(parentOf(tile));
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
      if (!isFault(result)) this.arrivals++;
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
      const pixels = this.results.get(keyOf(tile));
      if (!pixels || isFault(pixels)) continue;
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
