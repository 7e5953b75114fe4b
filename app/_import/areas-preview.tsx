import { useMemo, useState } from 'react';
import { addShapes } from '../_store/plan/shape-edits';
import { t } from '../_store/workspace/i18n';
import { SelectField } from '../_ui/fields';
import { Section } from '../_ui/section';
import type { ReadingFor } from '../_workers/imports';
import { Preview, type PreviewProps } from './preview';

export function AreasPreview({ open, reading: { polygons } }: PreviewProps<ReadingFor<'areas'>>) {
  const [list, setList] = useState<'areas' | 'mastAreas' | 'clearings'>('areas');
  const sketch = useMemo(() => ({ rings: polygons.flatMap(({ polygon }) => polygon) }), [polygons]);
  const found = polygons.length
    ? t('Polygons: {count}', { count: polygons.length })
    : t('This layer holds no polygons');
  return (
    <Preview
      open={open}
      found={found}
      sketch={sketch}
      accept={polygons.length ? () => addShapes(list, polygons) : undefined}
    >
      <Section title={t('In the plan')}>
        <SelectField
          wide
          label={t('Use as')}
          value={list}
          options={[
            ['areas', t('Area of interest')],
            ['mastAreas', t('Where masts may stand')],
            ['clearings', t('Clearing')],
          ]}
          onChange={setList}
        />
      </Section>
    </Preview>
  );
}
