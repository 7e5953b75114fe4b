import { Download, Mountain, Trees } from 'lucide-react';
import type { LinkResult } from '@/lib/links/types';
import type { WorldPart } from '@/lib/plan/world';
import { partsCutShort } from '@/lib/world/needs';
import { useWorld } from '../../_store/jobs/world';
import { assumeAllForest, fetchAgain } from '../../_store/jobs/world-edits';
import { startFetching } from '../../_store/jobs/world-fetching';
import { edit, usePlan } from '../../_store/plan/store';
import { t } from '../../_store/workspace/i18n';
import { attempt } from '../../_store/workspace/notices';
import { chooseTool } from '../../_store/workspace/store';
import { Button } from '../../_ui/buttons';

/** Buttons that bring in what a result leaves out. */
export function FillOmissions({ link }: { link: LinkResult }) {
  const { leftOut } = link;
  const forest = leftOut.includes('forest');
  const plan = usePlan();
  const { canopyMap, terrain } = plan;
  const asking = useWorld(({ status }) => status === 'asking');
  const rest = asking ? [] : partsCutShort(plan, [link.from, link.position]);
  const gap = leftOut.includes('canopy');
  // Fetching would replace what came from the user's own files.
  const parts: WorldPart[] = [];
  if (forest && !gap && !rest.includes('canopy') && (!canopyMap || canopyMap.fetched)) parts.push('canopy');
  if (leftOut.includes('terrain') && !terrain) parts.push('terrain');
  return (
    <>
      {rest.length > 0 && (
        <Button icon={Download} onClick={() => attempt(() => startFetching(rest))}>
          {t('Fetch the rest')}
        </Button>
      )}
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
      {gap && canopyMap?.fetched && !rest.includes('canopy') && (
        <Button onClick={() => attempt(() => fetchAgain('canopy'))}>{t('Fetch the canopy again')}</Button>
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
