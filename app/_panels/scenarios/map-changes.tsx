import { landUnit } from '@/lib/text/units';
import { useResults } from '../../_store/jobs/planner';
import { language, number, t } from '../../_store/workspace/i18n';
import { prefer, usePreferences } from '../../_store/workspace/preferences';
import { CheckField } from '../../_ui/fields';
import { Hint } from '../../_ui/section';
import { Table } from '../../_ui/table';

function land(m2: number): string {
  const { name, size } = landUnit(language());
  return `${number(m2 / size, 2)} ${name}`;
}

/** How the map of the scenario on show differs from the plan's. */
export function MapChanges() {
  const compared = usePreferences(({ view }) => view === 'difference');
  const changes = useResults(({ drawing }) => drawing?.changes);
  const inArea = useResults(({ drawing }) => Boolean(drawing?.statistics.interest));
  return (
    <>
      <CheckField
        label={t('Show the difference on the map')}
        checked={compared}
        onChange={(checked) => prefer({ view: checked ? 'difference' : 'power' })}
      />
      {compared && changes && changes.length > 0 && (
        <>
          <Table
            headings={[t('Threshold'), t('Gained'), t('Lost')]}
            rows={changes.map(({ thresholdDbm, gainedM2, lostM2 }) => [
              `≥ ${number(thresholdDbm)} dBm`,
              land(gainedM2),
              land(lostM2),
            ])}
          />
          {inArea && <Hint>{t('Only the area of interest is counted.')}</Hint>}
        </>
      )}
    </>
  );
}
