/** Awaited between the steps of long work. It rejects once the work is no longer wanted. */
export type Checkpoint = () => Promise<void>;

const TURN_MS = 30;

/** Lets other messages in now and then. The clock decides only when, and never a result. */
export function createCheckpoint(signal?: AbortSignal, onPause?: () => void): Checkpoint {
  let pausedAtMs = -Infinity;
  return async () => {
    if (performance.now() - pausedAtMs > TURN_MS) {
      onPause?.();
      await new Promise((resolve) => setTimeout(resolve));
      pausedAtMs = performance.now();
    }
    signal?.throwIfAborted();
  };
}

/** Long work that yields between its steps, so that it can be done at once or with pauses. */
export type Steps<Result> = Generator<void, Result>;

export function finish<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

export async function finishWith<Result>(checkpoint: Checkpoint, steps: Steps<Result>): Promise<Result> {
  for (;;) {
    await checkpoint();
    const step = steps.next();
    if (step.done) return step.value;
  }
}
