import { Mountain, Trees } from 'lucide-react';
import type { Omission } from '@/lib/analysis/omissions';
import type { WorldPart } from '@/lib/plan/world';
import { assumeAllForest } from '../../_store/jobs/world-edits';
import { startFetching } from '../../_store/jobs/world-fetching';
import { t } from '../../_store/workspace/i18n';
import { attempt } from '../../_store/workspace/notices';
import { Button } from '../../_ui/buttons';

/** Buttons that bring in what a result leaves out. */
export function FillOmissions({ leftOut }: { leftOut: Omission[] }) {
  const forest = leftOut.includes('forest');
  const parts = leftOut.map((omission): WorldPart => (omission === 'forest' ? 'canopy' : 'terrain'));
  if (!parts.length) return null;
  return (
    <>
      <Button icon={forest ? Trees : Mountain} onClick={() => attempt(() => startFetching(parts))}>
        {parts.length > 1
          ? t('Fetch the real forest and hills')
          : forest
            ? t('Fetch the real forest')
            : t('Fetch the real hills')}
      </Button>
      {forest && <Button onClick={() => attempt(assumeAllForest)}>{t('Assume all forest')}</Button>}
    </>
  );
}
