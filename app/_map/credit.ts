import { usesCover } from '@/lib/plan/models';
import type { Plan } from '@/lib/plan/plan';
import type { TerrainMap } from '@/lib/plan/world';
import { t } from '../_store/workspace/i18n';

/** A set is credited by the holder that its notice begins with, or else is Mapzen's. */
const briefCredit = ({ name, credit }: TerrainMap) =>
  credit ? (/^©[^,]+/.exec(credit)?.[0] ?? 'Mapzen, USGS et al.') : name;

/** In brief. The whole notices are under "About the data", and in every export. */
export function creditOf(plan: Plan): string {
  const { canopyMap, terrain } = plan;
  return [
    usesCover(plan) && canopyMap?.fetched && t('Canopy © Meta and WRI, 2018–2020, ± 3 m'),
    terrain?.fetched && t('Terrain: {source}', { source: briefCredit(terrain) }),
  ]
    .filter(Boolean)
    .join(' · ');
}

/** Mapterhorn asks that its credit lead to the list of its sources. */
export const withCreditLinks = (html: string): string =>
  html.replace(
    '© Mapterhorn',
    '<a href="https://mapterhorn.com/attribution" target="_blank">©&nbsp;Mapterhorn</a>',
  );
