import { Pin, PinOff } from 'lucide-react';
import { setPinned, useResults } from '../_store/planner';
import { number, t } from '../_store/words';
import { Button } from '../_ui/buttons';
import { Hint, Section } from '../_ui/section';

const hectares = (m2: number) => `${number(m2 / 1e4, 2)} ha`;

export function Compare() {
  const pinned = useResults((state) => state.pinned);
  const ready = useResults(({ settled, drawing }) => settled && Boolean(drawing?.statistics.cells));
  const changes = useResults(({ drawing }) => drawing?.changes);
  return (
    <Section title={t('Compare')}>
      {pinned && changes ? (
        <table className="col-span-full text-right tabular-nums">
          <thead className="text-xs text-muted">
            <tr>
              {[t('Threshold'), t('Gained'), t('Lost')].map((name) => (
                <th key={name} className="font-normal first:text-left">
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {changes.map(({ thresholdDbm, gainedM2, lostM2 }, i) => (
              <tr key={i}>
                <td className="text-left">≥ {number(thresholdDbm)} dBm</td>
                <td>{hectares(gainedM2)}</td>
                <td>{hectares(lostM2)}</td>
              </tr>
            ))}
          </tbody>
        </table>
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
