/** Wraps slow work so that one call runs at a time, and of those that arrive meanwhile only the last. */
export function coalesced<Args extends unknown[]>(
  work: (...args: Args) => Promise<void>,
): (...args: Args) => void {
  let waiting: Args | undefined;
  let running = false;
  return async (...args) => {
    waiting = args;
    if (running) return;
    running = true;
    try {
      for (let next; (next = waiting);) {
        waiting = undefined;
        await work(...next);
      }
    } finally {
      running = false;
    }
  };
}
