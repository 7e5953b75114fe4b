import { cableName } from '@/lib/plan/fitting-names';
import { RANGES } from '@/lib/plan/limits';
import {
  CABLE_TYPES,
  cableDbPerM,
  cableLengthM,
  cableOfLength,
  USUAL_EXTRA_M,
  type Cable,
} from '@/lib/radio/fittings';
import { metres, refuse } from '@/lib/text/message';
import { round } from '@/lib/text/numbers';
import { usePlan } from '../../_store/plan/store';
import { number, say, t } from '../../_store/workspace/i18n';
import { CheckField, NumberField, SelectField } from '../../_ui/fields';
import { bound, type RadioProps } from './radio-fields';

const NO_CABLE: Cable = { type: 'none', extraM: USUAL_EXTRA_M };

function CableFields({ radio, onChange, backhaulMHz }: RadioProps & { backhaulMHz?: number }) {
  const { frequencyMHz } = usePlan().radio;
  const { cable = NO_CABLE, heightM } = radio;
  const { type, radioAtTop } = cable;
  const lengthM = cableLengthM(cable, heightM);
  function setLength(typedM: number) {
    if (!radioAtTop && typedM < heightM)
      refuse('That is too short for a mast of {height}. Lengthen it, or put the radio at the top.', {
        height: metres(heightM),
      });
    onChange({ cable: radioAtTop ? { ...cable, extraM: typedM } : cableOfLength(type, typedM, heightM) });
  }
  return (
    <>
      <SelectField
        label={t('Cable')}
        term="cableRun"
        value={type}
        options={CABLE_TYPES.map((each) => [each, say(cableName(each))])}
        onChange={(chosen) => onChange({ cable: { ...cable, type: chosen } })}
      />
      {type !== 'none' && (
        <>
          <NumberField
            label={t('Cable length')}
            unit="m"
            hint={t('Costs about {db} dB', {
              db: number(lengthM * cableDbPerM(cable, backhaulMHz ?? frequencyMHz), 1),
            })}
            value={round(lengthM, 3)}
            range={RANGES.cableM}
            onCommit={setLength}
          />
          <CheckField
            label={t('The radio is at the top')}
            hint={t('Otherwise the cable grows with the mast.')}
            checked={Boolean(radioAtTop)}
            onChange={(checked) => onChange({ cable: { ...cable, radioAtTop: checked || undefined } })}
          />
        </>
      )}
    </>
  );
}

/** What lies between a radio and the air. Noise belongs to a place, so it is asked of a radio that is `sited`. */
export default function FittingFields({
  sited,
  ...props
}: RadioProps & { sited?: boolean; backhaulMHz?: number }) {
  return (
    <>
      <NumberField
        label={t('Antenna gain')}
        term="gain"
        unit="dBi"
        range={RANGES.gainDbi}
        {...bound(props, 'gainDbi')}
      />
      <NumberField
        label={t('Fixed loss')}
        term="cable"
        unit="dB"
        range={RANGES.lossDb}
        {...bound(props, 'cableLossDb')}
      />
      <CableFields {...props} />
      {sited && props.radio.only !== 'sends' && (
        <NumberField
          label={t('Noise here')}
          term="noise"
          unit="dB"
          range={RANGES.lossDb}
          placeholder={0}
          onClear={() => props.onChange({ noiseDb: undefined })}
          {...bound(props, 'noiseDb')}
        />
      )}
    </>
  );
}
