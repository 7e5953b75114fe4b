import { Pin, PinOff } from 'lucide-react';
import { landUnit } from '@/lib/text/units';
import { setPinned, useResults } from '../../_store/jobs/planner';
import { language, number, t } from '../../_store/workspace/i18n';
import { Button } from '../../_ui/buttons';
import { Hint, Section } from '../../_ui/section';
import { Table } from '../../_ui/table';

function land(m2: number): string {
  const { name, size } = landUnit(language());
  return `${number(m2 / size, 2)} ${name}`;
}

export function Compare() {
  const pinned = useResults((state) => state.pinned);
  const ready = useResults(({ settled, drawing }) => settled && Boolean(drawing?.statistics.cells));
  const changes = useResults(({ drawing }) => drawing?.changes);
  const inArea = useResults(({ drawing }) => Boolean(drawing?.statistics.interest));
  return (
    <Section title={t('Compare')} term="difference">
      {pinned && changes ? (
        <Table
          headings={[t('Threshold'), t('Gained'), t('Lost')]}
          rows={changes.map(({ thresholdDbm, gainedM2, lostM2 }) => [
            `≥ ${number(thresholdDbm)} dBm`,
            land(gainedM2),
            land(lostM2),
          ])}
        />
      ) : (
        <Hint>{t('Pin this map, change anything, and see the difference.')}</Hint>
      )}
      {pinned && inArea && <Hint>{t('Only the area of interest is counted.')}</Hint>}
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
