import { Trash2 } from 'lucide-react';
import { wholeReceiver } from '@/lib/plan/devices';
import type { Receiver } from '@/lib/plan/plan';
import { refuse } from '@/lib/text/message';
import { editReceiver, removeReceiver } from '../../_store/plan/receiver-edits';
import { usePlan } from '../../_store/plan/store';
import { t } from '../../_store/workspace/i18n';
import { useSelected } from '../../_store/workspace/store';
import { IconButton } from '../../_ui/buttons';
import { PositionField, TextField } from '../../_ui/fields';
import { Hint, More, Section } from '../../_ui/section';
import FittingFields from '../radio/fitting-fields';
import { CarriedField, DeviceField, HeightField, PowerField, SensitivityField } from '../radio/radio-fields';
import { HeardBy } from './heard-by';

export function SelectedReceiver() {
  const plan = usePlan();
  const selected = useSelected('receiver');
  const own = plan.receivers.find(({ id }) => id === selected?.id);
  if (!own) return null;
  const { id, position, device } = own;
  const onChange = (change: Partial<Receiver>) => editReceiver(id, change);
  const props = { radio: wholeReceiver(plan, own), own, onChange };
  return (
    <Section
      title={t('Receiver')}
      actions={
        <IconButton icon={Trash2} label={t('Remove the receiver')} onClick={() => removeReceiver(id)} />
      }
    >
      <HeardBy id={id} />
      <TextField
        label={t('Name')}
        value={id}
        onCommit={(text) => onChange({ id: text.trim() || refuse('A name cannot be empty.') })}
      />
      <HeightField {...props} />
      <DeviceField
        value={device}
        none={t('The plan’s receiver')}
        onChange={(kind) => onChange({ device: kind?.id })}
      />
      <PositionField value={position} onCommit={(position) => onChange({ position })} />
      <More title={t('Its own radio')}>
        <Hint>{t('A faint value comes from its device. Empty a field to go back to that.')}</Hint>
        <PowerField {...props} />
        <SensitivityField {...props} />
        <FittingFields sited {...props} />
        <CarriedField {...props} />
      </More>
    </Section>
  );
}
