import type { Thread } from '@/lib/threads/remote';

/** Starts one of the bundled workers, from the page or from another worker beside it. */
export function startWorker(name: 'planner' | 'kernel' | 'tasks'): Thread {
  const folder = typeof document === 'undefined' ? location.href : new URL('generated/', document.baseURI);
  const worker = new Worker(new URL(`${name}.worker.js`, folder), { type: 'module' });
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
