import { Mountain, Trees } from 'lucide-react';
import type { Omission } from '@/lib/analysis/omissions';
import type { WorldPart } from '@/lib/plan/world';
import { assumeAllForest, fetchCanopyAgain } from '../../_store/jobs/world-edits';
import { startFetching } from '../../_store/jobs/world-fetching';
import { edit, usePlan } from '../../_store/plan/store';
import { t } from '../../_store/workspace/i18n';
import { attempt } from '../../_store/workspace/notices';
import { chooseTool } from '../../_store/workspace/store';
import { Button } from '../../_ui/buttons';

/** Buttons that bring in what a result leaves out. */
export function FillOmissions({ leftOut }: { leftOut: Omission[] }) {
  const forest = leftOut.includes('forest');
  const { canopyMap, terrain } = usePlan();
  const gap = leftOut.includes('canopy');
  // Fetching would replace what came from the user's own files.
  const parts: WorldPart[] = [];
  if (forest && !gap && (!canopyMap || canopyMap.fetched)) parts.push('canopy');
  if (leftOut.includes('terrain') && !terrain) parts.push('terrain');
  return (
    <>
      {parts.length > 0 && (
        <Button
          icon={parts[0] === 'canopy' ? Trees : Mountain}
          onClick={() => attempt(() => startFetching(parts))}
        >
          {parts.length > 1
            ? t('Fetch the real forest and hills')
            : parts[0] === 'canopy'
              ? t('Fetch the real forest')
              : t('Fetch the real hills')}
        </Button>
      )}
      {gap && (
        <Button icon={Trees} onClick={() => chooseTool('stand')}>
          {t('Draw a stand')}
        </Button>
      )}
      {gap && canopyMap?.fetched && (
        <Button onClick={() => attempt(fetchCanopyAgain)}>{t('Fetch the canopy again')}</Button>
      )}
      {leftOut.includes('terrain') && terrain && (
        <Button icon={Mountain} onClick={() => attempt(() => edit({ ground: 'terrain' }))}>
          {t('Use the plan’s terrain')}
        </Button>
      )}
      {forest && <Button onClick={() => attempt(assumeAllForest)}>{t('Assume all forest')}</Button>}
    </>
  );
}
