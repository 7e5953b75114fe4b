import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { CoverageEngine, type ComputeOptions } from '../coverage/engine';
import type { Coverage } from '../coverage/result';
import { resolvePlan, withDirection } from '../land/resolve';
import { requireTransmitter, type Plan } from '../plan/plan';
import type { Direction } from '../radio/budget';
import type { Thread } from '../threads/remote';
import { toEndpoint } from './endpoint';

export interface CoverageOptions extends ComputeOptions {
  /** One for each core, up to eight, unless given. The values do not depend on it. */
  threads?: number;
  direction?: Direction;
}

/** Each thread holds its own copy of the trees. */
const MAX_DEFAULT_THREADS = 8;

function startWorker(): Worker {
  // Some of the parent's flags, such as --input-type, would stop a worker from loading.
  const execArgv: string[] = [];
  const here = import.meta.url;
  if (!here.endsWith('.ts')) return new Worker(new URL('kernel-worker.js', here), { execArgv });
  // Run from source, as in tests and benchmarks, the worker needs its own TypeScript loader.
  const load = `import('tsx/esm/api').then((tsx) => tsx.tsImport('./kernel-worker.ts', ${JSON.stringify(here)}))`;
  return new Worker(load, { eval: true, execArgv });
}

/** Starts a worker thread for a `CoverageEngine`. */
export function spawnKernel(): Thread {
  const worker = startWorker();
  return {
    endpoint: toEndpoint(worker),
    onCrash(listener) {
      worker.on('error', listener);
      worker.on('exit', (code) => listener(new Error(`A worker stopped with code ${code}.`)));
    },
    stop: () => void worker.terminate(),
  };
}

/** Lends `work` an engine on worker threads, and stops them afterwards. */
export async function withEngine<T>(
  work: (engine: CoverageEngine) => Promise<T>,
  threads = Math.min(availableParallelism(), MAX_DEFAULT_THREADS),
): Promise<T> {
  const engine = new CoverageEngine(spawnKernel, threads);
  try {
    return await work(engine);
  } finally {
    engine.close();
  }
}

/**
 * Computes a plan's map on worker threads.
 * @throws InputError if the plan has no transmitter.
 */
export async function computeCoverage(
  plan: Plan,
  { threads, direction, ...options }: CoverageOptions = {},
): Promise<Coverage> {
  requireTransmitter(plan);
  return withEngine(
    (engine) => engine.compute(withDirection(resolvePlan(plan), direction), options),
    threads,
  );
}
