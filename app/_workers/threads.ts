import type { Thread } from '@/lib/threads/remote';
import { generatedFile } from './build';

/** Starts one of the bundled workers, from the page or from another worker beside it. */
export function startWorker(name: 'planner' | 'kernel' | 'tasks' | 'basemap'): Thread {
  const file = `${name}.worker.js`;
  const address = typeof document === 'undefined' ? new URL(file, location.href) : generatedFile(file);
  const worker = new Worker(address, { type: 'module' });
  return {
    endpoint: worker,
    onCrash: (listener) =>
      worker.addEventListener('error', (event) => {
        event.preventDefault();
        listener(new Error(event.message || 'A worker could not start.'));
      }),
    stop: () => worker.terminate(),
  };
}

export const kernelThreads = (): number => Math.min(8, navigator.hardwareConcurrency || 2);
