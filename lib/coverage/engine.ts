import type { Lattice } from '../geo/lattice';
import type { Warp } from '../geo/warp';
import { endKey } from '../land/ends';
import { traceFields } from '../land/field/fields';
import { serving } from '../land/resolve';
import { mapLattice, positionsOf } from '../plan/extent';
import { usesCover } from '../plan/models';
import { groupStations } from '../plan/stations';
import { countBlockTrees } from '../propagation/forest';
import { sends } from '../radio/budget';
import { refuse } from '../text/message';
import { fingerprint } from '../threads/bulk';
import type { Thread } from '../threads/remote';
import { BestServerMap, type Cells } from './best-server';
import { mapBudgets, type MapInputs } from './budgets';
import { Pool } from './pool';
import type { Coverage } from './result';
import { TagFixes } from './tag-fixes';

export interface ComputeOptions {
  /** Aborting rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Rises to 1. */
  onProgress?: (fraction: number) => void;
  /** True unless given. False is quicker, and leaves the counts 0, with a model that needs no crossings. */
  treesCrossed?: boolean;
  /** A first look, which a model may make more quickly and less exactly. */
  draft?: boolean;
  /** In place of the plan's. */
  cellM?: number;
}

export const latticeOf = ({ land, transmitters, grid }: MapInputs, cellM = grid.cellM): Lattice =>
  mapLattice(land.frame.origin, positionsOf(transmitters), { ...grid, cellM });

/** Maps with the same key have the same cells. */
export function mapKey(inputs: MapInputs): string {
  const { land, transmitters, receiver, grid, direction, fadeMarginDb, spreadDb, flightSpots } = inputs;
  const locating = flightSpots && [flightSpots, fadeMarginDb, spreadDb];
  return (
    fingerprint([transmitters, receiver, grid, direction, direction === 'both' && fadeMarginDb, locating]) +
    land.key
  );
}

/** Maps with the same key differ only in their radios' gear, so one is drawn from the other's losses. */
export const lossesKey = ({ land, transmitters, receiver, grid, flightSpots = [] }: MapInputs): string =>
  fingerprint([
    [...serving(transmitters), ...flightSpots].map(endKey),
    receiver.heightM,
    sends(receiver),
    grid,
  ]) + land.key;

/** No disc has more sectors than this, so further threads would stand idle. */
const MAX_THREADS = 64;

/** Computes maps on a pool of threads, or in this thread without `spawn`. The losses are remembered by the plan's land. */
export class CoverageEngine {
  private readonly pool: Pool;
  private readonly running = new Set<AbortController>();

  constructor(spawn?: () => Thread, threads = 1) {
    if (!Number.isInteger(threads) || threads < 1)
      refuse('The number of threads is {threads}, but must be a whole number from 1.', { threads });
    this.pool = new Pool(spawn, Math.min(threads, MAX_THREADS));
  }

  async compute(inputs: MapInputs, options: ComputeOptions = {}): Promise<Coverage> {
    const startMs = performance.now();
    const lattice = latticeOf(inputs, options.cellM);
    const cells = await this.abortable(options.signal, (job) => this.map(inputs, lattice, options, job));
    const trees = countBlockTrees(inputs.land.scene.forest.blocks);
    const { direction } = inputs;
    return {
      lattice,
      ...(direction !== 'out' && { direction }),
      ...cells,
      trees,
      computeMs: performance.now() - startMs,
    };
  }

  /** The map on the pixels of another projection, placed in the land's frame. */
  computeWarped(inputs: MapInputs, warp: Warp, { signal, onProgress }: ComputeOptions = {}): Promise<Cells> {
    return this.abortable(signal, (job) => this.map(inputs, latticeOf(inputs), { onProgress }, job, warp));
  }

  private async abortable<T>(
    signal: AbortSignal | undefined,
    work: (job: AbortSignal) => Promise<T>,
  ): Promise<T> {
    signal?.throwIfAborted();
    const job = new AbortController();
    const abort = () => job.abort(signal?.reason);
    signal?.addEventListener('abort', abort);
    this.running.add(job);
    try {
      return await new Promise((resolve, reject) => {
        job.signal.addEventListener('abort', () => reject(job.signal.reason));
        work(job.signal).then(resolve, reject);
      });
    } finally {
      // After a failure, this drops the sectors that still wait.
      job.abort();
      this.running.delete(job);
      signal?.removeEventListener('abort', abort);
    }
  }

  /** Stops the threads and fails the maps under way. A later `compute` starts afresh. */
  close(): void {
    for (const job of this.running) job.abort(new DOMException('The engine was closed.', 'AbortError'));
    this.pool.stop();
  }

  private async map(
    inputs: MapInputs,
    lattice: Lattice,
    { treesCrossed = true, draft, onProgress }: ComputeOptions,
    signal: AbortSignal,
    warp?: Warp,
  ): Promise<Cells> {
    const { land, transmitters, receiver, grid } = inputs;
    const withForest = !warp && transmitters.length > 0 && usesCover(land.conditions);
    const stations = groupStations(transmitters);
    const numbers = new Map([...stations.keys()].map((name, i) => [name, i + 1]));
    const servers = mapBudgets(inputs).map((budget, i) => ({
      ...budget,
      station: numbers.get(transmitters[i].station)!,
    }));
    const map = new BestServerMap(warp ?? lattice, warp ? undefined : lattice, servers, withForest);
    const mapped = serving([...stations.values()].flat());
    const indices = mapped.map((source) => transmitters.indexOf(source));
    const spots = warp ? undefined : inputs.flightSpots;
    const sources = [...mapped, ...(spots ?? [])];
    const fixes = spots && new TagFixes(inputs, lattice, sources);
    const { heightM } = receiver;
    await traceFields(
      land,
      {
        sources,
        heightM,
        lattice,
        radiusM: grid.radiusM,
        treesCrossed,
        twoWay: sends(receiver),
        draft,
        warp,
        scenario: inputs.scenario?.name,
      },
      (task) => this.pool.run(task, signal),
      (part, share) => {
        signal.throwIfAborted();
        if (part.source < mapped.length) map.add(part, indices[part.source]);
        fixes?.add(part);
        if (share < 1) onProgress?.(share);
      },
    );
    onProgress?.(1);
    return { ...map.finish(), ...(fixes && { fixErrorM: fixes.finish() }) };
  }
}
