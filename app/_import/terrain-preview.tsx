import { useMemo } from 'react';
import { TERRAIN_OFF_MAP } from '@/lib/import/reading';
import { hillshade } from '@/lib/render/hillshade';
import { edit } from '../_store/plan/store';
import { number, t } from '../_store/workspace/i18n';
import { useWorkspace } from '../_store/workspace/store';
import { Section } from '../_ui/section';
import type { ReadingFor } from '../_workers/imports';
import { useBringMast } from './bring-mast';
import { HeightUnit } from './forest-guesses';
import { Preview, type PreviewProps } from './preview';

export function TerrainPreview({ open, reading }: PreviewProps<ReadingFor<'terrain'>>) {
  const { elevation, rangeM, bbox } = reading;
  const { name } = open.files[0];
  const mast = useBringMast(bbox);
  const sketch = useMemo(
    () => ({ raster: elevation && { raster: elevation, picture: hillshade(elevation) } }),
    [elevation],
  );
  const accept =
    elevation &&
    (() => {
      const gesture = {};
      edit({ ground: 'terrain', terrain: { name, elevation } }, gesture);
      mast.bring(name.replace(/\.\w+$/, ''), gesture);
      useWorkspace.setState({ tab: 'model' });
    });
  const warnings = reading.warnings.filter(({ text }) => !mast.moving || text !== TERRAIN_OFF_MAP.text);
  return (
    <Preview
      open={{ ...open, reading: { ...reading, warnings } }}
      found={
        rangeM &&
        t('Ground from {low} to {high} m', { low: number(rangeM[0], 0), high: number(rangeM[1], 0) })
      }
      sketch={sketch}
      landingField={mast.field}
      accept={accept}
    >
      <Section title={t('In the plan')}>
        <HeightUnit reading={reading} />
      </Section>
    </Preview>
  );
}
