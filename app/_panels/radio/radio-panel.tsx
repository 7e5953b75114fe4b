import { RANGES } from '@/lib/plan/limits';
import type { ReceiverSettings } from '@/lib/plan/plan';
import { applyRadioPreset, matchingRadioPreset, RADIO_PRESETS } from '@/lib/plan/presets/radios';
import { edit, editPart, usePlan } from '../../_store/plan/store';
import { t } from '../../_store/workspace/i18n';
import { NumberField, SelectField, toOptions } from '../../_ui/fields';
import { More, Section } from '../../_ui/section';
import { GainFields, HeightField } from './station-fields';
import { TransmitterSection } from './transmitter-section';

const changeReceiver = (change: Partial<ReceiverSettings>) => editPart('receiver', change);

export function RadioPanel() {
  const plan = usePlan();
  const { radio, receiver } = plan;
  const preset = matchingRadioPreset(plan);
  return (
    <>
      <Section title={t('Radio')}>
        <SelectField<keyof typeof RADIO_PRESETS | ''>
          wide
          label={t('Kind of radio')}
          hint={
            preset === 'tag-stations' &&
            t(
              'A path loses the same both ways, so each station is planned as a transmitter with the tag’s power, and the tag as the receiver.',
            )
          }
          value={preset ?? ''}
          options={[...(preset ? [] : [['', t('Your own values')] as const]), ...toOptions(RADIO_PRESETS)]}
          onChange={(id) => id && edit(applyRadioPreset(plan, id))}
        />
        <NumberField
          label={t('Frequency')}
          unit="MHz"
          value={radio.frequencyMHz}
          range={RANGES.frequencyMHz}
          onCommit={(frequencyMHz) => editPart('radio', { frequencyMHz })}
        />
        <SelectField
          label={t('Polarisation')}
          value={radio.polarization}
          options={[
            ['vertical', t('Vertical')],
            ['horizontal', t('Horizontal')],
          ]}
          onChange={(polarization) => editPart('radio', { polarization })}
        />
      </Section>
      <TransmitterSection />
      <Section title={t('Receiver')}>
        <NumberField
          label={t('Sensitivity')}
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
