import { Eye, EyeOff, RadioTower, Repeat2 } from 'lucide-react';
import { usePlan } from '../../_store/plan/store';
import { editTransmitter } from '../../_store/plan/transmitter-edits';
import { number, size, t } from '../../_store/workspace/i18n';
import { select } from '../../_store/workspace/store';
import { IconButton } from '../../_ui/buttons';
import { List, ListRow } from '../../_ui/list-row';

export function TransmitterRows({ activeId }: { activeId: string }) {
  const { transmitters } = usePlan();
  if (transmitters.length === 1 && !transmitters[0].hidden) return null;
  return (
    <List>
      {transmitters.map(({ id, hidden, fedBy, powerDbm, heightM }) => (
        <ListRow
          key={id}
          icon={fedBy ? Repeat2 : RadioTower}
          name={id}
          detail={`${size(heightM)} · ${number(powerDbm)} dBm`}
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
  );
}
