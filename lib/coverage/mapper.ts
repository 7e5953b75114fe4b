import type { Plan } from '../project/plan';
import { refuse } from '../text/message';
import { fingerprint } from '../threads/bulk';
import type { Thread } from '../threads/remote';
import { FieldCache, keepStronger, pasteSector, type Field } from './fields';
import { blankValues, type SectorTask } from './kernel';
import { type Lattice } from '../geo/lattice';
import { latticeOf } from '../project/extent';
import { linkOf } from './link';
import { modelOf } from './models';
import { Pool } from './pool';
import type { Coverage } from './result';
import { sceneOf, treesInScene } from './scene';
import { sectorCount, windowAround } from './sector';

export interface ComputeOptions {
  /** Aborting rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Rises to 1. */
  onProgress?: (fraction: number) => void;
  /** True unless given. False is quicker, and leaves the counts 0, with a model that needs no crossings. */
  treesCrossed?: boolean;
}

/** No map has more sectors than this, so further threads would stand idle. */
const MOST_THREADS = 64;

const blankField = (lattice: Lattice): Field => ({ lattice, ...blankValues(lattice.columns * lattice.rows) });

/** Computes maps on a pool of threads, or in this thread without `spawn`, and remembers what it can use again. */
export class Mapper {
  private readonly pool: Pool;
  private readonly cache = new FieldCache();
  private readonly running = new Set<AbortController>();

  constructor(spawn?: () => Thread, threads = 1) {
    if (!Number.isInteger(threads) || threads < 1)
      refuse('The number of threads is {threads}, but must be a whole number from 1.', { threads });
    this.pool = new Pool(spawn, Math.min(threads, MOST_THREADS));
  }

  /** The result shares its arrays with the cache: never change or transfer them. */
  async compute(
    plan: Plan,
    { signal, onProgress, treesCrossed = true }: ComputeOptions = {},
  ): Promise<Coverage> {
    signal?.throwIfAborted();
    const job = new AbortController();
    const abort = () => job.abort(signal?.reason);
    signal?.addEventListener('abort', abort);
    this.running.add(job);
    try {
      return await new Promise((resolve, reject) => {
        job.signal.addEventListener('abort', () => reject(job.signal.reason));
        this.map(plan, treesCrossed, job.signal, onProgress).then(resolve, reject);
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
    for (const job of this.running) job.abort(new DOMException('The mapper was closed.', 'AbortError'));
    this.pool.stop();
    this.cache.keepOnly([]);
  }

  private async map(
    plan: Plan,
    treesCrossed: boolean,
    signal: AbortSignal,
    onProgress?: (fraction: number) => void,
  ): Promise<Coverage> {
    const startMs = performance.now();
    const scene = sceneOf(plan);
    const { forest } = scene;
    const lattice = latticeOf(plan);
    const { radiusM, cellM } = plan.grid;
    const links = plan.transmitters.map((transmitter) => linkOf(plan, transmitter, scene.frame));
    // A model that counts anyway keeps its fields when only this option changes.
    const counted = treesCrossed || links.some((link) => !modelOf(link, forest).forSector);
    const keys = links.map((link) => fingerprint([link, lattice.origin, radiusM, forest, counted]));
    this.cache.keepOnly(keys);

    let combined = links.length === 1 ? undefined : blankField(lattice);
    for (const [i, link] of links.entries()) {
      let field = this.cache.find(keys[i], cellM);
      if (!field) {
        const window = windowAround(lattice, link, radiusM);
        field = await this.fieldOf({ forest, link, window, counted }, radiusM, signal, (share) =>
          onProgress?.((i + share) / links.length),
        );
        this.cache.add(keys[i], field);
      }
      if (combined) keepStronger(combined, field);
      else combined = field;
    }
    onProgress?.(1);
    return { ...combined!, trees: treesInScene(scene), computeMs: performance.now() - startMs };
  }

  private async fieldOf(
    task: Omit<SectorTask, 'sector'>,
    radiusM: number,
    signal: AbortSignal,
    onProgress: (share: number) => void,
  ): Promise<Field> {
    const field = blankField(task.window);
    const count = sectorCount(task.window);
    let done = 0;
    await Promise.all(
      Array.from({ length: count }, async (_, index) => {
        const result = await this.pool.run({ ...task, sector: { index, count, radiusM } }, signal);
        signal.throwIfAborted();
        pasteSector(field, result);
        if (++done < count) onProgress(done / count);
      }),
    );
    return field;
  }
}
