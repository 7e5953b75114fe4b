import { Radio, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { deviceNamed, valuesOf } from '@/lib/plan/devices';
import {
  deviceLike,
  listCatalogue,
  savedDevices,
  withDeviceChanged,
  withNewDevice,
  withoutDevice,
} from '@/lib/plan/edits/devices';
import type { Device, ReceiverSettings } from '@/lib/plan/plan';
import { deviceName } from '@/lib/plan/presets/devices';
import { refuse } from '@/lib/text/message';
import { wattsText } from '@/lib/text/units';
import { currentPlan, edit, usePlan } from '../../_store/plan/store';
import { language, say, size, t } from '../../_store/workspace/i18n';
import { attempt } from '../../_store/workspace/notices';
import { usePreferences } from '../../_store/workspace/preferences';
import { IconButton } from '../../_ui/buttons';
import { SelectField, TextField } from '../../_ui/fields';
import { List, ListRow } from '../../_ui/list-row';
import { Hint } from '../../_ui/section';
import FittingFields from './fitting-fields';
import { OwnRadio } from './own-radio';
import { CarriedField, HeightField, PowerField, SensitivityField } from './radio-fields';

function DeviceFields({ device, onRename }: { device: Device; onRename(id: string): void }) {
  const change = (part: Partial<Device>) => edit(withDeviceChanged(currentPlan(), device.id, part));
  const props = {
    radio: valuesOf(device),
    onChange: ({ only, ...part }: Partial<ReceiverSettings>) =>
      change({ ...part, ...(only && { [only === 'listens' ? 'powerDbm' : 'sensitivityDbm']: undefined }) }),
  };
  function rename(text: string) {
    change({ id: text.trim() || refuse('A name cannot be empty.') });
    onRename(text.trim());
  }
  return (
    <div
      role="group"
      aria-label={t('Device')}
      className="col-span-full grid grid-cols-subgrid items-start gap-y-2.5 border-b border-line pb-3"
    >
      <Hint>
        {t('A change here reaches every radio of this kind, except where it has a value of its own.')}
      </Hint>
      <PowerField {...props} />
      <SensitivityField {...props} />
      <HeightField {...props} />
      <CarriedField {...props} />
      <FittingFields {...props} />
      <TextField wide label={t('Name')} value={say(deviceName(device.id))} onCommit={rename} />
    </div>
  );
}

/** The plan's kinds of radio. One at a time is open. */
export default function Devices() {
  const plan = usePlan();
  const [openId, setOpenId] = useState<string>();
  const saved = usePreferences((state) => state.ownRadios) ?? [];
  const open = deviceNamed(plan, openId);
  const offers: [device: Device, label: string, group?: string][] = [
    [deviceLike(t('My device'), plan.receiver), t('A new one, like the receiver')],
    ...listCatalogue(plan).map((device): (typeof offers)[number] => [
      device,
      say(deviceName(device.id)),
      t('Typical devices'),
    ]),
    ...saved.flatMap((radios) =>
      savedDevices(radios, t('receiver')).map((device): (typeof offers)[number] => [
        device,
        say(deviceName(device.id)),
        radios.name,
      ]),
    ),
  ];
  function add(index: string) {
    edit(withNewDevice(plan, offers[Number(index)][0]));
    setOpenId(currentPlan().devices!.at(-1)!.id);
  }
  return (
    <>
      <List>
        {plan.devices?.map(({ id, heightM, powerDbm }) => (
          <ListRow
            key={id}
            icon={Radio}
            name={say(deviceName(id))}
            detail={`${size(heightM)} · ${powerDbm === undefined ? t('listens') : wattsText(powerDbm, language())}`}
            selected={id === openId}
            onPick={() => setOpenId(id === openId ? undefined : id)}
          >
            <IconButton
              icon={Trash2}
              label={t('Remove {name}', { name: deviceName(id) })}
              onClick={() => attempt(() => edit(withoutDevice(plan, id)))}
            />
          </ListRow>
        ))}
      </List>
      {open && <DeviceFields key={open.id} device={open} onRename={setOpenId} />}
      <SelectField
        wide
        label={t('Add a device')}
        term="device"
        value=""
        options={[
          ['', t('Choose a device…')],
          ...offers.map(([, label, group], i) => [String(i), label, group] as const),
        ]}
        onChange={add}
      />
      <OwnRadio />
    </>
  );
}
