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

export interface Running {
  /** Aborting rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Rises to 1. */
  onProgress?: (share: number) => void;
}

/** Does some steps with pauses, and passes on their progress at each pause. */
export async function runSteps<Result>(
  start: (onProgress: (share: number) => void) => Steps<Result>,
  { signal, onProgress }: Running = {},
): Promise<Result> {
  let reached = 0;
  const checkpoint = createCheckpoint(signal, () => onProgress?.(reached));
  const result = await finishWith(
    checkpoint,
    start((share) => (reached = share)),
  );
  onProgress?.(1);
  return result;
}
