import { Trash2 } from 'lucide-react';
import { areaM2 } from '@/lib/geo/polygon';
import { listCorners, shapeAt, type ShapeRef } from '@/lib/plan/edits/shapes';
import { RANGES } from '@/lib/plan/limits';
import type { Route } from '@/lib/plan/plan';
import { editShape, removeShape, spliceCorners } from '../_store/plan/shape-edits';
import { usePlan } from '../_store/plan/store';
import { area, t } from '../_store/workspace/i18n';
import { attempt } from '../_store/workspace/notices';
import { chooseTool, tabForSelection, useSelected, type TabId } from '../_store/workspace/store';
import { Button, IconButton } from '../_ui/buttons';
import { NumberField, PositionField, TextField } from '../_ui/fields';
import { reveal } from '../_ui/reveal';
import { More, Section } from '../_ui/section';
import { StandFields } from './land/stand-fields';
import { RouteFields } from './cover/route-fields';

export function shapeName({ list, index }: ShapeRef): string {
  const number = index + 1;
  return {
    stands: t('Stand {number}', { number }),
    clearings: t('Clearing {number}', { number }),
    tracks: t('Track {number}', { number }),
    areas: t('Area {number}', { number }),
    mastAreas: t('Mast area {number}', { number }),
    routes: t('Route {number}', { number }),
  }[list];
}

export function SelectedShape({ tab }: { tab: TabId }) {
  const ref = useSelected('shape');
  const plan = usePlan();
  const shape = ref && shapeAt(plan, ref);
  if (!shape || tabForSelection(ref) !== tab) return null;
  const { corner } = ref;
  return (
    <>
      <div key={`${ref.list} ${ref.index}`} ref={reveal} />
      <Section
        title={shape.name || shapeName(ref)}
        actions={
          <>
            {'polygon' in shape && <span className="text-muted">{area(areaM2(shape.polygon))}</span>}
            <IconButton icon={Trash2} label={t('Remove this shape')} onClick={() => removeShape(ref)} />
          </>
        }
      >
        {'seed' in shape && <StandFields stand={shape} onChange={(change) => editShape(ref, change)} />}
        {ref.list === 'routes' && (
          <RouteFields route={shape as Route} onChange={(change) => editShape(ref, change)} />
        )}
        {'widthM' in shape && (
          <NumberField
            label={t('Width')}
            unit="m"
            value={shape.widthM}
            range={RANGES.trackWidthM}
            onCommit={(widthM) => editShape(ref, { widthM })}
          />
        )}
        {corner && (
          <>
            <PositionField
              label={t('Corner {number}', { number: corner[1] + 1 })}
              value={listCorners(shape)[corner[0]]?.[corner[1]]}
              onCommit={(position) => spliceCorners(ref, corner, 1, [position])}
            />
            <Button onClick={() => attempt(() => spliceCorners(ref, corner, 1, []))}>
              {t('Remove the corner')}
            </Button>
          </>
        )}
        {'polygon' in shape && <Button onClick={() => chooseTool('hole')}>{t('Cut a hole')}</Button>}
        <More title={t('Advanced')}>
          <TextField
            label={t('Name')}
            value={shape.name ?? ''}
            onCommit={(name) => editShape(ref, { name: name.trim() || undefined })}
          />
          {'seed' in shape && (
            <NumberField
              label={t('Seed')}
              value={shape.seed}
              range={RANGES.seed}
              onCommit={(seed) => editShape(ref, { seed })}
            />
          )}
        </More>
      </Section>
    </>
  );
}
