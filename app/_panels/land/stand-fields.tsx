import { FOREST_KINDS, type ForestKind } from '@/lib/forest/kinds';
import { RANGES } from '@/lib/plan/limits';
import { STAND_PRESETS, standKind, standOfKind, type StandSettings } from '@/lib/plan/presets/stands';
import { growthRateOf } from '@/lib/plan/scenarios/conditions';
import { usePlanStore } from '../../_store/plan/store';
import { t } from '../../_store/workspace/i18n';
import { NumberField, SelectField, toOptions } from '../../_ui/fields';

const SIZES = ['stemsPerHa', 'diameterCm', 'diameterSpreadCm', 'heightM'] as const;

export function StandFields({
  stand,
  onChange,
}: {
  stand: StandSettings;
  onChange(change: Partial<StandSettings>): void;
}) {
  const { rows } = stand;
  const growth = usePlanStore(({ plan }) => growthRateOf(plan));
  const kind = standKind(stand);
  const preset = FOREST_KINDS.find((id) =>
    SIZES.every((key) => STAND_PRESETS[id].settings[key] === stand[key]),
  );
  const own = kind
    ? t('{kind}, with your own values', { kind: STAND_PRESETS[kind].name })
    : t('Your own values');
  return (
    <>
      <SelectField<ForestKind | ''>
        wide
        label={t('Kind of forest')}
        term="stand"
        hint={t('Typical values, not measurements of your forest.')}
        value={preset ?? ''}
        options={[...(preset ? [] : [['', own] as const]), ...toOptions(STAND_PRESETS)]}
        onChange={(id) => id && onChange({ rows: undefined, ...standOfKind(id) })}
      />
      <NumberField
        label={t('Density')}
        unit="stems/ha"
        value={stand.stemsPerHa}
        range={RANGES.stemsPerHa}
        onCommit={(stemsPerHa) => onChange({ stemsPerHa })}
      />
      <NumberField
        label={t('Height')}
        unit="m"
        value={stand.heightM}
        range={RANGES.treeHeightM}
        onCommit={(heightM) => onChange({ heightM })}
      />
      <NumberField
        label={t('Mean diameter')}
        unit="cm"
        value={stand.diameterCm}
        range={RANGES.diameterCm}
        onCommit={(diameterCm) => onChange({ diameterCm })}
      />
      <NumberField
        label={t('Spread (std. dev.)')}
        unit="cm"
        value={stand.diameterSpreadCm}
        range={RANGES.spreadCm}
        onCommit={(diameterSpreadCm) => onChange({ diameterSpreadCm, forestKind: kind })}
      />
      <NumberField
        wide
        label={t('Growth a year')}
        unit="m"
        placeholder={growth}
        hint={t('It counts in a scenario some years on.')}
        value={stand.growthMPerYear}
        range={RANGES.growthMPerYear}
        onCommit={(growthMPerYear) => onChange({ growthMPerYear })}
        onClear={() => onChange({ growthMPerYear: undefined })}
      />
      <SelectField
        wide
        label={t('Layout')}
        value={rows ? 'rows' : 'natural'}
        options={[
          ['natural', t('Natural')],
          ['rows', t('Planted in rows')],
        ]}
        onChange={(layout) =>
          onChange({ rows: layout === 'rows' ? { spacingM: 5, bearingDeg: 0 } : undefined })
        }
      />
      {rows && (
        <>
          <NumberField
            label={t('Row spacing')}
            unit="m"
            value={rows.spacingM}
            range={RANGES.rowSpacingM}
            onCommit={(spacingM) => onChange({ rows: { ...rows, spacingM } })}
          />
          <NumberField
            label={t('Row bearing')}
            unit="°"
            value={rows.bearingDeg}
            range={RANGES.bearingDeg}
            onCommit={(bearingDeg) => onChange({ rows: { ...rows, bearingDeg } })}
          />
        </>
      )}
    </>
  );
}
