// Fields that every kind of radio shares: a device, a station, the plan's receiver and a named one.
import { carriedName } from '@/lib/plan/fitting-names';
import { RANGES } from '@/lib/plan/limits';
import type { Device, RadioInUse, ReceiverSettings } from '@/lib/plan/plan';
import { deviceName } from '@/lib/plan/presets/devices';
import { carriedLossDb, CARRYING, WAYS_TO_CARRY, type Carried } from '@/lib/radio/fittings';
import { refuse } from '@/lib/text/message';
import { wattsText } from '@/lib/text/units';
import { usePlan } from '../../_store/plan/store';
import { language, number, say, t } from '../../_store/workspace/i18n';
import { NumberField, SelectField } from '../../_ui/fields';

type Values = Partial<ReceiverSettings>;

export interface RadioProps {
  /** With every value that counts. */
  radio: RadioInUse & Values;
  /** For a radio that inherits what it leaves out: its own values. The rest show faintly. */
  own?: Values;
  onChange(change: Values): void;
}

type Figure = 'heightM' | 'gainDbi' | 'cableLossDb' | 'noiseDb' | 'powerDbm' | 'sensitivityDbm';

/** What a number field needs to edit one figure. */
export const bound = ({ radio, own, onChange }: RadioProps, key: Figure) => ({
  value: (own ?? radio)[key],
  onCommit: (value: number) => onChange({ [key]: value }),
  ...(own && { placeholder: radio[key] ?? 0, onClear: () => onChange({ [key]: undefined }) }),
});

export const HeightField = (props: RadioProps) => (
  <NumberField
    label={t('Antenna height')}
    term="height"
    unit="m"
    range={RANGES.antennaHeightM}
    {...bound(props, 'heightM')}
  />
);

/** A figure without which a radio works one way. Unless it is `required` or inherited, emptying it makes the radio so. */
function ability(props: RadioProps, key: 'powerDbm' | 'sensitivityDbm', required?: boolean) {
  const { radio, onChange } = props;
  const [without, other] =
    key === 'powerDbm' ? (['listens', 'sensitivityDbm'] as const) : (['sends', 'powerDbm'] as const);
  const lacking = radio.only === without || radio[key] === undefined;
  function giveUp() {
    if (radio[other] === undefined || (radio.only ?? without) !== without)
      refuse('A radio must send or listen. Give it a power or a sensitivity.');
    onChange({ only: without });
  }
  return {
    ...(!required && { onClear: giveUp }),
    ...bound(props, key),
    onCommit: (value: number) => onChange({ [key]: value, ...(lacking && { only: undefined }) }),
    ...(lacking && {
      value: undefined,
      placeholder: key === 'powerDbm' ? t('Only listens') : t('Only sends'),
    }),
  };
}

export function PowerField({ required, ...props }: RadioProps & { required?: boolean }) {
  const { powerDbm, only } = props.radio;
  const hint =
    powerDbm === undefined || only === 'listens'
      ? t('Give one, and it talks back')
      : t('{watts}; or type watts', { watts: wattsText(powerDbm, language()) });
  return (
    <NumberField
      label={t('Power')}
      term="dbm"
      unit="dBm"
      hint={hint}
      range={RANGES.powerDbm}
      {...ability(props, 'powerDbm', required)}
    />
  );
}

export const SensitivityField = ({ required, ...props }: RadioProps & { required?: boolean }) => (
  <NumberField
    label={t('Sensitivity')}
    term="sensitivity"
    unit="dBm"
    range={RANGES.levelDbm}
    {...ability(props, 'sensitivityDbm', required)}
  />
);

/** A way of carrying brings its usual height with it. */
export function CarriedField({ radio, onChange }: RadioProps) {
  const { frequencyMHz } = usePlan().radio;
  const { carried = 'clear' } = radio;
  const lossDb = carriedLossDb(carried, frequencyMHz);
  const choose = (way: Carried) =>
    onChange({ carried: way, ...(way !== 'clear' && { heightM: CARRYING[way].heightM }) });
  return (
    <SelectField
      label={t('Carried')}
      term="carried"
      hint={lossDb > 0 && t('Costs about {db} dB', { db: number(lossDb, 0) })}
      value={carried}
      options={WAYS_TO_CARRY.map((way) => [way, say(carriedName(way))])}
      onChange={choose}
    />
  );
}

/** No device has a blank name. */
const MIXED = ' ';

/** Nothing while there is no choice. `none` is what a radio of no kind is called, if it may become one. */
export function DeviceField({
  value = '',
  none,
  mixed,
  onChange,
}: {
  value?: string;
  none?: string;
  /** It is for several radios, which are of several kinds. */
  mixed?: boolean;
  onChange(device?: Device): void;
}) {
  const { devices = [] } = usePlan();
  if (devices.length < (value || none ? 2 : 1)) return null;
  return (
    <SelectField
      wide
      label={t('Device')}
      term="device"
      value={mixed ? MIXED : value}
      options={[
        ...(mixed ? [[MIXED, t('Mixed')] as const] : []),
        ...(none || !(value || mixed) ? [['', none ?? t('Your own values')] as const] : []),
        ...devices.map(({ id }) => [id, say(deviceName(id))] as const),
      ]}
      onChange={(chosen) => onChange(devices.find(({ id }) => id === chosen))}
    />
  );
}
