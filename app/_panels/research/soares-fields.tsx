import { RANGES } from '@/lib/plan/limits';
import { nearestPreset, SOARES_PRESET_IDS, SOARES_PRESETS, type SoaresPresetId } from '@/lib/radio/soares';
import { wavelengthM } from '@/lib/radio/wave';
import { metres } from '@/lib/text/message';
import { round } from '@/lib/text/numbers';
import { edit, editPart, usePlan } from '../../_store/plan/store';
import { number, t } from '../../_store/workspace/i18n';
import { Button } from '../../_ui/buttons';
import { CheckField, NumberField, SelectField } from '../../_ui/fields';
import { More } from '../../_ui/section';

function presetName(id: SoaresPresetId): string {
  const { frequencyMHz, polarization } = SOARES_PRESETS[id];
  const stand = id.startsWith('rubber') ? t('Rubber-like park') : t('Brazil nut');
  return `${stand}, ${number(frequencyMHz, 0)} MHz, ${polarization === 'vertical' ? t('vertical') : t('horizontal')}`;
}

export function SoaresFields() {
  const { model, radio, presets } = usePlan();
  const runs = [
    ...SOARES_PRESET_IDS.map((id) => ({
      key: id as string,
      label: presetName(id),
      run: SOARES_PRESETS[id],
      choice: { preset: id, ownPreset: undefined },
    })),
    ...presets.map((run) => ({
      key: `own ${run.name}`,
      label: run.name,
      run,
      choice: { ownPreset: run.name },
    })),
  ];
  const find = (key: string) => runs.find((each) => each.key === key)!;
  const { key, run } = find(
    model.ownPreset === undefined
      ? (model.preset ?? nearestPreset(radio.frequencyMHz, radio.polarization))
      : `own ${model.ownPreset}`,
  );
  const { a, b, k } = model.coefficients ?? run;
  const choose = (key: string) => {
    const {
      choice,
      run: { frequencyMHz, polarization },
    } = find(key);
    edit({ model: { ...model, ...choice, coefficients: undefined }, radio: { frequencyMHz, polarization } });
  };
  const coefficient = (key: 'a' | 'b' | 'k', label: string, limit: number, unit?: 'dB' | 'dB/decade') => (
    <NumberField
      label={label}
      unit={unit}
      value={{ a, b, k }[key]}
      range={[-limit, limit]}
      onCommit={(value) => editPart('model', { coefficients: { a, b, k, [key]: value } })}
    />
  );
  return (
    <>
      <SelectField
        wide
        label={t('Measured run')}
        value={key}
        options={runs.map(({ key, label }) => [key, label])}
        onChange={choose}
        hint={
          model.coefficients
            ? t('Your own coefficients replace this run’s.')
            : t(
                'Measured behind one trunk, out to {distance}. Choosing a run sets the frequency and polarisation.',
                { distance: metres(round(run.measuredToM, 1)) },
              )
        }
      />
      <More title={t('Advanced')}>
        {coefficient('a', 'A', 1000, 'dB/decade')}
        {coefficient('b', 'B', 1000, 'dB')}
        {coefficient('k', 'k', 100)}
        <NumberField
          label={t('Ray width')}
          unit="m"
          placeholder={`λ/2 = ${number(round(wavelengthM(radio.frequencyMHz) / 2, 2))}`}
          value={model.rayWidthM}
          range={RANGES.rayWidthM}
          onCommit={(rayWidthM) => editPart('model', { rayWidthM })}
          onClear={() => editPart('model', { rayWidthM: undefined })}
        />
        {model.coefficients && (
          <Button className="col-span-full" onClick={() => editPart('model', { coefficients: undefined })}>
            {t('Use the run’s coefficients')}
          </Button>
        )}
        <CheckField
          label={t('As printed in the thesis')}
          hint={t('For researchers: no floor, ceiling or ground. Not fit for planning behind several trees.')}
          checked={Boolean(model.asPrinted)}
          onChange={(asPrinted) => editPart('model', { asPrinted })}
        />
      </More>
    </>
  );
}
