import type { Assembly } from '../assembly';
import type { Ray } from '../ray';
import type { Workspace } from '../workspace';
import { RECORD, type CrossingIndex } from './crossings';

/** `CrossingIndex.trace` for rays, in WebAssembly. Only a workspace's latest finder can be used. */
export class CrossingFinder {
  private readonly cross: Assembly['cross'];
  private readonly treesAt: number;
  private readonly entriesAt: number;
  private readonly foundAt: number;
  private readonly foundM: Float64Array;

  constructor(
    private readonly index: CrossingIndex,
    workspace: Workspace,
  ) {
    const wasm = workspace.crossingAssembly();
    const { trees, entries } = index;
    const most = trees.length / RECORD;
    wasm.reset();
    this.cross = wasm.cross;
    this.treesAt = wasm.floats(2 * trees.length);
    this.entriesAt = wasm.floats(entries.length);
    this.foundAt = wasm.floats(2 * most);
    const { buffer } = wasm.memory;
    new Float64Array(buffer, this.treesAt).set(trees);
    new Int32Array(buffer, this.entriesAt).set(entries);
    this.foundM = new Float64Array(buffer, this.foundAt, most);
  }

  trace(ray: Ray): void {
    const { east, north } = ray;
    const { starts } = this.index;
    const bin = this.index.binAlong(east, north);
    ray.alongM = this.foundM;
    ray.trees = this.cross(
      this.treesAt,
      this.entriesAt,
      starts[bin],
      starts[bin + 1],
      this.foundAt,
      east,
      north,
      ray.distanceM,
      ray.halfWidthM,
      ray.startAltitudeM,
      ray.slope,
    );
  }
}
