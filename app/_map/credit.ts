import { usesCover } from '@/lib/plan/models';
import type { Plan } from '@/lib/plan/plan';
import { t } from '../_store/workspace/i18n';

/** In brief. The whole notices are under "About the data", and in every export. */
export function creditOf(plan: Plan): string {
  const { canopyMap, terrain } = plan;
  return [
    usesCover(plan) && canopyMap?.fetched && t('Canopy © Meta and WRI, 2018–2020, ± 3 m'),
    terrain?.fetched &&
      t('Terrain: {source}', { source: terrain.credit ? 'Mapzen, USGS et al.' : terrain.name }),
  ]
    .filter(Boolean)
    .join(' · ');
}
