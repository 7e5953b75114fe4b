// As much of a browser as the app's stores need. The workers are the real ones, run in this thread.
import { resolveObjectURL } from 'node:buffer';
import { IDBFactory } from 'fake-indexeddb';
import 'fake-indexeddb/auto';
import { afterEach, beforeEach, expect, vi } from 'vitest';
import { render } from '@/lib/text/message';

const ADDRESS = 'http://127.0.0.1/';

function newStorage() {
  const items = new Map();
  return { getItem: (key) => items.get(key) ?? null, setItem: (key, text) => items.set(key, text) };
}

/** Every tab's listener to the others' messages, and to their changes of storage. */
const [channels, storageListeners] = [new Set(), []];
const undelivered = [];

class TabChannel extends EventTarget {
  constructor() {
    super();
    channels.add(this);
  }

  postMessage() {
    for (const other of channels)
      if (other !== this) undelivered.push(() => other.dispatchEvent(new Event('message')));
  }
}

/** Tabs hear of each other only when a test says so, as a tab in the background may hear late or never. */
export function deliverBetweenTabs() {
  for (const deliver of [...undelivered.splice(0), ...storageListeners]) deliver();
}

/** Every worker started so far. */
export const workers = [];
/** The links and file inputs that the app has clicked. */
export const clicked = [];

async function stubWorkers() {
  const { expose } = await import('@/lib/threads/remote');
  const { CoverageEngine } = await import('@/lib/coverage/engine');
  const { exposeKernel } = await import('@/lib/coverage/kernel-api');
  const { createPlanner } = await import('@/app/_workers/planner');
  const { tasks } = await import('@/app/_workers/tasks');
  const serve = {
    planner: (port) => expose(createPlanner(new CoverageEngine()), port),
    kernel: exposeKernel,
    tasks: (port) => expose(tasks, port),
  };
  vi.stubGlobal('Worker', function (address) {
    const { port1, port2 } = new MessageChannel();
    const [, name] = /(\w+)\.worker/.exec(address);
    serve[name](port2);
    workers.push(Object.assign(port1, { name, terminate: () => port1.close() }));
    return port1;
  });
}

beforeEach(() => {
  workers.length = clicked.length = undelivered.length = storageListeners.length = 0;
  channels.clear();
  const createElement = () => ({
    addEventListener() {},
    click() {
      clicked.push({ ...this });
    },
  });
  for (const [name, value] of Object.entries({
    indexedDB: new IDBFactory(),
    localStorage: newStorage(),
    navigator: { languages: ['en'], hardwareConcurrency: 1 },
    document: {
      baseURI: ADDRESS,
      documentElement: { dataset: { build: 'test' } },
      createElement,
      getElementById() {},
      body: { append: (element) => (element.isConnected = true) },
      addEventListener() {},
      removeEventListener() {},
    },
    history: { replaceState() {} },
    BroadcastChannel: TabChannel,
    addEventListener: (name, listener) => name === 'storage' && storageListeners.push(listener),
  }))
    vi.stubGlobal(name, value);
});

afterEach(() => workers.forEach((worker) => worker.terminate()));

/** Starts the app as the page does, beside any other tabs. It has all that the stores export. */
export async function openTab(fragment = '') {
  vi.resetModules();
  vi.stubGlobal('sessionStorage', newStorage());
  vi.stubGlobal('location', new URL(fragment, ADDRESS));
  await stubWorkers();
  const app = {};
  for (const load of Object.values(import.meta.glob('../../app/_store/**/*.ts')))
    Object.assign(app, await load());
  app.startPlanner();
  app.wireStores();
  await app.openAtStart();

  const settled = async () => {
    await vi.waitFor(() => expect(app.useResults.getState().settled).toBe(true), 60_000);
    return app.useResults.getState();
  };
  return {
    ...app,
    settled,
    notices: () => app.useNotices.getState().notices.map(({ message }) => render(message)),
    async exported(extension) {
      await app.exportAs(extension);
      return new Uint8Array(await resolveObjectURL(clicked.pop().href).arrayBuffer());
    },
  };
}

export async function openPlan(plan) {
  const app = await openTab();
  await app.openAsNew(plan);
  return app;
}
