import { msg, refuse } from '@/lib/text/message';
import { askToPersist } from '../_store/persistence/persist';
import { save } from '../_store/persistence/saving';
import { notify } from '../_store/workspace/notices';
import { prefer, usePreferences } from '../_store/workspace/preferences';
import { pageBuild } from '../_workers/build';
import type { Order } from './service-worker';

const { serviceWorker } = navigator;

/** Gives the worker's build once it has carried out the order. */
function send(worker: ServiceWorker, order: Order): Promise<string> {
  const { port1, port2 } = new MessageChannel();
  worker.postMessage(order, [port2]);
  return new Promise((resolve) => (port1.onmessage = ({ data }) => resolve(data)));
}

/** Waits until the worker has left all of `states`. */
async function leaves(worker: ServiceWorker, ...states: ServiceWorkerState[]): Promise<void> {
  while (states.includes(worker.state))
    await new Promise((resolve) => worker.addEventListener('statechange', resolve, { once: true }));
}

async function saveOrRefuse(): Promise<void> {
  if (!(await save()))
    refuse('The plan is not saved, so the app was not reloaded. Use Export to save it as a file first.');
}

async function reloadInto(worker: ServiceWorker): Promise<void> {
  await saveOrRefuse();
  worker.postMessage('take over' satisfies Order);
  await leaves(worker, 'installed', 'activating');
  // The user may have edited meanwhile.
  await saveOrRefuse();
  location.reload();
}

async function offerIfNewer(worker: ServiceWorker | null): Promise<void> {
  if (worker && (await send(worker, 'name')) !== pageBuild())
    notify({
      message: msg('A new version of Understory is ready.'),
      action: { label: msg('Reload'), run: () => reloadInto(worker) },
    });
}

async function follow(registration: ServiceWorkerRegistration): Promise<void> {
  if (registration.installing) await leaves(registration.installing, 'parsed', 'installing');
  await offerIfNewer(registration.waiting ?? serviceWorker.controller);
}

/** Registering again also retries a first download that was cut off. */
async function check(): Promise<void> {
  try {
    const registration = await serviceWorker.register('sw.js');
    registration.onupdatefound = () => follow(registration);
    void follow(registration);
    if (registration.active && navigator.onLine) await registration.update();
  } catch {
    // No network, or a browser that forbids service workers: the app works as it is.
  }
}

/** Installs the service worker, and offers each new build that it fetches. */
export async function keepOffline(): Promise<void> {
  serviceWorker.addEventListener('controllerchange', () => offerIfNewer(serviceWorker.controller));
  document.addEventListener('visibilitychange', () => document.hidden || check());
  addEventListener('online', check);
  addEventListener('appinstalled', askToPersist);
  void check();
  const worker = (await serviceWorker.ready).active!;
  await leaves(worker, 'activating');
  if ((await send(worker, 'name')) !== pageBuild()) return;
  await send(worker, 'tidy');
  if (usePreferences.getState().toldOffline) return;
  prefer({ toldOffline: true });
  notify({ message: msg('Understory now works with no network on this device.') });
}
