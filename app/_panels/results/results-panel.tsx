import { withFittedGrid, withGridFollowing, withGridPart } from '@/lib/plan/edits/grid';
import { RANGES } from '@/lib/plan/limits';
import { GRID_PARTS, type GridPart } from '@/lib/plan/plan';
import { useResults } from '../../_store/jobs/planner';
import { edit, usePlan } from '../../_store/plan/store';
import { t } from '../../_store/workspace/i18n';
import { attempt } from '../../_store/workspace/notices';
import { prefer, usePreferences } from '../../_store/workspace/preferences';
import { Button } from '../../_ui/buttons';
import { NumberField } from '../../_ui/fields';
import { reveal } from '../../_ui/reveal';
import { More, Section } from '../../_ui/section';
import { CalibrationSection } from '../calibration/calibration-section';
import { ScenariosSection } from '../scenarios/scenarios-section';
import { JobSection } from './job-section';
import { LinksSection } from './links-section';
import { NetworkSection } from './network-section';
import { Thresholds } from './thresholds';
import { Trust } from './trust';
import { WhoHearsWhom } from './who-hears-whom';

function ColourRange() {
  const rangeDbm = usePreferences((state) => state.rangeDbm);
  const fittedDbm = useResults(({ drawing }) => drawing?.fittedDbm);
  const [low, high] = rangeDbm ?? fittedDbm ?? RANGES.levelDbm;
  const automatic = () => prefer({ rangeDbm: undefined });
  return (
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
  );
}

export function ResultsPanel() {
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
      {plan.survey && <div key={plan.moreSurveys?.length} ref={reveal} />}
      {plan.survey && <CalibrationSection />}
      <JobSection />
      <WhoHearsWhom />
      <NetworkSection />
      <LinksSection />
      <ScenariosSection />
      <Thresholds />
      <Trust />
      {!plan.survey && <CalibrationSection />}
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
        <ColourRange />
      </Section>
    </>
  );
}
