import { lazy, Suspense } from 'react';
import { withReceiverKind } from '@/lib/plan/edits/devices';
import { withSensitivity } from '@/lib/plan/edits/radios';
import { RANGES } from '@/lib/plan/limits';
import type { ReceiverSettings } from '@/lib/plan/plan';
import { nearestRadioPreset, RADIO_PRESETS } from '@/lib/plan/presets/radios';
import { useStudies } from '../../_store/jobs/studies';
import { edit, editPart, usePlan } from '../../_store/plan/store';
import { say, t } from '../../_store/workspace/i18n';
import { useSelected } from '../../_store/workspace/store';
import { NumberField, SelectField } from '../../_ui/fields';
import { LazyMore, Section } from '../../_ui/section';
import { CarriedField, DeviceField, HeightField, PowerField, SensitivityField } from './radio-fields';
import { RadioSelect } from './radio-select';
import { RadioWarnings } from './radio-warnings';
import { TransmitterSection } from './transmitter-section';

const SelectedRows = lazy(() => import('../selected-rows'));
const Neighbours = lazy(() => import('./neighbours'));
const Devices = lazy(() => import('./devices'));
const FittingFields = lazy(() => import('./fitting-fields'));

const changeReceiver = (change: Partial<ReceiverSettings>) => editPart('receiver', change);

/** For a LoRa radio: the setting of its modem, which gives the sensitivity. */
function ModeField() {
  const plan = usePlan();
  const preset = nearestRadioPreset(plan);
  const modes = preset && RADIO_PRESETS[preset].modes;
  if (!modes) return null;
  const level = plan.receiver.sensitivityDbm;
  const known = modes.list.some(({ sensitivityDbm }) => sensitivityDbm === level);
  return (
    <SelectField
      wide
      label={say(modes.label)}
      term="mode"
      value={String(level)}
      options={[
        ...(known ? [] : [[String(level), t('Your own values')] as const]),
        ...modes.list.map(({ sensitivityDbm, name }) => [String(sensitivityDbm), name] as const),
      ]}
      onChange={(chosen) => edit(withSensitivity(plan, Number(chosen)))}
    />
  );
}

export function RadioPanel() {
  const plan = usePlan();
  const rows = useSelected('rows');
  const meshed = useStudies(({ neighbours }) => Boolean(neighbours));
  const { radio, receiver } = plan;
  const receiving = { radio: receiver, onChange: changeReceiver };
  return (
    <>
      <Suspense>{rows?.of === 'stations' && <SelectedRows of={rows.of} ids={rows.ids} />}</Suspense>
      <Section title={t('Radio')}>
        <RadioSelect />
        <ModeField />
        <NumberField
          label={t('Frequency')}
          term="frequency"
          unit="MHz"
          value={radio.frequencyMHz}
          range={RANGES.frequencyMHz}
          onCommit={(frequencyMHz) => editPart('radio', { frequencyMHz })}
        />
        <SelectField
          label={t('Polarisation')}
          term="polarisation"
          value={radio.polarization}
          options={[
            ['vertical', t('Vertical')],
            ['horizontal', t('Horizontal')],
          ]}
          onChange={(polarization) => editPart('radio', { polarization })}
        />
        <LazyMore title={t('Devices')}>
          <Devices />
        </LazyMore>
        <RadioWarnings />
      </Section>
      {rows?.of !== 'stations' && <TransmitterSection />}
      <Suspense>{meshed && <Neighbours />}</Suspense>
      <Section title={t('Receiver')}>
        <DeviceField value={receiver.device} onChange={(device) => edit(withReceiverKind(plan, device!))} />
        <SensitivityField {...receiving} />
        <HeightField {...receiving} />
        <PowerField {...receiving} />
        <CarriedField {...receiving} />
        <LazyMore title={t('Advanced')}>
          <FittingFields sited {...receiving} />
        </LazyMore>
      </Section>
    </>
  );
}
