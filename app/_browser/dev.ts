/** True under `npm run dev`. */
export const DEVELOPING = process.env.NODE_ENV === 'development';

/** Reloads the page when scripts/dev.js has rebuilt a worker. */
export function reloadWithWorkers(): void {
  new EventSource('dev-events').onmessage = () => location.reload();
}

/**
 * Runs set-up that lasts as long as the page. A hot update of the stores or the map would run it again beside the
 * old copy, so the page reloads instead.
 */
export function oncePerPage(name: string, setUp: () => void): void {
  if (DEVELOPING) {
    const mark = Symbol.for(`understory ${name}`);
    if (mark in window) return location.reload();
    Reflect.set(window, mark, true);
  }
  setUp();
}
