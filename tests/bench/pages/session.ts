// The production build in Chromium, with the instruments that the browser benchmarks read.
import { chromium, expect, type Browser, type Page } from '@playwright/test';
import config, { onLoopback } from '../../../playwright.config.js';
import { App, keepOnLoopback } from '../../e2e/fixtures';
import { startHost } from '../../support/static-host';

/** Times are on the page's clock. */
export interface Log {
  moves: number[];
  /** When a picture reached the page, and when a frame handed it to WebGL. */
  pictures: { arrivedMs: number; drawnMs?: number; width: number; final: boolean }[];
  sentBytes: number;
  storedBytes: number;
}

declare const log: Log;

/** Runs in the page before the app does. */
function instrument() {
  const log: Log = { moves: [], pictures: [], sentBytes: 0, storedBytes: 0 };
  Object.assign(window, { log });
  const bytesIn = (value: unknown): number =>
    ArrayBuffer.isView(value)
      ? value.byteLength
      : value && typeof value === 'object'
        ? Object.entries(value).reduce((sum, [key, part]) => sum + key.length + bytesIn(part), 0)
        : String(value).length;
  const spy = (owner: object, method: string, see: (args: unknown[]) => unknown) => {
    const original = owner[method];
    owner[method] = function (...args: unknown[]) {
      see(args);
      return original.apply(this, args);
    };
  };
  const pictures = new WeakMap<object, Log['pictures'][number]>();
  addEventListener('pointermove', (event) => event.buttons && log.moves.push(event.timeStamp), true);
  spy(MessagePort.prototype, 'addEventListener', (args) => {
    const listener = args[1] as (event: MessageEvent) => void;
    args[1] = (event: MessageEvent) => {
      const { drawing, settled } = event.data?.argumentList?.[0]?.value ?? {};
      if (drawing) {
        const entry = { arrivedMs: performance.now(), width: drawing.picture.width, final: Boolean(settled) };
        log.pictures.push(entry);
        pictures.set(drawing.picture.pixels, entry);
      }
      listener(event);
    };
  });
  spy(WebGL2RenderingContext.prototype, 'texImage2D', (args) => {
    const entry = pictures.get(args.at(-1) as object);
    if (entry) entry.drawnMs ??= performance.now();
  });
  const gl = WebGL2RenderingContext.prototype;
  for (const method of ['drawArrays', 'drawElements', 'clear']) {
    const draw = gl[method];
    gl[method] = function (...args: unknown[]) {
      if (!window['skipsRaster']) draw.apply(this, args);
    };
  }
  spy(Worker.prototype, 'postMessage', ([message]) => {
    if ((message as { path?: string[] })?.path) log.sentBytes += bytesIn(message);
  });
  spy(IDBObjectStore.prototype, 'put', ([value]) => (log.storedBytes += bytesIn(value)));
}

/** What the page has logged since it was last asked. */
export const takeLog = (page: Page): Promise<Log> =>
  page.evaluate(() => {
    const taken = { ...log };
    Object.assign(log, { moves: [], pictures: [], sentBytes: 0, storedBytes: 0 });
    return taken;
  });

/** Drops WebGL's draw calls, or lets them through. With no graphics card they would take both cores from the app. */
export const skipRaster = (page: Page, skipsRaster: boolean) =>
  page.evaluate((flag) => void Object.assign(window, flag), { skipsRaster });

/** Outside the test runner an expectation waits only 5 s, which a busy machine can need to open a forest. */
class PatientApp extends App {
  override async open(plan: { name: string }) {
    await this.openFile('plan.understory.json', JSON.stringify(plan));
    await expect(this.page.getByLabel('Plan name')).toHaveValue(plan.name, { timeout: 60_000 });
    await this.settled();
  }
}

export async function startSession() {
  const host = await startHost('/');
  const browser = await chromium.launch(onLoopback);
  const { viewport, deviceScaleFactor, locale, serviceWorkers } = config.use;
  return {
    browser,
    host,
    /** Gives `work` an app with an empty store. */
    async withApp(work: (app: App) => Promise<void>) {
      const context = await browser.newContext({
        viewport,
        deviceScaleFactor,
        locale,
        serviceWorkers,
        baseURL: host.url,
      });
      await keepOnLoopback(context);
      // tsx wraps named functions in a helper of its own.
      await context.addInitScript(`globalThis.__name = (named) => named; (${instrument})()`);
      await work(new PatientApp(await context.newPage()));
      await context.close();
    },
    stop: () => browser.close().finally(host.stop),
  };
}

/** The longest task of the page's main thread while `work` runs: by its own processor time, and by the clock. */
export async function longestTask(browser: Browser, page: Page, work: () => Promise<void>) {
  await browser.startTracing(page, { categories: ['disabled-by-default-devtools.timeline'] });
  await work();
  const { traceEvents } = JSON.parse(String(await browser.stopTracing()));
  const mains = traceEvents.filter(({ args }) => args?.name === 'CrRendererMain');
  const tasks = traceEvents.filter(
    ({ name, pid, tid, tdur }) =>
      name === 'RunTask' && tdur && mains.some((main) => main.pid === pid && main.tid === tid),
  );
  if (!tasks.length) throw new Error('The trace gives no processor time for the main thread.');
  const maxMs = (key: string) => tasks.reduce((most, task) => Math.max(most, task[key]), 0) / 1000;
  return { ownMs: maxMs('tdur'), clockMs: maxMs('dur') };
}

/** Objects and typed arrays left after collecting garbage, in MB: in the page, and in all its workers. */
export async function memoryMb(browser: Browser) {
  const session = await browser.newBrowserCDPSession();
  let asked = 0;
  const held = { page: 0, worker: 0 };
  for (const { targetId, type } of (await session.send('Target.getTargets')).targetInfos) {
    if (type !== 'page' && type !== 'worker') continue;
    const { sessionId } = await session.send('Target.attachToTarget', { targetId });
    const ask = (method: string) =>
      new Promise<Record<string, number>>((resolve, reject) => {
        const id = ++asked;
        session.on('Target.receivedMessageFromTarget', ({ message }) => {
          const answer = JSON.parse(message);
          if (answer.id !== id) return;
          if (answer.error) reject(new Error(answer.error.message));
          else resolve(answer.result);
        });
        const message = JSON.stringify({ id, method });
        session.send('Target.sendMessageToTarget', { sessionId, message }).catch(reject);
      });
    // The second pass waits for the first to free its typed arrays.
    for (let pass = 0; pass < 2; pass++) await ask('HeapProfiler.collectGarbage');
    const { usedSize, backingStorageSize } = await ask('Runtime.getHeapUsage');
    held[type] += (usedSize + backingStorageSize) / 1e6;
  }
  await session.detach();
  return held;
}

export const mb = ({ page, worker }: { page: number; worker: number }): string =>
  `${page.toFixed(0)} + ${worker.toFixed(0)} MB`;
