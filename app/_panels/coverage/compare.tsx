import { Pin, PinOff } from 'lucide-react';
import { HECTARE_M2 } from '@/lib/text/units';
import { setPinned, useResults } from '../../_store/jobs/planner';
import { number, t } from '../../_store/workspace/i18n';
import { Button } from '../../_ui/buttons';
import { Hint, Section } from '../../_ui/section';
import { Table } from '../../_ui/table';

const hectares = (m2: number) => `${number(m2 / HECTARE_M2, 2)} ha`;

export function Compare() {
  const pinned = useResults((state) => state.pinned);
  const ready = useResults(({ settled, drawing }) => settled && Boolean(drawing?.statistics.cells));
  const changes = useResults(({ drawing }) => drawing?.changes);
  return (
    <Section title={t('Compare')}>
      {pinned && changes ? (
        <Table
          headings={[t('Threshold'), t('Gained'), t('Lost')]}
          rows={changes.map(({ thresholdDbm, gainedM2, lostM2 }) => [
            `≥ ${number(thresholdDbm)} dBm`,
            hectares(gainedM2),
            hectares(lostM2),
          ])}
        />
      ) : (
        <Hint>{t('Pin this map, change anything, and see the difference.')}</Hint>
      )}
      <Button
        className="col-span-full"
        icon={pinned ? PinOff : Pin}
        disabled={!pinned && !ready}
        onClick={() => setPinned(!pinned)}
      >
        {pinned ? t('Stop comparing') : t('Pin this map')}
      </Button>
    </Section>
  );
}
