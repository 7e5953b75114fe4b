/** Awaited between the steps of long work. It rejects once the work is no longer wanted. */
export type Breathe = () => Promise<void>;

const BREATH_MS = 30;

/** Lets other messages in now and then. The clock decides only when, and never a result. */
export function breathing(signal?: AbortSignal, onBreath?: () => void): Breathe {
  let breathedMs = -Infinity;
  return async () => {
    if (performance.now() - breathedMs > BREATH_MS) {
      onBreath?.();
      await new Promise((resolve) => setTimeout(resolve));
      breathedMs = performance.now();
    }
    signal?.throwIfAborted();
  };
}
