import { planExtent } from '@/lib/project/extent';
import { msg, refuse } from '@/lib/text/message';
import { notify } from './notices';
import { edit, usePlanStore } from './plan';
import { usePreferences } from './preferences';
import { runTask } from './tasks';

export const PUBLIC_TERRAIN = 'https://s3.amazonaws.com/elevation-tiles-prod/terrarium/{z}/{x}/{y}.png';
const PUBLIC_CREDIT = 'Mapzen Terrain Tiles on AWS (USGS SRTM, 3DEP, GMTED2010; NOAA ETOPO1; and others)';

export async function fetchElevation(): Promise<void> {
  const { id, plan } = usePlanStore.getState();
  if (!plan.transmitters.length) refuse('Place a transmitter first, so that the area is known.');
  const own = usePreferences.getState().terrainUrl;
  const fetched = await runTask(msg('Fetching elevation'), (tasks, onProgress) =>
    tasks.fetchTerrain(own ?? PUBLIC_TERRAIN, planExtent(plan), plan.grid.cellM, onProgress),
  );
  if (!fetched || usePlanStore.getState().id !== id) return;
  // An address may hold a key, so only its host goes into the plan.
  edit({
    ground: 'terrain',
    terrain: { name: own ? new URL(own).host : PUBLIC_CREDIT, elevation: fetched.elevation },
  });
  for (const message of fetched.warnings) notify({ message, fault: true });
}
