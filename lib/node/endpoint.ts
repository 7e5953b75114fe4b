import type { MessagePort, TransferListItem, Worker } from 'node:worker_threads';
import type { Thread } from '../threads/remote';

/** Gives either end of a Node worker's channel the shape of a Web Worker's. Comlink's adapter has no types as a module. */
export function toEndpoint(port: MessagePort | Worker): Thread['endpoint'] {
  const listeners = new Set<EventListenerOrEventListenerObject>();
  port.on('message', (data: unknown) => {
    for (const listener of [...listeners]) (listener as (event: object) => void)({ data });
  });
  return {
    postMessage: (message, transfer) => port.postMessage(message, transfer as TransferListItem[]),
    addEventListener: (_, listener) => void listeners.add(listener),
    removeEventListener: (_, listener) => void listeners.delete(listener),
  };
}
