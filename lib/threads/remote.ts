import { transferHandlers, wrap, type Endpoint, type Remote } from 'comlink';
import { InputError, type Message } from '../text/message';

export { expose, proxy, transfer } from 'comlink';

// Comlink flattens errors to their text. An InputError must arrive as one, with its values.
const thrown = transferHandlers.get('throw')!;
transferHandlers.set('throw', {
  canHandle: thrown.canHandle,
  serialize: (wrapped) => {
    const { value } = wrapped as { value: unknown };
    return value instanceof InputError ? [{ detail: value.detail }, []] : thrown.serialize(wrapped);
  },
  deserialize: (sent) => {
    const { detail } = sent as { detail?: Message };
    if (detail) throw new InputError(detail);
    return thrown.deserialize(sent);
  },
});

/** What a Web Worker and a Node worker thread have in common. */
export interface Thread {
  endpoint: Endpoint;
  onCrash(listener: (error: Error) => void): void;
  stop(): void;
}

/** Calls into a thread. If the thread dies or is closed, waiting calls fail instead of hanging. */
export class Connection<Api> {
  private readonly remote: Remote<Api>;
  private readonly waiting = new Set<(error: unknown) => void>();
  private failure?: unknown;

  constructor(
    private readonly thread: Thread,
    onCrash?: (error: Error) => void,
  ) {
    this.remote = wrap<Api>(thread.endpoint);
    thread.onCrash((error) => {
      if (this.closed) return;
      this.close(error);
      onCrash?.(error);
    });
  }

  get closed(): boolean {
    return this.failure !== undefined;
  }

  call<T>(request: (remote: Remote<Api>) => Promise<T>): Promise<T> {
    if (this.closed) return Promise.reject(this.failure);
    return new Promise((resolve, reject) => {
      this.waiting.add(reject);
      request(this.remote)
        .then(resolve, reject)
        .finally(() => this.waiting.delete(reject));
    });
  }

  close(reason: unknown = new Error('The worker was stopped.')): void {
    this.failure = reason;
    this.thread.stop();
    for (const reject of this.waiting) reject(reason);
    this.waiting.clear();
  }
}
