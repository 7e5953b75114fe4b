import { CornerDownRight, Eye, EyeOff, RadioTower, Repeat2 } from 'lucide-react';
import { groupStations } from '@/lib/plan/stations';
import { MAX_LISTED } from '../../_store/plan/receiver-edits';
import { usePlan } from '../../_store/plan/store';
import { editTransmitter } from '../../_store/plan/transmitter-edits';
import { number, size, t } from '../../_store/workspace/i18n';
import { select } from '../../_store/workspace/store';
import { IconButton } from '../../_ui/buttons';
import { List, ListRow } from '../../_ui/list-row';
import { TableButton } from '../table-button';

export default function TransmitterRows({ activeId }: { activeId: string }) {
  const { transmitters } = usePlan();
  // A mast's further antennas stand under its first.
  const many = transmitters.length > MAX_LISTED;
  const rows = [...groupStations(transmitters).values()]
    .filter((antennas) => !many || antennas.some(({ id }) => id === activeId))
    .flatMap((antennas) => antennas.map((each, i) => ({ ...each, further: i > 0 })));
  return (
    <>
      {many && (
        <TableButton table="stations">
          {t('All {count} in the table', { count: transmitters.length })}
        </TableButton>
      )}
      <List>
        {rows.map(({ id, hidden, fedBy, powerDbm, heightM, only, backhaulMHz, further }) => (
          <ListRow
            key={id}
            icon={further ? CornerDownRight : fedBy ? Repeat2 : RadioTower}
            name={id}
            detail={`${size(heightM)} · ${backhaulMHz ? `${number(backhaulMHz)} MHz` : only === 'listens' ? t('listens') : `${number(powerDbm)} dBm`}`}
            selected={id === activeId}
            faded={hidden}
            onPick={() => select({ kind: 'transmitter', id })}
          >
            <IconButton
              icon={hidden ? EyeOff : Eye}
              label={hidden ? t('Show {name}', { name: id }) : t('Hide {name}', { name: id })}
              onClick={() => editTransmitter(id, { hidden: hidden ? undefined : true })}
            />
          </ListRow>
        ))}
      </List>
    </>
  );
}
