import { useState } from 'react';
import { forestKindAt } from '@/lib/forest/kinds';
import type { ForestReading } from '@/lib/import/reading';
import { withCover } from '@/lib/plan/edits/cover';
import { withCanopyMap, withTerrain } from '@/lib/plan/edits/rasters';
import type { Plan } from '@/lib/plan/plan';
import { metres } from '@/lib/text/message';
import { round } from '@/lib/text/numbers';
import { usePlan } from '../_store/plan/store';
import { t } from '../_store/workspace/i18n';
import { CheckField } from '../_ui/fields';
import { Hint } from '../_ui/section';

/** What else a point cloud brings beside its trees. A survey seldom covers a whole map, so it replaces nothing unasked. */
export function useCloudChoices(cloud: ForestReading['cloud']) {
  const { canopyMap, terrain } = usePlan();
  const [asCover, setAsCover] = useState(!canopyMap);
  const [asTerrain, setAsTerrain] = useState(!terrain);
  const replacing = (held: { name: string } | undefined) =>
    held && t('It replaces {name}.', { name: held.name });
  return {
    fields: cloud && (
      <>
        <Hint>
          {t('{points} points, {density} to a square metre. The tallest stands {height} above the ground.', {
            points: cloud.points,
            density: Number(cloud.pointsPerM2.toPrecision(2)),
            height: metres(round(cloud.tallestM, 1)),
          })}
        </Hint>
        <CheckField
          label={t('Use its canopy as the canopy map')}
          hint={replacing(canopyMap) ?? t('The plan will use the canopy model.')}
          checked={asCover}
          onChange={setAsCover}
        />
        {cloud.elevation && (
          <CheckField
            label={t('Use its ground as the terrain')}
            hint={replacing(terrain) ?? t('Paths that leave the survey get no prediction.')}
            checked={asTerrain}
            onChange={setAsTerrain}
          />
        )}
      </>
    ),
    apply(before: Plan, name: string): Plan {
      if (!cloud) return before;
      const { canopyMap: heights, elevation } = cloud;
      const kind = before.cover?.kind ?? forestKindAt(heights.lattice.origin[1]);
      const plan = asCover ? withCanopyMap(withCover(before, { kind }), { name, heights }) : before;
      return asTerrain && elevation ? withTerrain(plan, { name, elevation }) : plan;
    },
  };
}
