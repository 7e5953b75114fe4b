import { RANGES } from '@/lib/plan/limits';
import type { Installation } from '@/lib/plan/plan';
import { t } from '../../_store/workspace/i18n';
import { NumberField } from '../../_ui/fields';

interface Props {
  station: Installation;
  onChange(change: Partial<Installation>): void;
}

export const HeightField = ({ station, onChange }: Props) => (
  <NumberField
    label={t('Antenna height')}
    term="height"
    unit="m"
    value={station.heightM}
    range={RANGES.antennaHeightM}
    onCommit={(heightM) => onChange({ heightM })}
  />
);

export const GainFields = ({ station, onChange }: Props) => (
  <>
    <NumberField
      label={t('Antenna gain')}
      term="gain"
      unit="dBi"
      value={station.gainDbi}
      range={RANGES.gainDbi}
      onCommit={(gainDbi) => onChange({ gainDbi })}
    />
    <NumberField
      label={t('Cable loss')}
      term="cable"
      unit="dB"
      value={station.cableLossDb}
      range={RANGES.lossDb}
      onCommit={(cableLossDb) => onChange({ cableLossDb })}
    />
  </>
);
