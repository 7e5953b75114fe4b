import { lazy, Suspense } from 'react';
import { RANGES } from '@/lib/plan/limits';
import { powerRangeDbm } from '@/lib/render/views';
import { BASEMAPS } from '../../_basemap/basemaps';
import { editPart, usePlan } from '../../_store/plan/store';
import { t } from '../../_store/workspace/i18n';
import { chooseBasemap, prefer, usePreferences } from '../../_store/workspace/preferences';
import { NumberField, SelectField, toOptions } from '../../_ui/fields';
import { More, Section } from '../../_ui/section';
import { Compare } from './compare';
import { Thresholds } from './thresholds';

const OwnBasemapFields = lazy(() => import('./basemap-fields'));

function Display() {
  const { opacity, basemap, rangeDbm } = usePreferences();
  const plan = usePlan();
  const [low, high] = rangeDbm ?? powerRangeDbm(plan);
  const automatic = () => prefer({ rangeDbm: undefined });
  return (
    <Section title={t('Display')}>
      <SelectField
        wide
        label={t('Basemap')}
        value={basemap}
        options={toOptions(BASEMAPS)}
        onChange={chooseBasemap}
      />

      <Suspense>
        {(basemap === 'file' || basemap === 'address') && <OwnBasemapFields kind={basemap} />}
      </Suspense>
      <label className="col-span-full">
        <span className="label">{t('Heatmap opacity')}</span>
        <input
          type="range"
          min={0}
          max={1}
          step={0.05}
          value={opacity}
          className="w-full accent-accent"
          onChange={({ target }) => prefer({ opacity: target.valueAsNumber })}
        />
      </label>
      <More title={t('Colour range')}>
        <NumberField
          label={t('Weakest')}
          unit="dBm"
          value={low}
          range={[-400, high - 1]}
          onCommit={(value) => prefer({ rangeDbm: [value, high] })}
          onClear={automatic}
        />
        <NumberField
          label={t('Strongest')}
          unit="dBm"
          value={high}
          range={[low + 1, 200]}
          onCommit={(value) => prefer({ rangeDbm: [low, value] })}
          onClear={automatic}
        />
      </More>
    </Section>
  );
}

export function CoveragePanel() {
  const { grid } = usePlan();
  return (
    <>
      <Thresholds />
      <Section title={t('Grid')}>
        <NumberField
          label={t('Radius')}
          unit="m"
          value={grid.radiusM}
          range={RANGES.radiusM}
          onCommit={(radiusM) => editPart('grid', { radiusM })}
        />
        <NumberField
          label={t('Cell size')}
          unit="m"
          value={grid.cellM}
          range={RANGES.cellM}
          onCommit={(cellM) => editPart('grid', { cellM })}
        />
      </Section>
      <Compare />
      <Display />
    </>
  );
}
