import { DEVELOPING, reloadWithWorkers } from '../_browser/dev';
import { loadMapLibre } from '../_map/planner-map';
import { noteHomeScreen } from '../_offline/home-screen';
import { startOffline } from '../_offline/start';
import { startPlanner } from '../_store/jobs/planner';
import { openAtStart } from '../_store/persistence/opening';
import { hasUnsavedWork, recheck, save } from '../_store/persistence/saving';
import { wireStores } from '../_store/wiring';
import { applyLanguage } from '../_store/workspace/language';
import { attempt, noteAction, reportFault } from '../_store/workspace/notices';
import { usePreferences } from '../_store/workspace/preferences';
import { onShortcut } from './shortcuts';

function applyTheme(): void {
  document.documentElement.dataset.theme = usePreferences.getState().theme;
}

/** Sets up all that lasts as long as the page. */
export function start(): void {
  applyTheme();
  usePreferences.subscribe(applyTheme);
  // The map reports a failure to load when it asks again.
  loadMapLibre().catch(() => undefined);
  startPlanner();
  wireStores();
  attempt(() => applyLanguage().catch(reportFault).then(openAtStart));
  // A stored copy of the app would hide a developer's edits.
  if (DEVELOPING) reloadWithWorkers();
  else startOffline();
  noteHomeScreen();
  addEventListener('beforeunload', (event) => {
    // A field takes what was typed when it is left.
    if (document.activeElement instanceof HTMLInputElement) document.activeElement.blur();
    if (!hasUnsavedWork()) return;
    void save();
    event.preventDefault();
  });
  for (const name of ['pointerdown', 'keydown', 'drop', 'change']) addEventListener(name, noteAction, true);
  // A phone may end a hidden page without warning, and a store that failed may work again once it is back.
  // One that was frozen has not heard from the other tabs.
  document.addEventListener('visibilitychange', () => (hasUnsavedWork() ? save() : recheck()));
  addEventListener('keydown', onShortcut);
  addEventListener('dragover', (event) => event.preventDefault());
  addEventListener('drop', (event) => {
    const files = [...(event.dataTransfer?.files ?? [])];
    if (!files.length) return;
    event.preventDefault();
    attempt(async () => (await import('../_store/jobs/files')).openFiles(files));
  });
}
