import { useMemo, useState } from 'react';
import { lineLengthM } from '@/lib/geo/line';
import { RouteFields, type RouteSettings } from '../_panels/cover/route-fields';
import { addRoutes } from '../_store/plan/shape-edits';
import { length, t } from '../_store/workspace/i18n';
import { Section } from '../_ui/section';
import type { ReadingFor } from '../_workers/imports';
import { Preview, type PreviewProps } from './preview';

export function RoutesPreview({ open, reading: { routes } }: PreviewProps<ReadingFor<'routes'>>) {
  const [settings, setSettings] = useState<RouteSettings>({});
  const sketch = useMemo(() => ({ rings: routes.map(({ line }) => line) }), [routes]);
  const lengthM = useMemo(() => routes.reduce((sum, { line }) => sum + lineLengthM(line), 0), [routes]);
  return (
    <Preview
      open={open}
      found={
        routes.length
          ? t('Routes: {count}, {length} long', { count: routes.length, length: length(lengthM) })
          : t('This layer holds no lines')
      }
      sketch={sketch}
      accept={routes.length ? () => addRoutes(routes.map((route) => ({ ...route, ...settings }))) : undefined}
    >
      <Section title={t('In the plan')}>
        <RouteFields route={settings} onChange={(change) => setSettings({ ...settings, ...change })} />
      </Section>
    </Preview>
  );
}
