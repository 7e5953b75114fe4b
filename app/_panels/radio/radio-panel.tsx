import { withSensitivity } from '@/lib/plan/edits/radios';
import { RANGES } from '@/lib/plan/limits';
import type { ReceiverSettings } from '@/lib/plan/plan';
import { nearestRadioPreset, RADIO_PRESETS } from '@/lib/plan/presets/radios';
import { edit, editPart, usePlan } from '../../_store/plan/store';
import { say, t } from '../../_store/workspace/i18n';
import { NumberField, SelectField } from '../../_ui/fields';
import { More, Section } from '../../_ui/section';
import { OwnRadio } from './own-radio';
import { RadioSelect } from './radio-select';
import { GainFields, HeightField } from './station-fields';
import { TransmitterSection } from './transmitter-section';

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
  const { radio, receiver } = usePlan();
  return (
    <>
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
        <OwnRadio />
      </Section>
      <TransmitterSection />
      <Section title={t('Receiver')}>
        <NumberField
          label={t('Sensitivity')}
          term="sensitivity"
          unit="dBm"
          value={receiver.sensitivityDbm}
          range={RANGES.levelDbm}
          onCommit={(sensitivityDbm) => changeReceiver({ sensitivityDbm })}
        />
        <HeightField station={receiver} onChange={changeReceiver} />
        <More title={t('Advanced')}>
          <GainFields station={receiver} onChange={changeReceiver} />
        </More>
      </Section>
    </>
  );
}
