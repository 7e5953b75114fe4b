import { lazy, Suspense } from 'react';
import { withFittedGrid, withGridFollowing, withGridPart } from '@/lib/plan/edits/grid';
import { RANGES } from '@/lib/plan/limits';
import { GRID_PARTS, type GridPart } from '@/lib/plan/plan';
import { BASEMAPS } from '../../_basemap/basemaps';
import { useResults } from '../../_store/jobs/planner';
import { edit, usePlan } from '../../_store/plan/store';
import { t } from '../../_store/workspace/i18n';
import { attempt } from '../../_store/workspace/notices';
import { chooseBasemap, prefer, usePreferences } from '../../_store/workspace/preferences';
import { Button } from '../../_ui/buttons';
import { NumberField, SelectField, toOptions } from '../../_ui/fields';
import { More, Section } from '../../_ui/section';
import { Compare } from './compare';
import { Thresholds } from './thresholds';

const OwnBasemapFields = lazy(() => import('./basemap-fields'));

function Display() {
  const { opacity, basemap, rangeDbm } = usePreferences();
  const fittedDbm = useResults(({ drawing }) => drawing?.fittedDbm);
  const [low, high] = rangeDbm ?? fittedDbm ?? RANGES.levelDbm;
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
  const plan = usePlan();
  const gridField = (part: GridPart) => ({
    value: plan.grid[part],
    range: RANGES[part],
    hint: plan.fitted?.includes(part) && t('Fits the result'),
    onCommit: (valueM: number) => edit(withGridPart(plan, part, valueM)),
    onClear: () => edit(withGridPart(plan, part, undefined)),
  });
  return (
    <>
      <Thresholds />
      <Section title={t('Grid')} term="grid">
        <NumberField label={t('Radius')} unit="m" far {...gridField('radiusM')} />
        <NumberField label={t('Cell size')} unit="m" {...gridField('cellM')} />
        {plan.fitted?.length !== GRID_PARTS.length && (
          <Button
            className="col-span-full"
            onClick={() => attempt(() => edit(withFittedGrid(withGridFollowing(plan))))}
          >
            {t('Fit the map to the result')}
          </Button>
        )}
      </Section>
      <Compare />
      <Display />
    </>
  );
}
