import { loadMapLibre } from '../_map/planner-map';
import { useResults } from '../_store/jobs/planner';

/** Once the first map is drawn, stores the app for use with no network. Quiet where that cannot be done. */
export function startOffline(): void {
  if (!('serviceWorker' in navigator)) return;
  const stop = useResults.subscribe(({ settled }) => {
    if (!settled) return;
    stop();
    loadMapLibre()
      .then(() => new Promise(requestAnimationFrame))
      .then(() => import('./register'))
      .then(({ keepOffline }) => keepOffline())
      .catch(() => undefined);
  });
}
