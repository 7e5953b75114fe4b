import { proxy, transferHandlers, wrap, type Endpoint, type Remote } from 'comlink';
import { InputError, type Message } from '../text/message';

export { expose, transfer } from 'comlink';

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

const stopped = () => new Error('The worker was stopped.');

/** Kept apart, so that its closure reaches nothing but `held`. */
const forwarder =
  <Value>(held: { listener?: (value: Value) => void }) =>
  (value: Value) =>
    held.listener?.(value);

/**
 * Calls into a thread. If the thread dies or is closed, waiting calls fail instead of hanging. Comlink and open ports
 * keep a connection alive after its thread, so a closed one lets go of all that could reach a plan, even an error's stack.
 */
export class Connection<Api> {
  private remote?: Remote<Api>;
  private readonly waiting = new Set<(error: unknown) => void>();
  private readonly callbacks: { listener?: unknown }[] = [];

  constructor(
    private readonly thread: Thread,
    private onCrash?: (error: Error) => void,
  ) {
    this.remote = wrap<Api>(thread.endpoint);
    thread.onCrash((error) => {
      const { onCrash } = this;
      if (this.closed) return;
      this.close(error);
      onCrash?.(error);
    });
  }

  get closed(): boolean {
    return !this.remote;
  }

  call<T>(request: (remote: Remote<Api>) => Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      if (!this.remote) throw stopped();
      this.waiting.add(reject);
      request(this.remote)
        .then(resolve, reject)
        .finally(() => this.waiting.delete(reject));
    });
  }

  /** An argument through which the thread can call `listener`, until the connection closes. */
  callback<Value>(listener: (value: Value) => void): (value: Value) => void {
    const held = { listener };
    this.callbacks.push(held);
    return proxy(forwarder(held));
  }

  close(reason: unknown = stopped()): void {
    this.remote = this.onCrash = undefined;
    this.thread.stop();
    for (const held of this.callbacks) held.listener = undefined;
    for (const reject of this.waiting) reject(reason);
    this.waiting.clear();
  }
}
