// Keeps one whole build in a cache of its own. Precaching libraries drop the old build when the new one
// takes over, which would break the readers of a tab that is still open on it.

/** Each is answered with the name of the build. */
export type Order = 'name' | 'take over' | 'tidy';

// Filled in by scripts/bundle.js.
declare const BUILD: string;
declare const FILES: string[];

// TypeScript cannot load its worker library beside the page's, so the parts used are declared here.
interface Events {
  install: object;
  activate: object;
  fetch: { request: Request; respondWith(response: Promise<Response>): void };
  message: MessageEvent<Order>;
}
declare const self: {
  registration: ServiceWorkerRegistration;
  clients: { claim(): Promise<void>; matchAll(options: object): Promise<{ url: string }[]> };
  skipWaiting(): Promise<void>;
  addEventListener<Name extends keyof Events>(
    name: Name,
    listener: (event: Events[Name] & { waitUntil(work: Promise<unknown>): void }) => void,
  ): void;
};

const { scope } = self.registration;
/** Copies of the site under other paths of the same host have their own caches. */
const PREFIX = `understory ${scope} `;
const CACHE = PREFIX + BUILD;
const AT_ONCE = 4;

/** What lies in these folders never changes under its name. */
const isHashed = (path: string) => /^(_next\/static|generated)\//.test(path);

async function download(path: string): Promise<Response> {
  const response = await fetch(scope + path, { cache: isHashed(path) ? 'default' : 'reload' });
  const type = response.headers.get('Content-Type') ?? '';
  const body = await response.blob();
  // A half-finished upload or a Wi-Fi login answers with some other page.
  const genuine = path ? !type.includes('text/html') : (await body.text()).includes(`data-build="${BUILD}"`);
  if (!response.ok || !genuine) {
    // Lest the HTTP cache give the same wrong answer at the next try.
    await fetch(scope + path, { cache: 'reload' });
    throw new Error(`${scope + path} is not of build ${BUILD}.`);
  }
  // A response that was redirected may not answer a navigation, so it is made anew.
  return new Response(body, { headers: response.headers });
}

/** All or nothing: if a file fails, the browser keeps the build before, and a later try carries on. */
async function install(): Promise<void> {
  const cache = await caches.open(CACHE);
  const queue = [...FILES];
  const work = async () => {
    for (let path; (path = queue.pop());) {
      const held = isHashed(path) && (await caches.match(scope + path));
      await cache.put(scope + path, held || (await download(path)));
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  await cache.put(scope, await download(''));
}

/** Drops the other builds, unless one is on its way in or another tab may be running one. */
async function tidy(): Promise<void> {
  const others = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  const tabs = await self.clients.matchAll({ type: 'window', includeUncontrolled: true });
  if (tabs.filter(({ url }) => url.startsWith(scope)).length > 1) return;
  if (self.registration.installing || self.registration.waiting) return;
  await Promise.all(others.map((name) => caches.delete(name)));
}

async function answer(request: Request, path: string): Promise<Response> {
  const held = await caches.match(scope + path, isHashed(path) ? {} : { cacheName: CACHE });
  return held ?? fetch(request);
}

self.addEventListener('install', (event) => event.waitUntil(install()));
self.addEventListener('activate', (event) => event.waitUntil(self.clients.claim()));

self.addEventListener('fetch', (event) => {
  const { url, method } = event.request;
  if (method !== 'GET' || !url.startsWith(scope)) return;
  const path = url.slice(scope.length).replace(/^index\.html|[?#].*/g, '');
  if (!path || isHashed(path) || FILES.includes(path)) event.respondWith(answer(event.request, path));
});

self.addEventListener('message', (event) => {
  const work = event.data === 'tidy' ? tidy() : event.data === 'take over' && self.skipWaiting();
  event.waitUntil(Promise.resolve(work).finally(() => event.ports[0]?.postMessage(BUILD)));
});
