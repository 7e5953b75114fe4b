import { useMemo, useState } from 'react';
import { LIMITS } from '@/lib/plan/limits';
import { refuse } from '@/lib/text/message';
import { addReceivers } from '../_store/plan/receiver-edits';
import { addShapes } from '../_store/plan/shape-edits';
import { usePlan } from '../_store/plan/store';
import { addNodes } from '../_store/plan/transmitter-edits';
import { t } from '../_store/workspace/i18n';
import { CheckField, SelectField } from '../_ui/fields';
import { Hint, Section } from '../_ui/section';
import type { ReadingFor } from '../_workers/imports';
import { ColumnGuesses } from './guesses';
import { useDots } from './landing';
import { Preview, type PreviewProps } from './preview';

export function ReceiversPreview({ open, reading }: PreviewProps<ReadingFor<'receivers'>>) {
  const { points } = reading;
  const sketch = useDots(points);
  function accept() {
    if (points.length > LIMITS.receivers)
      refuse('A plan holds up to {limit} receivers. To cover many places, use an area of interest.', {
        limit: LIMITS.receivers,
      });
    addReceivers(points);
  }
  return (
    <Preview
      open={open}
      found={t('Receivers: {count}', { count: points.length })}
      sketch={sketch}
      accept={points.length ? accept : undefined}
    >
      <ColumnGuesses
        reading={reading}
        answers={open.answers}
        roles={{ name: t('Name'), height: t('Antenna height') }}
      />
    </Preview>
  );
}

export function NodesPreview({ open, reading }: PreviewProps<ReadingFor<'transmitters'>>) {
  const { points } = reading;
  const sketch = useDots(points);
  const present = usePlan().transmitters.length;
  const [replacing, setReplacing] = useState(present === 1);
  return (
    <Preview
      open={open}
      found={t('Transmitters: {count}', { count: points.length })}
      sketch={sketch}
      landingField={
        present > 0 && (
          <CheckField
            label={t('Remove the plan’s present transmitters')}
            checked={replacing}
            onChange={setReplacing}
          />
        )
      }
      accept={points.length ? () => addNodes(points, replacing) : undefined}
    >
      <ColumnGuesses
        reading={reading}
        answers={open.answers}
        roles={{
          name: t('Name'),
          height: t('Antenna height'),
          power: t('Power'),
          gain: t('Antenna gain'),
          sensitivity: t('Sensitivity'),
        }}
      >
        <Hint>{t('What a row lacks comes from the plan’s radio. All nodes share its frequency.')}</Hint>
      </ColumnGuesses>
    </Preview>
  );
}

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
