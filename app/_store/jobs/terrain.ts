import { PUBLIC_TERRAIN, tileSource } from '@/lib/import/terrain/tile-source';
import { planExtent } from '@/lib/plan/extent';
import { msg, refuse } from '@/lib/text/message';
import { edit, usePlanStore } from '../plan/store';
import { notify } from '../workspace/notices';
import { usePreferences } from '../workspace/preferences';
import { runTask } from './tasks';

export async function fetchElevation(): Promise<void> {
  const { id, plan } = usePlanStore.getState();
  if (!plan.transmitters.length) refuse('Place a transmitter first, so that the area is known.');
  const address = usePreferences.getState().terrainUrl ?? PUBLIC_TERRAIN;
  const fetched = await runTask(msg('Fetching elevation'), (tasks, onProgress) =>
    tasks.fetchTerrain(address, planExtent(plan), plan.grid.cellM, onProgress),
  );
  if (!fetched || usePlanStore.getState().id !== id) return;
  edit({ ground: 'terrain', terrain: { ...tileSource(address), elevation: fetched.elevation } });
  for (const message of fetched.warnings) notify({ message, fault: true });
}
