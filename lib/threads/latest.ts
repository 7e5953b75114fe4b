/** Work of which only the latest is wanted. Each piece takes a signal, and drops its answer if that has been aborted. */
export class Latest {
  private controller = new AbortController();

  /** The signal of the latest piece. */
  get signal(): AbortSignal {
    return this.controller.signal;
  }

  /** Aborts the piece before, and gives the next one's signal. */
  renew(): AbortSignal {
    this.controller.abort();
    this.controller = new AbortController();
    return this.signal;
  }
}
