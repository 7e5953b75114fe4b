import type { Lattice } from '../geo/lattice';
import type { Warp } from '../geo/warp';
import { planLattice } from '../plan/extent';
import { usesCover } from '../plan/forest';
import { shownTransmitters, type Plan } from '../plan/plan';
import { MODELS, sectorCount } from '../propagation/models';
import { buildScene, treesInScene } from '../propagation/scene';
import { windowAround, type Sector } from '../propagation/sector/sector';
import { createSetup } from '../propagation/transmitter-setup';
import { refuse } from '../text/message';
import { fingerprint } from '../threads/bulk';
import type { Thread } from '../threads/remote';
import { NetworkMap } from './best-server';
import { FieldCache, pasteSector, type Field } from './field-cache';
import type { SectorResult, SectorTask } from './kernel';
import { findOverlapSectors } from './overlap-sectors';
import { Pool } from './pool';
import type { Coverage } from './result';
import { blankValues, type Values } from './values';
import { warpedMap } from './warped-map';

export interface ComputeOptions {
  /** Aborting rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Rises to 1. */
  onProgress?: (fraction: number) => void;
  /** True unless given. False is quicker, and leaves the counts 0, with a model that needs no crossings. */
  treesCrossed?: boolean;
  /** A first look, which a model may make more quickly and less exactly. */
  draft?: boolean;
}

/** No disc has more sectors than this, so further threads would stand idle. */
const MAX_THREADS = 64;

const blankField = (lattice: Lattice, withForest = false): Field => ({
  lattice,
  ...blankValues(lattice.columns * lattice.rows, withForest),
});

/** Computes maps on a pool of threads, or in this thread without `spawn`, and remembers what it can use again. */
export class CoverageEngine {
  private readonly pool: Pool;
  private readonly cache = new FieldCache();
  private readonly running = new Set<AbortController>();

  constructor(spawn?: () => Thread, threads = 1) {
    if (!Number.isInteger(threads) || threads < 1)
      refuse('The number of threads is {threads}, but must be a whole number from 1.', { threads });
    this.pool = new Pool(spawn, Math.min(threads, MAX_THREADS));
  }

  /** The result shares its arrays with the cache: never change or transfer them. */
  compute(plan: Plan, options: ComputeOptions = {}): Promise<Coverage> {
    return this.abortable(options.signal, (job) => this.map(plan, options, job));
  }

  /** The map on the pixels of another projection, placed in the plan's frame. It leaves the cache alone. */
  computeWarped(plan: Plan, warp: Warp, { signal, onProgress }: ComputeOptions = {}): Promise<Values> {
    return this.abortable(signal, (job) =>
      warpedMap(plan, warp, (task) => this.pool.run(task, job), onProgress),
    );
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
    this.cache.keepOnly([]);
  }

  private async map(
    plan: Plan,
    { treesCrossed = true, draft, onProgress }: ComputeOptions,
    signal: AbortSignal,
  ): Promise<Coverage> {
    const startMs = performance.now();
    const scene = buildScene(plan);
    const { forest } = scene;
    const lattice = planLattice(plan);
    const { radiusM, cellM } = plan.grid;
    const setups = shownTransmitters(plan).map((transmitter) => createSetup(plan, transmitter, scene.frame));
    // A model that counts anyway keeps its fields when only this option changes.
    const counted = treesCrossed || Boolean(MODELS[plan.model.id].needsCrossings);
    const finalKeys = setups.map((setup) => fingerprint([setup, radiusM, forest, counted]));
    const draftKeys = finalKeys.map((key) => `${key} draft`);
    const keys = draft ? draftKeys : finalKeys;
    this.cache.keepOnly([...finalKeys, ...draftKeys]);

    const network =
      setups.length > 1 ? new NetworkMap(lattice, setups, radiusM, plan.receiver.sensitivityDbm) : undefined;
    let cells: Field | undefined = network?.cells;
    for (const [i, setup] of setups.entries()) {
      const field = await this.computeField(
        { forest, setup, window: windowAround(lattice, setup, radiusM), counted, draft },
        {
          radiusM,
          patches: findOverlapSectors(setup, setups, radiusM, cellM),
          known: this.cache.find(keys[i], cellM),
        },
        signal,
        (share) => onProgress?.((i + share) / setups.length),
      );
      signal.throwIfAborted();
      this.cache.add(keys[i], field);
      if (network) network.add(field, i);
      else cells = field;
    }
    onProgress?.(1);
    return {
      ...(cells ?? blankField(lattice)),
      trees: treesInScene(scene),
      computeMs: performance.now() - startMs,
    };
  }

  /** A transmitter's disc and the patches around it. Only what `known` lacks is computed. */
  private async computeField(
    task: Omit<SectorTask, 'sector'>,
    { radiusM, patches, known }: { radiusM: number; patches: Map<string, Sector>; known?: Field },
    signal: AbortSignal,
    onProgress: (share: number) => void,
  ): Promise<Field> {
    const { overlaps: _, ...disc } = known ?? blankField(task.window, usesCover(task.setup));
    const overlaps = new Map<string, SectorResult>();
    const field = {
      ...disc,
      ...(patches.size > 0 && { overlaps }),
    };
    const work: [Sector, (result: SectorResult) => void][] = [];
    const count = known ? 0 : sectorCount(disc.lattice, task.setup);
    for (let index = 0; index < count; index++)
      work.push([{ index, count, radiusM }, (result) => pasteSector(field, result)]);
    for (const [name, sector] of patches) {
      const kept = known?.overlaps?.get(name);
      if (kept) overlaps.set(name, kept);
      else work.push([sector, (result) => overlaps.set(name, result)]);
    }
    let done = 0;
    await Promise.all(
      work.map(async ([sector, keep]) => {
        const result = await this.pool.run({ ...task, sector }, signal);
        signal.throwIfAborted();
        keep(result);
        if (++done < work.length) onProgress(done / work.length);
      }),
    );
    return field;
  }
}
