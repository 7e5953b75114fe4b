import { useMemo } from 'react';
import { widerGrid } from '@/lib/plan/edits/grid';
import { edit, useRestedPlan } from '../_store/plan/store';
import { length, t } from '../_store/workspace/i18n';
import { attempt } from '../_store/workspace/notices';
import { Button } from '../_ui/buttons';

/** Offered while a receiver or the area of interest lies beyond a heatmap whose radius the user has set. */
export function Widen() {
  // It looks at every receiver, so it waits for the end of a drag.
  const plan = useRestedPlan();
  const grid = useMemo(() => widerGrid(plan), [plan]);
  return (
    grid && (
      <Button onClick={() => attempt(() => edit({ grid }))}>
        {t('Widen the map to {radius}', { radius: length(grid.radiusM) })}
      </Button>
    )
  );
}
